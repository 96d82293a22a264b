#pragma once

// The interface that each file format provides to ScanFile and to the PDF export. Every function throws FileError.

#include "core/image/source_grid.h"
#include "core/support/error.h"

#include <opencv2/core.hpp>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace midashi {

/// The content of a file, which must outlive whatever is made from it.
struct ScanBytes {
    std::filesystem::path path;
    std::string_view bytes;
    Decoding decoding = Decoding::Current;

    /// Throws Cause::Damaged unless the condition holds.
    void require(bool holds) const;
    /// Throws for an image that has no pixels or too many.
    cv::Size checkedSize(double width, double height) const;
    void checkPageCount(std::size_t count) const;
};

/// A page's header information, for the pixels as stored.
struct Framing {
    cv::Size size;
    std::optional<cv::Size2d> dotsPerInch;
    StoredOrientation orientation;

    /// The stated resolution if it is plausible for a scanner, or else 300 dpi.
    cv::Size2d resolution() const;
};

/// Part of a page, compressed in a format that PDF also supports.
struct CodedPiece {
    enum class Coding { Jpeg, Jpeg2000, PngRows, Fax };

    Coding coding = Coding::Jpeg;
    /// In stored pixels. A tile may reach past the page.
    cv::Rect place;
    std::string data;
    int channels = 1;
    int bits = 8;
    bool inverted = false;
    /// Three bytes per colour.
    std::string palette;
};

/// A page's embedded text.
struct StatedText {
    std::string text;
    /// In the page's own units, from the top left.
    std::vector<cv::Rect2d> places;
};

class PageSource {
public:
    virtual ~PageSource() = default;

    virtual int pageCount() const { return 1; }
    virtual Framing framing(int page) = 0;
    /// Before orientation is applied; 8-bit, grey or RGB. Only for a PDF may the size differ from that in the Framing.
    virtual cv::Mat pixels(int page) = 0;
    /// The page's compressed data as stored; empty if a PDF cannot embed it unchanged.
    virtual std::vector<CodedPiece> coded(int /*page*/) { return {}; }
    virtual StatedText text(int /*page*/) { return {}; }
};

std::unique_ptr<PageSource> openBmp(const ScanBytes& file);
std::unique_ptr<PageSource> openGif(const ScanBytes& file);
std::unique_ptr<PageSource> openHeif(const ScanBytes& file);
std::unique_ptr<PageSource> openJpeg(const ScanBytes& file);
std::unique_ptr<PageSource> openJpeg2000(const ScanBytes& file);
std::unique_ptr<PageSource> openPdf(const ScanBytes& file);
std::unique_ptr<PageSource> openPng(const ScanBytes& file);
std::unique_ptr<PageSource> openPnm(const ScanBytes& file);
std::unique_ptr<PageSource> openTiff(const ScanBytes& file);
std::unique_ptr<PageSource> openWebP(const ScanBytes& file);

/// Opens the file in this process, with the decoder that matches its content.
std::unique_ptr<PageSource> openPagesHere(const ScanBytes& file);
/// The same in a midashi-decoder process. Null if that program is missing.
std::unique_ptr<PageSource> openInDecoder(const ScanBytes& file);
/// Uses midashi-decoder if the format's library may crash, and otherwise this process.
std::unique_ptr<PageSource> openPages(const ScanBytes& file);

/// Converts a decoder's exceptions to a FileError for this file.
template <class Work>
auto blamingFile(const std::filesystem::path& path, const Work& work)
{
    try {
        return work();
    } catch (const FileError&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw FileError(path, Cause::TooLarge, "out of memory");
    } catch (const cv::Exception& error) {
        throw FileError(path, error.code == cv::Error::StsNoMem ? Cause::TooLarge : Cause::Damaged, error.err);
    } catch (const std::exception& error) {
        throw FileError(path, Cause::Damaged, error.what());
    }
}

} // namespace midashi
