#pragma once

// The one image loader. Every function throws FileError.

#include "core/project/project.h"

#include <opencv2/core/mat.hpp>

#include <filesystem>
#include <memory>

class QPdfDocument;
class QBuffer;

namespace midashi {

/// An open broadsheet at 600 dpi has about 250 million.
inline constexpr std::int64_t MaxPixels = 300'000'000;
inline constexpr int MaxPages = 10'000;

struct ScanPage {
    /// Upright, 8-bit, grey or RGB.
    cv::Mat image;
    double dotsPerInch = 300;
};

/// An image file, a multi-page TIFF or a PDF, known by its content and not by its name.
class ScanFile {
public:
    explicit ScanFile(std::filesystem::path path);
    ~ScanFile();

    int pageCount() const { return m_pageCount; }
    Fingerprint fingerprint() const;
    /// Pages count from 0.
    ScanPage page(int index);

private:
    ScanPage renderPdfPage(int index);

    std::filesystem::path m_path;
    std::string m_bytes;
    std::unique_ptr<QBuffer> m_buffer;
    std::unique_ptr<QPdfDocument> m_pdf;
    int m_pageCount = 1;
};

inline cv::Mat loadImage(const std::filesystem::path& path, int page = 0)
{
    return ScanFile(path).page(page).image;
}

/// Lower case, with the dot.
const std::vector<std::string>& scanExtensions();
bool isNamedLikeAScan(const std::filesystem::path& path);
/// Whether the name suggests a format that has pages.
bool mayHavePages(const std::filesystem::path& path);

/// Files as they are given, and for a folder the scans in it and below it, with "2" before "10".
std::vector<std::filesystem::path> listScans(const std::vector<std::filesystem::path>& filesAndFolders,
                                             const std::filesystem::path& skippedFolder = {});

} // namespace midashi
