#pragma once

#include "core/io/project_file.h"
#include "core/project/occurrences.h"

namespace midashi {

/// The text of a scan that is not shelved, in export coordinates (the source grid).
PageText pageOf(Scan scan, Format format = Format::Text);
/// A hit's box in export coordinates.
cv::Rect boxOnGrid(const Occurrence& hit);

/// As pagesToExport(), but a scan whose stored text is damaged is left out and added to `damaged`.
std::vector<PageText> soundPagesToExport(const Project& project, Format format, std::vector<FileError>& damaged);

} // namespace midashi
