#pragma once

#include "core/document/line.h"
#include "core/forms/align/alignment.h"
#include "core/recognition/common/knowledge.h"

namespace midashi {

/// What was written into one field, in the form's pixels. Rules and preprinted text are left out, except for the
/// units between the parts of a date and the choices that were marked.
std::vector<Line> readField(const Aligned& scan, std::size_t field, const Knowledge& knowledge,
                            const std::stop_token& stop);

} // namespace midashi
