#pragma once

#include "core/document/form.h"

#include <QAbstractTableModel>

namespace midashi::gui {

/// The matrix R of a form: the position of the column's frame relative to the row's.
class RelationModel : public QAbstractTableModel {
    Q_OBJECT

public:
    using QAbstractTableModel::QAbstractTableModel;

    /// Null for none.
    void setForm(std::shared_ptr<const Form> form);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override { return rowCount(parent); }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::shared_ptr<const Form> m_form;
};

} // namespace midashi::gui
