#include "core/api/conversions.h"
#include "core/io/scan_reader.h"

#include <midashi/reader.h>

namespace midashi::api {
namespace {

ScanReader readerFor(const ReaderOptions& options)
{
    const KnowledgeSources sources{.mode = choiceNamed<Mode>(options.mode, "mode"),
                                   .dictionaries = options.dictionaries,
                                   .wordLists = options.wordLists,
                                   .layouts = options.layouts,
                                   .forms = options.forms,
                                   .vocabularies = options.vocabularies,
                                   .model = options.model};
    if (traitsOf(sources.mode).needs.forms && sources.forms.empty())
        throw std::invalid_argument("the mode " + options.mode + " needs forms");
    ReadOptions read{choiceNamed<Engine>(options.engine, "engine")};
    if (options.direction != "auto")
        read.direction = choiceNamed<Direction>(options.direction, "direction");
    if (options.rotation)
        read.rotation = choiceNamed<Rotation>(std::to_string(*options.rotation), "rotation");
    return {sources, read, options.reject};
}

/// `file` is empty for content in memory.
std::vector<Page> readPages(const ScanReader& reader, ScanFile& scans, const std::filesystem::path& file,
                            const std::stop_token& stop)
{
    const Fingerprint fingerprint = scans.fingerprint();
    std::vector<Page> pages;
    for (int index = 0; index < scans.pageCount(); ++index) {
        throwIfCancelled(stop);
        const Scan scan = reader.unread(file, index);
        const ScanPage picture = scans.page(scan);
        pages.push_back(
            pageOfScan(std::make_shared<Scan>(reader.read(scan, {picture.image, fingerprint, picture.grid}, stop)),
                       file.empty() ? previewOf(turned(picture.image, -scan.turn())) : ""));
    }
    return pages;
}

} // namespace

struct Reader::Data {
    ScanReader reader;
};

Reader::Reader(const ReaderOptions& options)
    : m_data(withPublicErrors([&] { return std::make_shared<Data>(Data{readerFor(options)}); }))
{
}

std::vector<Page> Reader::read(const std::filesystem::path& file, const std::stop_token& stop) const
{
    return withPublicErrors([&] {
        ScanFile scans(file);
        return readPages(m_data->reader, scans, file, stop);
    });
}

std::vector<Page> Reader::readContent(std::string content, const std::stop_token& stop) const
{
    return withPublicErrors([&] {
        ScanFile scans("(in memory)", std::move(content));
        return readPages(m_data->reader, scans, {}, stop);
    });
}

Page Reader::read(const ImageView& image, const std::stop_token& stop) const
{
    const std::size_t rowBytes = static_cast<std::size_t>(image.width) * image.channels;
    if (image.pixels == nullptr || image.width <= 0 || image.height <= 0 ||
        (image.channels != 1 && image.channels != 3) || (image.stride != 0 && image.stride < rowBytes))
        throw std::invalid_argument("an image needs pixels, a size, and 1 or 3 channels");
    // OpenCV has no matrix type for const pixels. They are only read.
    const cv::Mat pixels(image.height, image.width, CV_8UC(image.channels), const_cast<std::uint8_t*>(image.pixels),
                         image.stride);
    return withPublicErrors([&] {
        const Scan scan = m_data->reader.unread({}, 0);
        const ScanPicture picture{turned(pixels, scan.turn()), {}, {pixels.size()}};
        return pageOfScan(std::make_shared<Scan>(m_data->reader.read(scan, picture, stop)), previewOf(pixels));
    });
}

} // namespace midashi::api
