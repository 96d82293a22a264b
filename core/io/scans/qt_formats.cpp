// BMP, GIF and WebP, which Qt decodes. Qt accepts truncated files, so truncation is checked here.

#include "core/io/qt_bridge.h"
#include "core/io/scans/byte_order.h"
#include "core/io/scans/exif.h"

#include <QBuffer>
#include <QImageReader>

#include <mutex>

namespace midashi {
namespace {

class QtSource : public PageSource {
public:
    /// The size in `framing` is filled in.
    QtSource(ScanBytes file, const char* format, Framing framing = {})
        : m_file(std::move(file)), m_format(format), m_framing(framing)
    {
        // Qt's allocation limit is too low for a newspaper page; MaxPixels replaces it.
        static std::once_flag limitLifted;
        std::call_once(limitLifted, QImageReader::setAllocationLimit, 0);
        const QSize size = withReader([](const QImageReader& reader) { return reader.size(); });
        m_framing.size = m_file.checkedSize(size.width(), size.height());
    }

    Framing framing(int /*page*/) override { return m_framing; }

    cv::Mat pixels(int /*page*/) override
    {
        cv::Mat picture = toMat(withReader([](QImageReader& reader) { return reader.read(); }));
        m_file.require(picture.size() == m_framing.size);
        return picture;
    }

private:
    template <class Use>
    std::invoke_result_t<Use, QImageReader&> withReader(const Use& use) const
    {
        QBuffer buffer;
        buffer.setData(QByteArray::fromRawData(m_file.bytes.data(), std::ssize(m_file.bytes)));
        QImageReader reader(&buffer, m_format);
        // Otherwise Qt tries every plug-in, and the SVG one aborts a program that has no GUI.
        reader.setAutoDetectImageFormat(false);
        return use(reader);
    }

    ScanBytes m_file;
    const char* m_format;
    Framing m_framing;
};

bool holdsAWholeGifFrame(std::string_view rest)
{
    const auto paletteLength = [](std::uint32_t flags) { return (flags & 0x80) != 0 ? 6U << (flags & 7) : 0; };
    rest = bytesAt(rest, 13 + paletteLength(bigEndianAt(rest, 10, 1)));
    while (rest.starts_with('!') || rest.starts_with(',')) {
        const bool frame = rest.starts_with(',');
        rest = bytesAt(rest, frame ? 11 + paletteLength(bigEndianAt(rest, 9, 1)) : 2);
        while (!rest.empty() && rest.front() != 0)
            rest = bytesAt(rest, 1 + bigEndianAt(rest, 0, 1));
        if (frame)
            return !rest.empty();
        rest = bytesAt(rest, 1);
    }
    return false;
}

} // namespace

std::unique_ptr<PageSource> openBmp(const ScanBytes& file)
{
    constexpr std::uint32_t OldHeaderLength = 12;
    const auto at = [&](std::size_t place, std::size_t count = 4) { return littleEndianAt(file.bytes, place, count); };
    const bool old = at(14) == OldHeaderLength;
    auto source = std::make_unique<QtSource>(
        file, "bmp", old ? Framing() : Framing{.dotsPerInch = cv::Size2d(at(38), at(42)) * 0.0254});
    const cv::Size size = source->framing(0).size;
    const bool runLengths = !old && (at(30) == 1 || at(30) == 2);
    const std::size_t rowBytes = std::size_t{at(old ? 24 : 28, 2)} * size.width / 8;
    file.require(file.bytes.size() >= at(10) + (runLengths ? at(34) : rowBytes * size.height));
    return source;
}

std::unique_ptr<PageSource> openGif(const ScanBytes& file)
{
    file.require(holdsAWholeGifFrame(file.bytes));
    return std::make_unique<QtSource>(file, "gif");
}

std::unique_ptr<PageSource> openWebP(const ScanBytes& file)
{
    constexpr std::size_t TypeAndLength = 8;
    file.require(file.bytes.size() >= TypeAndLength + littleEndianAt(file.bytes, 4));
    Framing framing;
    for (std::string_view rest = bytesAt(file.bytes, 12); !rest.empty();) {
        const std::size_t length = littleEndianAt(rest, 4);
        if (rest.starts_with("EXIF") && file.decoding != Decoding::FirstRelease)
            applyExif(bytesAt(rest, TypeAndLength, length), framing);
        rest = bytesAt(rest, TypeAndLength + length + length % 2);
    }
    return std::make_unique<QtSource>(file, "webp", framing);
}

} // namespace midashi
