// HEIC and AVIF, the photo formats of phones.

#include "core/io/scans/page_source.h"
#include "core/io/scans/samples.h"
#include "core/support/error.h"

#include <libheif/heif.h>

#include <QLibrary>

// Linking libheif and its codecs would add a tenth to every start-up, so they are loaded on first use.
#define HEIF(function) reinterpret_cast<decltype(&(function))>(resolve(#function))

namespace midashi {
namespace {

class HeifSource : public PageSource {
public:
    explicit HeifSource(ScanBytes file) : m_file(std::move(file))
    {
        [[maybe_unused]] static const heif_error started = HEIF(heif_init)(nullptr);
        m_context = {HEIF(heif_context_alloc)(), HEIF(heif_context_free)};
        check(HEIF(heif_context_read_from_memory_without_copy)(m_context.get(), m_file.bytes.data(),
                                                               m_file.bytes.size(), nullptr));
        heif_image_handle* handle = nullptr;
        check(HEIF(heif_context_get_primary_image_handle)(m_context.get(), &handle));
        m_handle = {handle, HEIF(heif_image_handle_release)};
        m_size =
            m_file.checkedSize(HEIF(heif_image_handle_get_width)(handle), HEIF(heif_image_handle_get_height)(handle));
    }

    /// libheif applies the container's orientation itself.
    Framing framing(int /*page*/) override { return {m_size}; }

    cv::Mat pixels(int /*page*/) override
    {
        const bool transparent = HEIF(heif_image_handle_has_alpha_channel)(m_handle.get()) != 0;
        const std::shared_ptr<heif_decoding_options> options(HEIF(heif_decoding_options_alloc)(),
                                                             HEIF(heif_decoding_options_free));
        options->convert_hdr_to_8bit = 1;
        heif_image* decoded = nullptr;
        check(HEIF(heif_decode_image)(m_handle.get(), &decoded, heif_colorspace_RGB,
                                      transparent ? heif_chroma_interleaved_RGBA : heif_chroma_interleaved_RGB,
                                      options.get()));
        const std::shared_ptr<heif_image> image(decoded, HEIF(heif_image_release));
        int stride = 0;
        uchar* samples = HEIF(heif_image_get_plane)(decoded, heif_channel_interleaved, &stride);
        m_file.require(samples != nullptr &&
                       HEIF(heif_image_get_width)(decoded, heif_channel_interleaved) >= m_size.width &&
                       HEIF(heif_image_get_height)(decoded, heif_channel_interleaved) >= m_size.height);
        return plainPicture(cv::Mat(m_size, transparent ? CV_8UC4 : CV_8UC3, samples, stride).clone());
    }

private:
    QFunctionPointer resolve(const char* name) const
    {
        const QFunctionPointer function = QLibrary::resolve(QStringLiteral("heif"), 1, name);
        if (function == nullptr)
            throw FileError(m_file.path, Cause::Unsupported, "libheif is not installed");
        return function;
    }

    void check(const heif_error& error) const
    {
        if (error.code == heif_error_Unsupported_feature)
            throw FileError(m_file.path, Cause::Unsupported, error.message);
        m_file.require(error.code == heif_error_Ok);
    }

    ScanBytes m_file;
    std::shared_ptr<heif_context> m_context;
    std::shared_ptr<heif_image_handle> m_handle;
    cv::Size m_size;
};

} // namespace

std::unique_ptr<PageSource> openHeif(const ScanBytes& file)
{
    return std::make_unique<HeifSource>(file);
}

} // namespace midashi
