#include "app/gui/model/scan_list_model.h"

#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"

#include <QTextDocument>
#include <QTimer>

namespace midashi::gui {
namespace {

/// More than a screenful; rows scrolled past are forgotten.
constexpr int MostWanted = 40;

QString thumbnailKey(const Scan& scan)
{
    return QString::number(degreesOf(scan.turn())) + u' ' + QString::number(scan.page) + pathToQString(scan.file);
}

QImage thumbnailOf(const Scan& scan)
{
    const cv::Mat image = ScanFile(scan.file, scan.decoding).page(scan).image;
    // Twice the size, for high-DPI screens.
    const QSize size =
        QSize(image.cols, image.rows).scaled(2 * ScanListModel::ThumbnailSize, Qt::KeepAspectRatio).expandedTo({1, 1});
    return toQImage(resampled(image, {size.width(), size.height()}));
}

QString stateOf(Status status, const ScanSummary& summary)
{
    QString state = summary.doubts > 0 ? ScanListModel::tr("doubts: %1").arg(summary.doubts) : statusText(status);
    if (!summary.quality || status == Status::Confirmed)
        return state;
    return ScanListModel::tr("%1 · quality %2 %").arg(state).arg(static_cast<int>(100 * *summary.quality));
}

/// Pages that were read badly come before all others, and then the most doubts count.
double badnessOf(Status status, const ScanSummary& summary)
{
    constexpr double MoreThanAnyDoubts = 1e9;
    const float quality = status == Status::Confirmed      ? 1
                          : status == Status::NothingFound ? 0
                                                           : summary.quality.value_or(1);
    return quality < PoorQuality ? MoreThanAnyDoubts * (1 - quality) : summary.doubts;
}

} // namespace

QString statusText(Status status)
{
    const std::array texts = {ScanListModel::tr("unread"), ScanListModel::tr("read"), ScanListModel::tr("doubtful"),
                              ScanListModel::tr("confirmed"), ScanListModel::tr("nothing found")};
    return texts[static_cast<std::size_t>(status)];
}

QString nameOf(const Scan& scan)
{
    const QString name = pathToQString(scan.file.filename());
    return scan.page == 0 ? name : ScanListModel::tr("%1, page %2").arg(name, QString::number(scan.page + 1));
}

ScanListModel::ScanListModel(const Document& document, const Summaries& summaries, QObject* parent)
    : QAbstractListModel(parent), m_document(document), m_summaries(summaries)
{
    connect(
        &summaries, &Summaries::changed, this,
        [this] {
            if (rowCount() > 0)
                emit dataChanged(index(0), index(rowCount() - 1), {StatusTextRole, HeadlineRole, BadnessRole});
        },
        Qt::QueuedConnection);
    connect(&document, &Document::aboutToChangeList, this, [this] { beginResetModel(); });
    connect(&document, &Document::listChanged, this, [this] {
        m_wanted.clear();
        endResetModel();
    });
    connect(&document, &Document::wasReset, this, [this] { m_thumbnails.clear(); });
    connect(&document, &Document::scanChanged, this, [this](int row) {
        // It may have been relinked, or its file restored.
        const QString key = thumbnailKey(*m_document.project().scans[row]);
        if (const QImage* image = m_thumbnails.object(key); image != nullptr && image->isNull())
            m_thumbnails.remove(key);
        emit dataChanged(index(row), index(row));
    });
}

int ScanListModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : m_document.scanCount();
}

QVariant ScanListModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Scan& scan = *m_document.project().scans[index.row()];
    const auto unavailable = [&] {
        const QImage* image = m_thumbnails.object(thumbnailKey(scan));
        return image != nullptr && image->isNull();
    };
    switch (role) {
    case Qt::DisplayRole:
        return nameOf(scan);
    case Qt::DecorationRole:
        return thumbnail(index.row());
    case Qt::ToolTipRole:
        return Qt::convertFromPlainText(pathToQString(scan.file) + u'\n' + toQString(openingOf(scan)));
    case StatusRole:
        return static_cast<int>(scan.status());
    case StatusTextRole:
    case Qt::AccessibleDescriptionRole:
        return unavailable() ? tr("cannot be opened") : stateOf(scan.status(), m_summaries.of(scan));
    case HeadlineRole:
        return toQString(m_summaries.of(scan).firstHeadline);
    case BadnessRole:
        return badnessOf(scan.status(), m_summaries.of(scan));
    case UnavailableRole:
        return unavailable();
    default:
        return {};
    }
}

QImage ScanListModel::thumbnail(int row) const
{
    if (const QImage* image = m_thumbnails.object(thumbnailKey(*m_document.project().scans[row])))
        return *image;
    m_wanted.removeOne(row);
    m_wanted.prepend(row);
    m_wanted.resize(std::min<qsizetype>(m_wanted.size(), MostWanted));
    QTimer::singleShot(0, this, &ScanListModel::makeNextThumbnail);
    return {};
}

void ScanListModel::makeNextThumbnail()
{
    while (!m_jobs.isBusy() && !m_wanted.isEmpty()) {
        const std::shared_ptr<const Scan> scan = m_document.project().scans[m_wanted.takeFirst()];
        if (m_thumbnails.contains(thumbnailKey(*scan)))
            continue;
        m_jobs.start([scan](const Progress& /*progress*/) { return thumbnailOf(*scan); },
                     [this, scan](const QImage& image) { storeThumbnail(*scan, image); },
                     [this, scan](const std::exception_ptr& /*failure*/) { storeThumbnail(*scan, {}); });
    }
}

void ScanListModel::storeThumbnail(const Scan& scan, const QImage& image)
{
    m_thumbnails.insert(thumbnailKey(scan), new QImage(image));
    if (const int row = m_document.indexOf(scan); row >= 0)
        emit dataChanged(index(row), index(row));
    makeNextThumbnail();
}

} // namespace midashi::gui
