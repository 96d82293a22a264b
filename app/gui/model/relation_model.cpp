#include "app/gui/model/relation_model.h"

#include "core/io/qt_bridge.h"
#include "core/tables/frames.h"

namespace midashi::gui {

void RelationModel::setForm(std::shared_ptr<const Form> form)
{
    if (form == m_form)
        return;
    beginResetModel();
    m_form = std::move(form);
    endResetModel();
}

int RelationModel::rowCount(const QModelIndex& parent) const
{
    return m_form && !parent.isValid() ? static_cast<int>(m_form->frames.size()) : 0;
}

QVariant RelationModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
        return {};
    const Relation relation = relationOf(m_form->frames[index.row()].box, m_form->frames[index.column()].box);
    if (role == Qt::DisplayRole)
        return QString::fromLatin1(codeOf(relation));
    const QStringList meanings = {
        {}, tr("Right neighbour"), tr("Further right"), tr("Directly beneath"), tr("Further below")};
    return meanings[static_cast<int>(relation)];
}

QVariant RelationModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (role != Qt::DisplayRole || section < 0 || section >= rowCount())
        return {};
    const QString number = QString::number(section + 1);
    return orientation == Qt::Horizontal ? number : number + u' ' + toQString(m_form->frames[section].label).left(8);
}

} // namespace midashi::gui
