#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/summaries.h"

#include <QAbstractListModel>
#include <QCache>
#include <QImage>

namespace midashi::gui {

/// The project's scans. Thumbnails are made when a view first asks for them, the latest request first.
class ScanListModel : public QAbstractListModel {
    Q_OBJECT

public:
    enum Role { StatusRole = Qt::UserRole, StatusTextRole, UnavailableRole, HeadlineRole, BadnessRole };
    static constexpr QSize ThumbnailSize{160, 56};

    explicit ScanListModel(const Document& document, const Summaries& summaries, QObject* parent = nullptr);

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    QImage thumbnail(int row) const;
    void makeNextThumbnail();
    void storeThumbnail(const Scan& scan, const QImage& image);

    const Document& m_document;
    const Summaries& m_summaries;
    /// A null image marks a scan that cannot be opened.
    QCache<QString, QImage> m_thumbnails{400};
    mutable QList<int> m_wanted;
    JobQueue m_jobs;
};

QString nameOf(const Scan& scan);
QString statusText(Status status);

} // namespace midashi::gui
