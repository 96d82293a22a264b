#include "app/gui/model/pattern_list_model.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

namespace midashi::gui {
namespace {

std::vector<const Pattern*> matching(const Library::Volume& volume, const std::string& search, bool onlyCrops)
{
    const auto holds = [](const std::string& text, const std::string& part) {
        return text.find(part) != std::string::npos;
    };
    std::vector<const Pattern*> byLabel;
    std::vector<const Pattern*> byDetail;
    if (!volume)
        return {};
    for (const Pattern& pattern : volume->dictionary().patterns()) {
        if (onlyCrops && pattern.origin != Origin::Crop)
            continue;
        if (search.size() > 2 && (holds(pattern.style, search) || holds(pattern.source, search)))
            byDetail.push_back(&pattern);
        else if (holds(pattern.label, search) || holds(search, pattern.label))
            byLabel.push_back(&pattern);
    }
    // "Gothic" means the style, not the letters G, o, t, h, i and c.
    std::vector<const Pattern*>& rows = byDetail.empty() ? byLabel : byDetail;
    std::ranges::stable_sort(rows, {}, &Pattern::label);
    return rows;
}

} // namespace

void PatternListModel::show(const Library::Volume& volume, const QString& search, bool onlyCrops)
{
    m_jobs.restart([volume, onlyCrops, text = search.trimmed().toStdString()](
                       const Progress& /*progress*/) { return matching(volume, text, onlyCrops); },
                   [this, volume](std::vector<const Pattern*> rows) {
                       beginResetModel();
                       m_volume = volume;
                       m_rows = std::move(rows);
                       endResetModel();
                   });
}

int PatternListModel::rowOf(const Pattern& pattern) const
{
    const auto found = std::ranges::find_if(m_rows, [&](const Pattern* row) { return sameEntry(*row, pattern); });
    return found == m_rows.end() ? -1 : static_cast<int>(found - m_rows.begin());
}

int PatternListModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

QVariant PatternListModel::data(const QModelIndex& index, int role) const
{
    if (index.isValid() && role == Qt::DisplayRole)
        return toQString(patternAt(index.row()).label);
    if (index.isValid() && role == Qt::DecorationRole)
        return widgets::imageOf(patternAt(index.row()).bits);
    return {};
}

} // namespace midashi::gui
