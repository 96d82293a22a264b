#include "core/io/project_file.h"
#include "core/project/corrections.h"
#include "core/project/text_rows.h"
#include "tests/fuzz/fuzzing.h"

using namespace midashi;

void readBytes(std::string_view bytes)
{
    const Project project = decodeProject(bytes, "/fuzzed.midashi").project;
    for (const Format format : {Format::JsonLines, Format::Csv, Format::Fields, Format::Hocr, Format::Alto})
        exportedDocument(format, pagesToExport(project, format));
    for (const auto& scan : project.scans) {
        test::require(textRowsOf(*scan).size() >= scan->lines().size());
        for (Region region : scan->regions)
            takeReading(region, {.lines = scan->lines(), .filing = region.filing, .layout = region.layout});
    }
}
