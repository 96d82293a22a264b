#include "core/io/scans/damage.h"
#include "core/io/scans/exif.h"
#include "core/io/scans/samples.h"

#include <cstdio>

#include <jpeglib.h>

#include <jerror.h>

namespace midashi {
namespace {

/// One libjpeg pass over the file. libjpeg fills missing data with grey and only warns, so its warnings are evaluated.
class JpegDecoder {
public:
    explicit JpegDecoder(const ScanBytes& file) : m_file(file)
    {
        m_state.err = jpeg_std_error(&m_errors);
        m_errors.error_exit = [](j_common_ptr state) { of(state).m_file.require(false); };
        m_errors.emit_message = [](j_common_ptr state, int level) {
            if (level < 0)
                of(state).weighWarning();
        };
        m_state.client_data = this;
        jpeg_create_decompress(&m_state);
    }
    ~JpegDecoder() { jpeg_destroy_decompress(&m_state); }
    JpegDecoder(const JpegDecoder&) = delete;
    JpegDecoder& operator=(const JpegDecoder&) = delete;

    const jpeg_decompress_struct& readHeader()
    {
        jpeg_mem_src(&m_state, reinterpret_cast<const uchar*>(m_file.bytes.data()), m_file.bytes.size());
        jpeg_save_markers(&m_state, JPEG_APP0 + 1, 0xFFFF);
        jpeg_read_header(&m_state, TRUE);
        return m_state;
    }

    /// Decodes at 1/`reduction` of the size, which is faster and detects the same damage.
    cv::Mat samples(unsigned reduction = 1)
    {
        // Limits the decoding time: each progressive scan is a pass over the whole image, but takes only ten bytes in
        // the file.
        constexpr int MostScans = 100;
        readHeader();
        m_file.checkedSize(m_state.image_width, m_state.image_height);
        m_state.scale_denom = reduction;
        m_progress.progress_monitor = [](j_common_ptr state) {
            JpegDecoder& self = of(state);
            const int scan = self.m_state.input_scan_number;
            self.m_file.require(scan <= MostScans);
            if (std::exchange(self.m_scan, scan) != scan)
                self.m_checkedUpTo = self.position();
        };
        m_state.progress = &m_progress;
        jpeg_start_decompress(&m_state);
        // A progressive file may be truncated between two scans.
        m_file.require(m_state.coef_bits == nullptr || m_state.coef_bits[0][DCTSIZE2 / 2] >= 0);
        cv::Mat samples(static_cast<int>(m_state.output_height), static_cast<int>(m_state.output_width),
                        CV_8UC(m_state.output_components));
        while (m_state.output_scanline < m_state.output_height) {
            JSAMPROW row = samples.ptr(static_cast<int>(m_state.output_scanline));
            jpeg_read_scanlines(&m_state, &row, 1);
        }
        const bool leftOver =
            m_state.unread_marker == 0 && m_file.bytes.substr(position()).find("\xFF\xD9") > ReadAhead;
        if (jpeg_input_complete(&m_state) == 0 && (leftOver || !zerosCodeBlankBlocks()))
            refuseZeroedData();
        return samples;
    }

    cv::Mat decode()
    {
        const cv::Mat samples = this->samples();
        if (samples.channels() == 4)
            return plainPicture(samples, m_state.saw_Adobe_marker != 0 ? Colours::InvertedCmyk : Colours::Cmyk);
        m_file.require(samples.channels() == 1 || samples.channels() == 3);
        return plainPicture(samples);
    }

private:
    /// How many bytes the decoder may have read ahead.
    static constexpr std::size_t ReadAhead = 8;

    static JpegDecoder& of(j_common_ptr state) { return *static_cast<JpegDecoder*>(state->client_data); }

    std::size_t position() const { return m_file.bytes.size() - m_state.src->bytes_in_buffer; }

