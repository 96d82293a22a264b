#pragma once

#include "core/io/scans/page_source.h"

#include <tiffio.h>

namespace midashi {

/// libtiff on a memory buffer, with its messages captured instead of printed.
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
    /// How many errors libtiff has reported, including those that it recovered from.
    int errors() const { return m_errors; }
    /// The errors and warnings since the last forgetMessages().
    const std::vector<Message>& messages() const { return m_messages; }
    void forgetMessages() { m_messages.clear(); }
    std::string_view bytes() const { return m_bytes; }
    /// The raw bytes of a strip or tile of the current directory; fewer if the file is truncated.
    std::string_view storedChunk(std::uint32_t index) const;
    /// A JPEG strip or tile as a standalone JPEG file, including the shared tables.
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

/// Sets the tags for writing a bilevel image as one strip.
void setFaxFields(const MemoryTiff& tiff, cv::Size size, int compression);

/// Encodes a bilevel image in CCITT Group 4.
CodedPiece faxCoded(const cv::Mat1b& picture);

} // namespace midashi
