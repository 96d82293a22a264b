#include "core/compat/field_reader.h"

#include "core/forms/read/entry_reader.h"

namespace midashi {

std::vector<Line> readField(const Aligned& scan, std::size_t field, const Knowledge& knowledge,
                            const std::stop_token& stop)
{
    return readEntry(Writing(scan).inField(field), scan.form->frames[field], scan.form->labelsOf(field), knowledge,
                     stop);
}

} // namespace midashi
