#include "core/io/scan_file.h"

#include "core/image/resample.h"
#include "core/io/file_fingerprint.h"
#include "core/io/scans/page_source.h"
#include "core/support/files.h"

#include <opencv2/core.hpp>
#include <zlib.h>

#include <fstream>

namespace midashi {
namespace {

// A long PDF is opened once for each page, so the checksum covers only its beginning.
constexpr std::size_t MostSummedBytes = 32 << 20;

SourceGrid gridOf(const Framing& framing)
{
    return {turned(framing.size, framing.orientation.turn), framing.orientation};
}

ScanPage uprightPage(PageSource& source, int index, const ScanBytes& file)
{
    // A fine-mode fax, at 204 by 196 dpi, exceeds this.
    constexpr double MostAspect = 1.02;
    const Framing framing = source.framing(index);
    const cv::Size2d dots = framing.resolution();
    const double finer = std::max(dots.width, dots.height);
    std::optional<cv::Size> square;
    if (finer > MostAspect * std::min(dots.width, dots.height) && file.decoding != Decoding::FirstRelease)
        square = file.checkedSize(framing.size.width * finer / dots.width, framing.size.height * finer / dots.height);
    cv::Mat image = source.pixels(index);
    if (square)
        image = resampled(image, *square);
    const double dotsPerInch = dots.width * image.cols / framing.size.width;
    if (framing.orientation.mirrored)
        cv::flip(image, image, 1);
    return {turned(image, framing.orientation.turn), dotsPerInch, gridOf(framing)};
}

} // namespace

Fingerprint fingerprintOf(std::string_view content)
{
    const auto* bytes = reinterpret_cast<const Bytef*>(content.data());
    return {content.size(), static_cast<std::uint32_t>(crc32_z(0, bytes, std::min(content.size(), MostSummedBytes)))};
}

std::optional<Fingerprint> fingerprintOfFile(const std::filesystem::path& path)
{
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    std::string start(error ? 0 : std::min<std::uintmax_t>(size, MostSummedBytes), '\0');
    if (error || !std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)))
        return {};
    return Fingerprint{size, fingerprintOf(start).checksum};
}

ScanFile::ScanFile(const std::filesystem::path& path, Decoding decoding) : ScanFile(path, readFile(path), decoding) {}

ScanFile::ScanFile(std::filesystem::path path, std::string content, Decoding decoding)
    : m_path(std::move(path)), m_bytes(std::move(content)), m_decoding(decoding), m_source(blamingFile(m_path, [this] {
          return openPages({m_path, m_bytes, m_decoding});
      }))
{
}

ScanFile::~ScanFile() = default;

int ScanFile::pageCount() const
{
    return m_source->pageCount();
}

void ScanFile::checkPage(int index) const
{
    if (index < 0 || index >= pageCount())
        throw FileError(m_path, Cause::NoSuchPage, std::to_string(index + 1));
}

SourceGrid ScanFile::grid(int index)
{
    checkPage(index);
    return blamingFile(m_path, [&] { return gridOf(m_source->framing(index)); });
}

ScanPage ScanFile::page(int index)
{
    checkPage(index);
    return blamingFile(m_path, [&] { return uprightPage(*m_source, index, {m_path, m_bytes, m_decoding}); });
}

ScanPage ScanFile::page(const Scan& scan)
{
    ScanPage upright = page(scan.page);
    upright.image = turned(upright.image, scan.turn());
    return upright;
}

} // namespace midashi
