#pragma once

// The one image loader. Every function throws FileError.

#include "core/project/project.h"

#include <opencv2/core/mat.hpp>

#include <filesystem>
#include <memory>

namespace midashi {

class PageSource;

/// A broadsheet spread at 600 dpi has about 250 million pixels.
inline constexpr std::int64_t MaxPixels = 300'000'000;
inline constexpr int MaxSide = 1'000'000;
inline constexpr int MaxPages = 10'000;
/// Assumed for a file that states no resolution.
inline constexpr double UsualDotsPerInch = 300;

struct ScanPage {
    /// Upright, 8-bit, grey or RGB, with square pixels.
    cv::Mat image;
    double dotsPerInch = UsualDotsPerInch;
    SourceGrid grid;
};

Fingerprint fingerprintOf(std::string_view content);

/// An image file, a multi-page TIFF or a PDF. The format is detected from the content, not from the name.
class ScanFile {
public:
    explicit ScanFile(const std::filesystem::path& path, Decoding decoding = Decoding::Current);
    /// A file that is already in memory. The path is only for error messages.
    ScanFile(std::filesystem::path path, std::string content, Decoding decoding = Decoding::Current);
    ~ScanFile();

    int pageCount() const;
    Fingerprint fingerprint() const { return fingerprintOf(m_bytes); }
    /// Pages count from 0.
    ScanPage page(int index);
    /// The scan's page, with the scan's rotation applied.
    ScanPage page(const Scan& scan);
    /// Without decoding the page.
    SourceGrid grid(int index);

private:
    void checkPage(int index) const;

    std::filesystem::path m_path;
    std::string m_bytes;
    Decoding m_decoding;
    std::unique_ptr<PageSource> m_source;
};

inline cv::Mat loadImage(const std::filesystem::path& path, int page = 0)
{
    return ScanFile(path).page(page).image;
}

/// Lower case, with the dot.
const std::vector<std::string>& scanExtensions();
bool isNamedLikeAScan(const std::filesystem::path& path);
/// Whether the name or the first bytes suggest a format that has pages.
bool mayHavePages(const std::filesystem::path& path);

struct ScanListing {
    std::vector<std::filesystem::path> files;
    /// The number of files in the folders that were skipped as not being scans, by name or by content.
    std::size_t passedOver = 0;
};

/// Files are passed through; a folder expands recursively to its scans, in natural order ("2" before "10").
ScanListing findScans(const std::vector<std::filesystem::path>& filesAndFolders,
                      const std::filesystem::path& skippedFolder = {});

inline std::vector<std::filesystem::path> listScans(const std::vector<std::filesystem::path>& filesAndFolders,
                                                    const std::filesystem::path& skippedFolder = {})
{
    return findScans(filesAndFolders, skippedFolder).files;
}

} // namespace midashi
