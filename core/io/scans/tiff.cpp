// Decides which of a TIFF's directories are pages, and reads their metadata.

#include "core/image/resample.h"
#include "core/io/scan_file.h"
#include "core/io/scans/damage.h"
#include "core/io/scans/exif.h"
#include "core/io/scans/tiff_samples.h"

namespace midashi {
namespace {

struct TiffDirectory {
    std::uint64_t offset = 0;
    cv::Size2d size;
    bool tiled = false;
    /// Marked as a smaller copy of another picture, or as a mask.
    bool derived = false;
    bool markedAsPage = false;
    std::optional<std::uint16_t> pageNumber;
    std::vector<std::uint64_t> children;

    explicit TiffDirectory(const MemoryTiff& tiff)
        : offset(TIFFCurrentDirOffset(tiff.get())),
          size(tiff.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH), tiff.field<std::uint32_t>(TIFFTAG_IMAGELENGTH)),
          tiled(TIFFIsTiled(tiff.get()) != 0),
          derived((tiff.field<std::uint32_t>(TIFFTAG_SUBFILETYPE) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) != 0),
          markedAsPage((tiff.field<std::uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_PAGE) != 0)
    {
        if (std::array<std::uint16_t, 2> numbers{};
            TIFFGetField(tiff.get(), TIFFTAG_PAGENUMBER, numbers.data(), &numbers[1]) != 0)
            pageNumber = numbers[0];
        constexpr std::uint16_t MostChildren = 16;
        std::uint16_t count = 0;
        const std::uint64_t* offsets = nullptr;
        if (derived && TIFFGetField(tiff.get(), TIFFTAG_SUBIFD, &count, &offsets) != 0)
            children.assign(offsets, offsets + std::min(count, MostChildren));
    }

    /// Not every program marks the levels of a pyramid, but they are tiled and keep the aspect ratio.
    bool isShapedAsLevelOf(const TiffDirectory& page) const
    {
        const double scale = size.width / page.size.width;
        return page.tiled && scale < 0.6 && std::abs(size.height - scale * page.size.height) < 2;
    }

    bool isMarkedAsOtherPageThan(const TiffDirectory& page) const
    {
        return pageNumber ? pageNumber != page.pageNumber : markedAsPage;
    }
};

class TiffSource : public PageSource {
public:
    explicit TiffSource(ScanBytes file) : m_file(std::move(file)), m_tiff(m_file.bytes)
    {
        const std::vector<TiffDirectory> all = directories();
        for (const TiffDirectory& directory : all) {
            if (m_file.decoding == Decoding::FirstRelease ||
                !(directory.derived || (!m_pages.empty() && isLevelOf(directory, m_pages.back()))))
                m_pages.push_back(directory);
            else
                addFullPictureBelow(directory);
        }
        if (m_pages.empty())
            m_pages.push_back(std::ranges::max(all, {}, [](const TiffDirectory& each) { return each.size.area(); }));
        m_file.checkPageCount(m_pages.size());
    }

    /// If the chain of directories is broken, one extra page is counted, so that the loss is reported as that page's
    /// error.
    int pageCount() const override { return static_cast<int>(m_pages.size()) + (m_brokenOff ? 1 : 0); }

    Framing framing(int page) override
    {
        m_file.require(page < std::ssize(m_pages) && TIFFSetSubDirectory(m_tiff.get(), m_pages[page].offset) != 0);
        Framing framing{m_file.checkedSize(m_pages[page].size.width, m_pages[page].size.height),
                        {},
                        orientationNumbered(m_tiff.field<std::uint16_t>(TIFFTAG_ORIENTATION))};
        const auto across = m_tiff.field<float>(TIFFTAG_XRESOLUTION);
        if (const int unit = m_tiff.field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH); unit != RESUNIT_NONE)
            framing.dotsPerInch =
                cv::Size2d(across, m_tiff.field(TIFFTAG_YRESOLUTION, across)) * (unit == RESUNIT_CENTIMETER ? 2.54 : 1);
        return framing;
    }

    cv::Mat pixels(int page) override
    {
        const cv::Size size = framing(page).size;
        m_tiff.forgetMessages();
        cv::Mat picture = tiffPicture(m_tiff, size, m_file);
        m_file.require(!reportedDamage(m_tiff));
        return picture;
    }

