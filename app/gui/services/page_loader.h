#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/job_queue.h"
#include "core/io/scan_file.h"

#include <QImage>

namespace midashi::gui {

/// Loads the current scan's picture, and relinks scans whose file has moved or changed.
class PageLoader : public QObject {
    Q_OBJECT

public:
    struct Page {
        /// Identifies this load; 0 while there is no image.
        int serial = 0;
        cv::Mat image;
        Fingerprint fingerprint;
        SourceGrid grid;
        /// The image pyramid, for display.
        QList<QImage> levels;
        /// Why there is no picture, if loading failed.
        QString failure;
    };

    explicit PageLoader(Document& document, QObject* parent = nullptr);

    const Page& page() const { return m_page; }
    bool isBusy() const { return m_loading.isBusy() || m_relinking.isBusy(); }
    bool holds(const Scan& scan) const { return m_page.serial != 0 && isWanted(scan); }
    /// Whether the file is no longer the one that the scan was read from.
    bool differsFrom(const Scan& scan) const
    {
        return holds(scan) && scan.fingerprint && scan.fingerprint != m_page.fingerprint;
    }

    /// Points the current scan, and the other pages of its file, at `file`, keeping their annotations. Missing scans
    /// from the same folder are relinked too if they are found beside it.
    void relink(const std::filesystem::path& file);

signals:
    void changed();
    void failed(const QString& message);

private:
    bool isWanted(const Scan& scan) const
    {
        return scan.page == m_pageNumber && scan.file.native() == m_file.native() && scan.turn() == m_rotation;
    }
    void follow();

    Document& m_document;
    std::filesystem::path m_file;
    int m_pageNumber = 0;
    Rotation m_rotation = Rotation::None;
    int m_loadings = 0;
    Page m_page;
    JobQueue m_loading;
    JobQueue m_relinking;
};

} // namespace midashi::gui
