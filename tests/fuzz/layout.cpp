#include "core/io/text_file.h"
#include "core/layout/titles/layout_description.h"
#include "tests/fuzz/fuzzing.h"

using namespace midashi;

void readBytes(std::string_view bytes)
{
    for (const LayoutClass& layout : parseLayouts(decodeLines(bytes, "fuzzed.mlayout"), "fuzzed.mlayout"))
        for (const FieldRule& rule : layout.rules)
            test::require(!rule.name.empty() && rule.rows > 0 && rule.size.least <= rule.size.most && rule.gap >= 0);
}
