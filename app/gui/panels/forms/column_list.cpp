#include "app/gui/panels/forms/column_list.h"

#include "core/forms/register/field_editing.h"
#include "core/io/qt_bridge.h"

#include <QDropEvent>
#include <QScopedValueRollback>

namespace midashi::gui {
namespace {

constexpr int FrameRole = Qt::UserRole;
/// The name before an edit, which tells a renaming from a tick.
constexpr int NameRole = Qt::UserRole + 1;

int frameOf(const QListWidgetItem* item)
{
    return item->data(FrameRole).toInt();
}

bool isMove(const QKeyEvent& event)
{
    return event.modifiers().testFlag(Qt::AltModifier) && (event.key() == Qt::Key_Up || event.key() == Qt::Key_Down);
}

} // namespace

ColumnList::ColumnList(QWidget* parent) : QListWidget(parent)
{
    setObjectName("columns");
    setAccessibleName(tr("Exported columns"));
    setToolTip(tr("F2 renames a column and Space leaves it out. Drag it, or press Alt with ↑ or ↓, to move it."));
    setSelectionMode(ExtendedSelection);
    setDragDropMode(InternalMove);
    setTextElideMode(Qt::ElideLeft);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QListWidget::itemChanged, this, &ColumnList::applyChangeOf);
    connect(this, &QListWidget::itemSelectionChanged, this, [this] {
        if (const QScopedValueRollback choosing(m_choosing, true); !m_updating)
            emit framesChosen(selectedFrames());
    });
}

/// The items are kept, since this may be called while one of them reports its change.
void ColumnList::setForm(const Form* form)
{
    const QScopedValueRollback updating(m_updating, true);
    const std::vector<FormColumn> columns = form != nullptr ? form->columns() : std::vector<FormColumn>();
    while (count() > std::ssize(columns))
        delete takeItem(count() - 1);
    for (int row = 0; const FormColumn& column : columns) {
        QListWidgetItem* shown = row++ < count() ? item(row - 1) : new QListWidgetItem(this);
        shown->setFlags(shown->flags() | Qt::ItemIsEditable);
        shown->setText(toQString(column.name));
        shown->setData(NameRole, shown->text());
        shown->setData(FrameRole, static_cast<int>(column.field));
        shown->setCheckState(column.omitted ? Qt::Unchecked : Qt::Checked);
    }
}

void ColumnList::selectFrames(const std::vector<int>& frames)
{
    if (m_choosing)
        return;
    const QScopedValueRollback updating(m_updating, true);
    for (int row = 0; row < count(); ++row) {
        item(row)->setSelected(std::ranges::count(frames, frameOf(item(row))) > 0);
        if (!frames.empty() && frameOf(item(row)) == frames.back())
            setCurrentRow(row, QItemSelectionModel::NoUpdate);
    }
}

std::vector<int> ColumnList::selectedFrames() const
{
    std::vector<int> frames;
    for (int row = 0; row < count(); ++row)
        if (item(row)->isSelected())
            frames.push_back(frameOf(item(row)));
    return frames;
}

void ColumnList::applyChangeOf(QListWidgetItem* changed)
{
    if (m_updating)
        return;
    const std::vector<int> frames = changed->isSelected() ? selectedFrames() : std::vector{frameOf(changed)};
    const std::string name = changed->text().simplified().toStdString();
    const bool renamed = changed->text() != changed->data(NameRole).toString();
    const bool omitted = changed->checkState() == Qt::Unchecked;
    emit edited(renamed   ? tr("Rename column")
                : omitted ? tr("Leave out column")
                          : tr("Export column"),
                [=](Form& form) {
                    for (const int frame : frames) {
                        ColumnSettings& settings = form.frames[frame].column;
                        if (renamed)
                            settings.name = name;
                        else
                            settings.omitted = omitted;
                    }
                });
}

void ColumnList::moveSelectionTo(int row)
{
    const std::vector<int> frames = selectedFrames();
    emit edited(tr("Move column"), [=](Form& form) {
        moveColumns(form, {frames.begin(), frames.end()}, static_cast<std::size_t>(std::max(row, 0)));
    });
}

bool ColumnList::event(QEvent* event)
{
    // The window has shortcuts for these keys.
    if (event->type() == QEvent::ShortcutOverride && isMove(*static_cast<QKeyEvent*>(event)))
        event->accept();
    return QListWidget::event(event);
}

void ColumnList::keyPressEvent(QKeyEvent* event)
{
    const QModelIndexList chosen = selectedIndexes();
    if (chosen.isEmpty() || !isMove(*event))
        return QListWidget::keyPressEvent(event);
    const auto [first, last] = std::minmax_element(chosen.begin(), chosen.end());
    moveSelectionTo(event->key() == Qt::Key_Up ? first->row() - 1 : last->row() + 2);
}

void ColumnList::dropEvent(QDropEvent* event)
{
    const QModelIndex target = indexAt(event->position().toPoint());
    moveSelectionTo(target.isValid() ? target.row() + (dropIndicatorPosition() == BelowItem ? 1 : 0) : count());
    // The form's change has rearranged the rows, and a move would now remove some.
    event->setDropAction(Qt::IgnoreAction);
    setState(NoState);
    viewport()->update();
}

} // namespace midashi::gui
