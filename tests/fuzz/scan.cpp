#include "core/io/pdf/annotations.h"
#include "core/io/pdf/page_content.h"
#include "core/io/scan_file.h"
#include "core/io/scans/file_kind.h"
#include "core/io/scans/page_source.h"
#include "tests/fuzz/fuzzing.h"

using namespace midashi;

namespace {

/// A fault in the decoder's process would pass for a damaged file, so our own part of its work is done here too.
void describePdf(std::string_view bytes)
try {
    const std::shared_ptr<QPDF> pdf = quietPdf(bytes);
    for (const QPDFPageObjectHelper& page : pagesOf(*pdf))
        test::require(!(contentOf(page).density < 0) && !(PdfView(page).pointsPerUnit <= 0));
    stampTexts(*pdf);
} catch (const std::exception&) {
    return;
}

} // namespace

void readBytes(std::string_view bytes)
{
    constexpr int MostPages = 4;
    // Larger pictures are within the limits, and only slow the search down.
    constexpr int MostPixels = 1 << 21;
    if (kindOf(bytes) == ScanFormat::Pdf)
        describePdf(bytes);
    ScanFile file("fuzzed", std::string(bytes));
    for (int index = 0; index < std::min(file.pageCount(), MostPages); ++index) {
        if (file.grid(index).size.area() > MostPixels)
            continue;
        const cv::Mat image = file.page(index).image;
        test::require(!image.empty() && (image.type() == CV_8UC1 || image.type() == CV_8UC3));
        openPages({"fuzzed", bytes})->coded(index);
    }
}
