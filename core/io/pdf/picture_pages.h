#pragma once

#include "core/io/pdf/objects.h"
#include "core/io/scans/page_source.h"

#include <QTemporaryFile>

namespace midashi {

/// Makes pages of scans. Their data waits on disk until the document is written, so memory does not grow with it.
class PicturePages {
public:
    /// The waiting data goes into a nameless file in `folder`. With `onlyRgb`, CMYK is converted.
    PicturePages(QPDF& pdf, const std::filesystem::path& folder, bool onlyRgb);

    /// A page of the scan's true size, not yet in the document, which shows it turned by `rotation`.
    PdfObject make(PageSource& source, int page, Rotation rotation);

private:
    PdfObject imageOf(const CodedPiece& piece);

    QPDF& m_pdf;
    std::filesystem::path m_folder;
    QTemporaryFile m_waiting;
    bool m_onlyRgb;
};

} // namespace midashi
