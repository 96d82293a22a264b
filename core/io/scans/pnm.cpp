// Netpbm's six formats. Qt's reader wants spaces between the digits of a plain bitmap, which most programs leave out.

#include "core/io/scans/byte_order.h"
#include "core/io/scans/page_source.h"
#include "core/io/scans/samples.h"

#include <charconv>

namespace midashi {
namespace {

class PnmSource : public PageSource {
public:
    explicit PnmSource(ScanBytes file)
        : m_file(std::move(file)), m_plain(m_file.bytes[1] <= '3'), m_kind(Kind{(m_file.bytes[1] - '1') % 3}),
          m_data(m_file.bytes.substr(2))
    {
        const unsigned width = takeNumber(m_data);
        m_size = m_file.checkedSize(width, takeNumber(m_data));
        m_highest = m_kind == Kind::Bitmap ? 1 : takeNumber(m_data);
        m_file.require(m_highest > 0 && m_highest <= 0xFFFF);
        m_data = bytesAt(m_data, 1);
    }

    Framing framing(int /*page*/) override { return {m_size}; }

    cv::Mat pixels(int /*page*/) override
    {
        const int channels = m_kind == Kind::Colour ? 3 : 1;
        const std::size_t count = m_size.width * channels;
        const std::size_t depth = m_highest > 0xFF && !m_plain ? 2 : 1;
        const std::size_t rowBytes = m_kind == Kind::Bitmap && !m_plain ? (count + 7) / 8 : count * depth;
        m_file.require(m_data.size() >= rowBytes * m_size.height);
        cv::Mat samples(m_size, m_highest > 0xFF ? CV_16UC(channels) : CV_8UC(channels));
        cv::Mat1i row(1, static_cast<int>(count));
        std::string_view text = m_data;
        for (int y = 0; y < m_size.height; ++y) {
            const std::string_view raw = m_data.substr(y * rowBytes);
            for (int i = 0; i < row.cols; ++i) {
                if (m_plain)
                    row(i) = static_cast<int>(std::min(takeNumber(text, m_kind == Kind::Bitmap), m_highest));
                else
                    row(i) = m_kind == Kind::Bitmap ? raw[i / 8] >> (7 - i % 8) & 1
                                                    : static_cast<int>(bigEndianAt(raw, i * depth, depth));
            }
            row.reshape(channels).convertTo(samples.row(y), samples.depth(),
                                            (m_highest > 0xFF ? 65535.0 : 255.0) / m_highest);
        }
        return m_kind == Kind::Bitmap ? plainPicture(samples, Colours::InvertedGrey) : plainPicture(samples);
    }

private:
    enum class Kind { Bitmap, Grey, Colour };

    /// Skips white space and comments first.
    unsigned takeNumber(std::string_view& text, bool oneDigit = false) const
    {
        while (!text.empty() && (text.front() == '#' || static_cast<uchar>(text.front()) <= ' '))
            text = bytesAt(text, text.front() == '#' ? text.find_first_of("\r\n") : 1);
        const std::string_view digits = oneDigit ? text.substr(0, 1) : text;
        unsigned value = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        m_file.require(error == std::errc());
        text.remove_prefix(end - text.data());
        return value;
    }

    ScanBytes m_file;
    bool m_plain;
    Kind m_kind;
    std::string_view m_data;
    cv::Size m_size;
    unsigned m_highest = 0;
};

} // namespace

std::unique_ptr<PageSource> openPnm(const ScanBytes& file)
{
    return std::make_unique<PnmSource>(file);
}

} // namespace midashi
