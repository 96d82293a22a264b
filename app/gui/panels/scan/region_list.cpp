#include "app/gui/panels/scan/region_list.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/layout_names.h"

#include <QAction>
#include <QScopedValueRollback>

namespace midashi::gui {
namespace {

QString regionTitle(const Region& region, int index)
{
    QString title = QString::number(index + 1);
    if (!region.settings.box)
        return title + QStringLiteral(" · ") + RegionList::tr("The whole page");
    if (!region.lines.empty())
        title += QStringLiteral(" · %1 · %2")
                     .arg(widgets::roleNames()[static_cast<int>(region.lines.front().role)],
                          toQString(region.lines.front().text()));
    return title;
}

} // namespace

RegionList::RegionList(Document& document, Editing& editing, QWidget* parent)
    : QListWidget(parent), m_document(document), m_editing(editing)
{
    setObjectName("regionList");
    setAccessibleName(tr("Regions"));
    setSelectionMode(ExtendedSelection);
    setDragDropMode(InternalMove);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    const QStringList roles = widgets::roleNames();
    for (int role = 0; role < roles.size(); ++role)
        addAction(tr("Role: %1").arg(roles[role]), this,
                  [&editing, role] { editing.giveRole(static_cast<TextRole>(role)); });
    addAction(tr("Delete"), this, [&editing] { editing.deleteSelection(); });
    connect(&document, &Document::currentChanged, this, &RegionList::followDocument);
    connect(this, &QListWidget::itemSelectionChanged, this, &RegionList::reportSelection);
    // A drop moves the rows one by one.
    connect(model(), &QAbstractItemModel::rowsMoved, this, &RegionList::reportOrder, Qt::QueuedConnection);
}

void RegionList::followDocument()
{
    if (m_following)
        return;
    const QScopedValueRollback following(m_following, true);
    const SharedScan scan = m_document.currentScan();
    if (std::exchange(m_shown, scan) != scan) {
        clear();
        for (int index = 0; scan && index < std::ssize(scan->regions); ++index)
            (new QListWidgetItem(regionTitle(scan->regions[index], index), this))->setData(Qt::UserRole, index);
    }
    setCurrentRow(m_document.selection().region, QItemSelectionModel::NoUpdate);
    const std::set<int> selected = m_document.selectedRegions();
    for (int row = 0; row < count(); ++row)
        item(row)->setSelected(selected.contains(item(row)->data(Qt::UserRole).toInt()));
}

void RegionList::reportSelection()
{
    if (m_following || selectedItems().isEmpty())
        return;
    const QScopedValueRollback following(m_following, true);
    std::set<int> regions;
    for (const QListWidgetItem* selected : selectedItems())
        regions.insert(selected->data(Qt::UserRole).toInt());
    const int current = currentItem() != nullptr ? currentItem()->data(Qt::UserRole).toInt() : -1;
    m_document.selectRegions(regions, regions.contains(current) ? current : *regions.begin());
}

void RegionList::reportOrder()
{
    std::vector<int> order(count());
    for (int row = 0; row < count(); ++row)
        order[row] = item(row)->data(Qt::UserRole).toInt();
    m_editing.orderRegions(order);
}

} // namespace midashi::gui