    /// The strips or tiles of a page in JPEG, each with the tables that they share.
    std::vector<CodedPiece> coded(int page) override
    {
        const cv::Size size = framing(page).size;
        const auto field = [this](std::uint32_t tag) { return m_tiff.field<std::uint16_t>(tag, 1); };
        const int channels = field(TIFFTAG_SAMPLESPERPIXEL);
        if (field(TIFFTAG_COMPRESSION) != COMPRESSION_JPEG || field(TIFFTAG_BITSPERSAMPLE) != 8 ||
            (channels != 1 && (channels != 3 || field(TIFFTAG_PLANARCONFIG) != PLANARCONFIG_CONTIG)))
            return {};
        std::vector<CodedPiece> pieces;
        for (const cv::Rect& chunk : tiffChunks(m_tiff, size, m_file)) {
            std::string data = m_tiff.jpegOfChunk(pieces.size());
            // The last strip may be coded at full height.
            const cv::Size coded = openJpeg({m_file.path, data})->framing(0).size;
            pieces.push_back({.place = {chunk.tl(), coded},
                              .data = std::move(data),
                              .channels = channels,
                              .inverted = field(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISWHITE});
        }
        return pieces;
    }

private:
    std::vector<TiffDirectory> directories()
    {
        // Each page may come with a thumbnail, a mask and the levels of a pyramid.
        constexpr std::size_t MostDirectories = 4 * MaxPages;
        m_file.require(m_tiff.get() != nullptr);
        std::vector<TiffDirectory> all{TiffDirectory(m_tiff)};
        while (TIFFLastDirectory(m_tiff.get()) == 0) {
            if (all.size() > MostDirectories)
                m_file.checkPageCount(all.size());
            const int errors = m_tiff.errors();
            if (TIFFReadDirectory(m_tiff.get()) == 0) {
                m_brokenOff = m_tiff.errors() > errors;
                break;
            }
            all.emplace_back(m_tiff);
        }
        return all;
    }

    /// Where the tags do not decide it, compares the pixels.
    bool isLevelOf(const TiffDirectory& level, const TiffDirectory& page)
    {
        // Relative to the image's standard deviation. Two text pages with the same layout differ by more than half.
        constexpr double MostDifference = 0.35;
        if (m_file.decoding == Decoding::SecondRelease)
            return level.isShapedAsLevelOf(page);
        if (!level.isShapedAsLevelOf(page) || level.isMarkedAsOtherPageThan(page))
            return false;
        try {
            if (m_preview.first != page.offset)
                m_preview = {page.offset, previewOf(page, page.size)};
            const cv::Mat small = previewOf(level, level.size / 2.0);
            cv::Scalar mean;
            cv::Scalar spread;
            cv::meanStdDev(small, mean, spread);
            const double difference = cv::norm(small, resampled(m_preview.second, small.size()));
            return difference / std::sqrt(small.total()) <= MostDifference * spread[0] + 2;
        } catch (const FileError&) {
            // Treat it as a page, so that the error is reported.
            return false;
        }
    }

    /// Grey, and no larger than `most`.
    cv::Mat previewOf(const TiffDirectory& directory, cv::Size2d most)
    {
        constexpr double LongestSide = 512;
        m_file.require(TIFFSetSubDirectory(m_tiff.get(), directory.offset) != 0);
        const cv::Mat picture =
            tiffPicture(m_tiff, m_file.checkedSize(directory.size.width, directory.size.height), m_file);
        most *= std::min(1.0, LongestSide / std::max(most.width, most.height));
        cv::Mat preview;
        cv::extractChannel(resampled(picture, {cvCeil(most.width), cvCeil(most.height)}), preview,
                           picture.channels() / 2);
        return preview;
    }

    /// TIFF/EP puts the thumbnail first, and the full image in a SubIFD of it.
    void addFullPictureBelow(const TiffDirectory& thumbnail)
    {
        for (const std::uint64_t offset : thumbnail.children)
            if (TIFFSetSubDirectory(m_tiff.get(), offset) != 0 && !TiffDirectory(m_tiff).derived) {
                m_pages.emplace_back(m_tiff);
                return;
            }
    }

    ScanBytes m_file;
    MemoryTiff m_tiff;
    std::vector<TiffDirectory> m_pages;
    /// The preview of the page that was last compared, with its directory offset.
    std::pair<std::uint64_t, cv::Mat> m_preview;
    bool m_brokenOff = false;
};

} // namespace

std::unique_ptr<PageSource> openTiff(const ScanBytes& file)
{
    return std::make_unique<TiffSource>(file);
}

} // namespace midashi
