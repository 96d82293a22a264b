#pragma once

#include <midashi/document.h>
#include <midashi/error.h>

#include <cstdint>
#include <stop_token>

namespace midashi::api {

/// The names and meanings are those of `midashi-cli read`.
struct ReaderOptions {
    std::string mode = "auto";
    std::string engine = "auto";
    std::string direction = "auto";
    /// Degrees clockwise: 0, 90, 180 or 270. Detected from the image if not given.
    std::optional<int> rotation;
    /// Characters of lower confidence become U+FFFD. If not given, 0.9 for numerals and otherwise 0.
    std::optional<float> reject;
    std::vector<std::filesystem::path> dictionaries;
    std::vector<std::filesystem::path> wordLists;
    /// For the mode "title".
    std::vector<std::filesystem::path> layouts;
    /// For the mode "form": .mform files or folders of them, and more labels.
    std::vector<std::filesystem::path> forms;
    std::vector<std::filesystem::path> vocabularies;
    /// A reader made by `midashi-cli train`; empty for none.
    std::filesystem::path model;
};

/// Caller-owned pixels with 8 bits per channel.
struct ImageView {
    const std::uint8_t* pixels = nullptr;
    int width = 0;
    int height = 0;
    /// 1 for grey, 3 for RGB.
    int channels = 1;
    /// Bytes from row to row; 0 if there is no padding.
    std::size_t stride = 0;
};

/// Loads the models once, and reads any number of scans. Thread-safe; copies share the models.
class Reader {
public:
    explicit Reader(const ReaderOptions& options = {});

    /// Every page of an image, a TIFF or a PDF.
    std::vector<Page> read(const std::filesystem::path& file, const std::stop_token& stop = {}) const;
    /// The same for the content of such a file.
    std::vector<Page> readContent(std::string content, const std::stop_token& stop = {}) const;
    Page read(const ImageView& image, const std::stop_token& stop = {}) const;

private:
    struct Data;
    std::shared_ptr<const Data> m_data;
};

} // namespace midashi::api
