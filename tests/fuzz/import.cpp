#include "core/io/ocr_import.h"
#include "core/io/project_file.h"
#include "tests/fuzz/fuzzing.h"

using namespace midashi;

void readBytes(std::string_view bytes)
{
    Project project;
    for (Scan& scan : importScans(bytes, "/nowhere/fuzzed.xml"))
        project.scans.push_back(std::make_shared<Scan>(std::move(scan)));
    exportedDocument(Format::Alto, pagesToExport(project, Format::Alto));
}
