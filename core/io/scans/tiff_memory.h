#pragma once

#include "core/io/scans/page_source.h"

#include <tiffio.h>

namespace midashi {

/// libtiff on bytes in memory, and silent.
class MemoryTiff {
public:
    struct Message {
        std::string module;
        std::string text;
    };

    /// For reading.
    explicit MemoryTiff(std::string_view bytes);
    /// For writing.
    MemoryTiff();
    MemoryTiff(const MemoryTiff&) = delete;
    MemoryTiff& operator=(const MemoryTiff&) = delete;

    /// Null if the header is damaged.
    TIFF* get() const { return m_tiff.get(); }
    /// How many errors libtiff has reported, also those that it went on from.
    int errors() const { return m_errors; }
    /// Its errors and warnings, since they were last forgotten.
    const std::vector<Message>& messages() const { return m_messages; }
    void forgetMessages() { m_messages.clear(); }
    std::string_view bytes() const { return m_bytes; }
    /// A strip or tile of the current directory as it is stored; what there is of it.
    std::string_view storedChunk(std::uint32_t index) const;
    /// One in JPEG as a file of its own, with the tables that all share.
    std::string jpegOfChunk(std::uint32_t index) const;

    /// A field of the current directory. `Value` must be the type that libtiff has for it.
    template <class Value>
    Value field(std::uint32_t tag, Value otherwise = {}) const
    {
        TIFFGetField(get(), tag, &otherwise);
        return otherwise;
    }

private:
    void open(const char* mode);

    std::string m_written;
    std::string_view m_bytes;
    std::uint64_t m_position = 0;
    int m_errors = 0;
    std::vector<Message> m_messages;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> m_tiff{nullptr, TIFFClose};
};

/// For writing one strip of black and white.
void setFaxFields(const MemoryTiff& tiff, cv::Size size, int compression);

/// A picture of only black and white, in CCITT Group 4.
CodedPiece faxCoded(const cv::Mat1b& picture);

} // namespace midashi