    /// Whether zero bytes decode to blank blocks. With the standard Huffman tables they decode to blocks in which every
    /// coefficient is -1, which no real image has.
    bool zerosCodeBlankBlocks() const
    {
        constexpr int EndOfBlock = 0;
        return m_state.arith_code != 0 ||
               std::all_of(m_state.cur_comp_info, m_state.cur_comp_info + m_state.comps_in_scan,
                           [this](const jpeg_component_info* component) {
                               return m_state.ac_huff_tbl_ptrs[component->ac_tbl_no]->huffval[0] == EndOfBlock;
                           });
    }

    /// A scan with too much or too little data may just come from a sloppy encoder, but not if it also has zeroed data.
    void refuseZeroedData()
    {
        const std::size_t start = std::exchange(m_checkedUpTo, position());
        m_file.require(!hasZeroedStretch(m_file.bytes.substr(start, position() - start + ReadAhead)));
    }

    void weighWarning()
    {
        m_file.require(m_errors.msg_code != JWRN_JPEG_EOF && m_errors.msg_code != JWRN_HUFF_BAD_CODE);
        if (m_errors.msg_code == JWRN_EXTRANEOUS_DATA && m_scan > 0 && m_errors.msg_parm.i[0] > int{ReadAhead})
            refuseZeroedData();
        if (m_errors.msg_code != JWRN_HIT_MARKER && m_errors.msg_code != JWRN_MUST_RESYNC)
            return;
        refuseZeroedData();
        // Decoding resumes at the next restart marker, if there are any.
        const double rows = m_state.total_iMCU_rows;
        m_lostShare += m_state.restart_interval > 0
                           ? m_state.restart_interval / (1.0 * m_state.MCUs_per_row * m_state.MCU_rows_in_scan)
                           : (rows - 1 - m_state.input_iMCU_row) / rows;
        m_file.require(m_lostShare <= MostLostRows);
    }

    const ScanBytes& m_file;
    jpeg_decompress_struct m_state{};
    jpeg_error_mgr m_errors{};
    jpeg_progress_mgr m_progress{};
    double m_lostShare = 0;
    int m_scan = 0;
    std::size_t m_checkedUpTo = 0;
};

class JpegSource : public PageSource {
public:
    explicit JpegSource(ScanBytes file) : m_file(std::move(file))
    {
        JpegDecoder decoder(m_file);
        const jpeg_decompress_struct& header = decoder.readHeader();
        m_framing.size = m_file.checkedSize(header.image_width, header.image_height);
        if (header.density_unit == 1 || header.density_unit == 2)
            m_framing.dotsPerInch =
                cv::Size2d(header.X_density, header.Y_density) * (header.density_unit == 2 ? 2.54 : 1);
        for (const jpeg_marker_struct* marker = header.marker_list; marker != nullptr; marker = marker->next) {
            const std::string_view block(reinterpret_cast<const char*>(marker->data), marker->data_length);
            if (block.starts_with(ExifMark)) {
                applyExif(block, m_framing);
                break;
            }
        }
    }

    Framing framing(int /*page*/) override { return m_framing; }
    cv::Mat pixels(int /*page*/) override { return JpegDecoder(m_file).decode(); }

    std::vector<CodedPiece> coded(int /*page*/) override
    {
        JpegDecoder decoder(m_file);
        const jpeg_decompress_struct& header = decoder.readHeader();
        if (header.arith_code != 0)
            return {};
        return {{.place = {{}, m_framing.size},
                 .data = std::string(m_file.bytes),
                 .channels = header.num_components,
                 .inverted = header.num_components == 4 && header.saw_Adobe_marker != 0}};
    }

private:
    ScanBytes m_file;
    Framing m_framing;
};

} // namespace

bool isDamagedJpeg(std::string_view data)
{
    const ScanBytes file{{}, data};
    try {
        JpegDecoder(file).samples(DCTSIZE);
        return false;
    } catch (const FileError& error) {
        return error.cause() == Cause::Damaged;
    }
}

std::unique_ptr<PageSource> openJpeg(const ScanBytes& file)
{
    return std::make_unique<JpegSource>(file);
}

} // namespace midashi
