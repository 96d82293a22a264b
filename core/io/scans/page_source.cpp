#include "core/io/scans/page_source.h"

#include "core/io/scan_file.h"
#include "core/io/scans/file_kind.h"
#include "core/support/error.h"

#include <QString>

namespace midashi {

void ScanBytes::require(bool holds) const
{
    if (!holds)
        throw FileError(path, Cause::Damaged);
}

cv::Size ScanBytes::checkedSize(double width, double height) const
{
    require(width >= 1 && height >= 1);
    if (width * height > MaxPixels || std::max(width, height) > MaxSide)
        throw FileError(path, Cause::TooLarge,
                        QStringLiteral("%1×%2 px > %3")
                            .arg(width, 0, 'f', 0)
                            .arg(height, 0, 'f', 0)
                            .arg(width * height > MaxPixels ? QStringLiteral("%1 Mpx").arg(MaxPixels / 1'000'000)
                                                            : QStringLiteral("%1 px").arg(MaxSide))
                            .toStdString());
    return {cvRound(width), cvRound(height)};
}

void ScanBytes::checkPageCount(std::size_t count) const
{
    require(count > 0);
    if (count > MaxPages)
        throw FileError(path, Cause::TooLarge, std::to_string(count) + " > " + std::to_string(MaxPages) + " pages");
}

cv::Size2d Framing::resolution() const
{
    constexpr double Least = 30;
    constexpr double Most = 20'000;
    // A fax has up to 408 by 98 dpi.
    constexpr double MostAspect = 4.2;
    const auto [across, down] = dotsPerInch.value_or(cv::Size2d());
    const bool credible = across >= Least && down >= Least && across <= std::min(Most, MostAspect * down) &&
                          down <= std::min(Most, MostAspect * across);
    // PNG and BMP store pixels per metre, which turns 300 dpi into 299.9994.
    const auto whole = [](double dots) { return std::abs(dots - std::round(dots)) < 0.03 ? std::round(dots) : dots; };
    return credible ? cv::Size2d(whole(across), whole(down)) : cv::Size2d(UsualDotsPerInch, UsualDotsPerInch);
}

std::unique_ptr<PageSource> openPagesHere(const ScanBytes& file)
{
    if (file.bytes.empty())
        throw FileError(file.path, Cause::Empty);
    const std::optional<ScanFormat> kind = kindOf(file.bytes);
    if (!kind)
        throw FileError(file.path, Cause::NotAnImage);
    constexpr std::array Openers = {openBmp, openGif, openHeif, openJpeg, openJpeg2000,
                                    openPdf, openPng, openPnm,  openTiff, openWebP};
    return Openers[static_cast<std::size_t>(*kind)](file);
}

std::unique_ptr<PageSource> openPages(const ScanBytes& file)
{
    const std::optional<ScanFormat> kind = kindOf(file.bytes);
    std::unique_ptr<PageSource> apart =
        kind == ScanFormat::Pdf || kind == ScanFormat::Heif ? openInDecoder(file) : nullptr;
    return apart ? std::move(apart) : openPagesHere(file);
}

} // namespace midashi
