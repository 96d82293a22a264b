#include "app/gui/model/occurrence_model.h"

#include "app/gui/model/scan_list_model.h"
#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"

#include <QTextDocument>
#include <QTimer>

namespace midashi::gui {
namespace {

/// A crop with a small margin, at most twice the displayed size.
QImage cutOut(const cv::Mat& page, const cv::Rect& box)
{
    constexpr double LargestEm = 96;
    constexpr double Longest = 480;
    // A flat character needs a margin too, but a long field must not show the rows around it.
    constexpr int MostForFlat = 48;
    const auto [shorter, longer] = std::minmax(box.width, box.height);
    const int em = std::max(shorter, std::min(longer / 3, MostForFlat));
    const cv::Rect area = clampedTo(page.size(), grown(box, std::max(em / 6, 1)));
    const double scale =
        std::min({1.0, LargestEm / std::min(area.width, area.height), Longest / std::max(area.width, area.height)});
    return toQImage(resampled(page(area), scaledSize(area.size(), scale, scale)).clone());
}

} // namespace

void OccurrenceModel::setOccurrences(std::vector<Occurrence> occurrences)
{
    beginResetModel();
    m_jobs.cancel();
    m_wanted.clear();
    m_occurrences = std::move(occurrences);
    m_pictures.assign(m_occurrences.size(), {});
    endResetModel();
}

std::vector<Occurrence> OccurrenceModel::take(const QModelIndexList& indices)
{
    std::set<int, std::greater<>> rows;
    for (const QModelIndex& index : indices)
        rows.insert(index.row());
    beginResetModel();
    m_jobs.cancel();
    m_wanted.clear();
    std::vector<Occurrence> taken;
    for (const int row : rows) {
        taken.push_back(std::move(m_occurrences[row]));
        m_occurrences.erase(m_occurrences.begin() + row);
        m_pictures.erase(m_pictures.begin() + row);
    }
    endResetModel();
    return taken;
}

int OccurrenceModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_occurrences.size());
}

QVariant OccurrenceModel::data(const QModelIndex& index, int role) const
{
    // More than a screenful; rows scrolled past are forgotten.
    constexpr qsizetype MostWanted = 400;
    if (!index.isValid())
        return {};
    const Occurrence& occurrence = at(index.row());
    if (role == Qt::DisplayRole)
        return toQString(occurrence.text);
    if (role == Qt::ToolTipRole)
        return Qt::convertFromPlainText(nameOf(*occurrence.scan));
    if (role != Qt::DecorationRole)
        return {};
    if (!m_pictures[index.row()] && !m_wanted.contains(index.row())) {
        m_wanted.append(index.row());
        m_wanted.remove(0, std::max<qsizetype>(m_wanted.size() - MostWanted, 0));
        QTimer::singleShot(0, this, &OccurrenceModel::cutNextPage);
    }
    return m_pictures[index.row()].value_or(QImage());
}

void OccurrenceModel::cutNextPage()
{
    m_wanted.removeIf([this](int row) { return m_pictures[row].has_value(); });
    if (m_jobs.isBusy() || m_wanted.isEmpty())
        return;
    const SharedScan scan = at(m_wanted.front()).scan;
    std::map<int, cv::Rect> boxes;
    for (int row = 0; row < rowCount(); ++row)
        if (at(row).scan == scan)
            boxes[row] = at(row).box();
    const auto work = [scan, boxes](const Progress& /*progress*/) {
        const cv::Mat page = ScanFile(scan->file, scan->decoding).page(*scan).image;
        std::map<int, QImage> pictures;
        for (const auto& [row, box] : boxes)
            pictures[row] = cutOut(page, box);
        return pictures;
    };
    const auto show = [this, boxes](std::map<int, QImage> pictures) {
        for (const auto& [row, box] : boxes)
            m_pictures[row] = pictures[row];
        emit dataChanged(index(boxes.begin()->first), index(boxes.rbegin()->first));
        cutNextPage();
    };
    m_jobs.start(work, show, [show](const std::exception_ptr& /*failure*/) { show({}); });
}

void goTo(const Occurrence& occurrence, Document& document)
{
    const int index = document.indexOf(*occurrence.scan);
    if (index < 0)
        return;
    document.select({index});
    if (document.currentScan()->shelved)
        return;
    const std::vector<CharacterLocation> all = locationsOf(*document.currentScan());
    const auto distance = [&](const CharacterLocation& other) {
        return cv::norm(centreOf(other.box) - centreOf(occurrence.boxes.front()));
    };
    if (const auto nearest = std::ranges::min_element(all, {}, distance); nearest != all.end())
        document.select({index, nearest->place.region, nearest->place.line, nearest->place.character});
}

} // namespace midashi::gui
