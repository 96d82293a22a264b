#include "core/io/scan_file.h"
#include "core/io/scans/page_source.h"
#include "tests/fuzz/fuzzing.h"

using namespace midashi;

void readBytes(std::string_view bytes)
{
    constexpr int MostPages = 4;
    // Larger pictures are within the limits, and only slow the search down.
    constexpr int MostPixels = 1 << 21;
    ScanFile file("fuzzed", std::string(bytes));
    for (int index = 0; index < std::min(file.pageCount(), MostPages); ++index) {
        if (file.grid(index).size.area() > MostPixels)
            continue;
        const cv::Mat image = file.page(index).image;
        test::require(!image.empty() && (image.type() == CV_8UC1 || image.type() == CV_8UC3));
        openPages({"fuzzed", bytes})->coded(index);
    }
}
