#pragma once

#include "core/io/pdf/objects.h"
#include "core/io/scans/page_source.h"

#include <QTemporaryFile>

namespace midashi {

/// Makes PDF pages from scans. Image data is spooled to disk until the document is written, so memory stays constant.
class PicturePages {
public:
    /// The data is spooled to an unnamed file in `folder`. With `onlyRgb`, CMYK is converted.
    PicturePages(QPDF& pdf, const std::filesystem::path& folder, bool onlyRgb);

    /// A page of the scan's physical size that shows it rotated by `rotation`. Not yet added to the document.
    PdfObject make(PageSource& source, int page, Rotation rotation);

private:
    PdfObject imageOf(const CodedPiece& piece);

    QPDF& m_pdf;
    std::filesystem::path m_folder;
    QTemporaryFile m_waiting;
    bool m_onlyRgb;
};

} // namespace midashi
