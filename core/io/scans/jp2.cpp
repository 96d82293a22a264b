// Parses the boxes of a JP2 file, since OpenJPEG skips the resolution boxes.

#include "core/io/jpeg2000.h"
#include "core/io/qt_bridge.h"
#include "core/io/scans/byte_order.h"
#include "core/io/scans/page_source.h"

namespace midashi {
namespace {

/// The content of the first of these boxes that has this type.
std::string_view boxIn(std::string_view boxes, std::string_view type)
{
    constexpr std::size_t ToTheEnd = 0;
    constexpr std::size_t LongLength = 1;
    while (!boxes.empty()) {
        const std::size_t stated = bigEndianAt(boxes, 0);
        const std::size_t head = stated == LongLength ? 16 : 8;
        const std::size_t length = std::max(stated == ToTheEnd     ? boxes.size()
                                            : stated == LongLength ? bigEndianAt(boxes, 12)
                                                                   : stated,
                                            head);
        if (bytesAt(boxes, 4, 4) == type)
            return bytesAt(boxes, head, length - head);
        boxes = bytesAt(boxes, length);
    }
    return {};
}

/// The capture resolution if stated, or else the display resolution.
std::optional<cv::Size2d> jp2Resolution(std::string_view header)
{
    for (const char* type : {"resc", "resd"}) {
        const std::string_view box = boxIn(boxIn(header, "res "), type);
        const auto dots = [&](std::size_t axis) {
            return 0.0254 * bigEndianAt(box, 4 * axis, 2) / std::max(bigEndianAt(box, 4 * axis + 2, 2), 1U) *
                   std::pow(10, static_cast<std::int8_t>(bigEndianAt(box, 8 + axis, 1)));
        };
        if (!box.empty())
            return cv::Size2d(dots(1), dots(0));
    }
    return {};
}

class Jpeg2000Source : public PageSource {
public:
    explicit Jpeg2000Source(ScanBytes file) : m_file(std::move(file)), m_stream(m_file.bytes)
    {
        if (!m_file.bytes.starts_with('\xFF')) {
            m_header = boxIn(m_file.bytes, "jp2h");
            m_stream = boxIn(m_file.bytes, "jp2c");
        }
    }

    Framing framing(int /*page*/) override
    {
        // OpenJPEG allocates some kilobytes per tile while it reads the header.
        constexpr double MostTiles = 20'000;
        const auto field = [&](int index) -> double { return bigEndianAt(m_stream, 8 + 4 * index); };
        const cv::Size size = m_file.checkedSize(field(0) - field(2), field(1) - field(3));
        m_file.require(std::ceil(field(0) / field(4)) * std::ceil(field(1) / field(5)) <= MostTiles);
        return {size, jp2Resolution(m_header)};
    }

    cv::Mat pixels(int /*page*/) override
    {
        cv::Mat picture = toMat(
            decodeJpeg2000(m_file.bytes, [this](QSize size) { m_file.checkedSize(size.width(), size.height()); }));
        m_file.require(!picture.empty());
        return picture;
    }

    std::vector<CodedPiece> coded(int page) override
    {
        const auto channels = static_cast<int>(bigEndianAt(boxIn(m_header, "ihdr"), 8, 2));
        if (channels != 1 && channels != 3)
            return {};
        return {{CodedPiece::Coding::Jpeg2000, {{}, framing(page).size}, std::string(m_file.bytes), channels}};
    }

private:
    ScanBytes m_file;
    /// Empty for a bare code stream.
    std::string_view m_header;
    std::string_view m_stream;
};

} // namespace

std::unique_ptr<PageSource> openJpeg2000(const ScanBytes& file)
{
    return std::make_unique<Jpeg2000Source>(file);
}

} // namespace midashi
