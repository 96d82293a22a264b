#pragma once

#include "core/document/form.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;

namespace midashi::gui {

/// The role, label and kind of one frame of a form.
class FrameEditor : public QWidget {
    Q_OBJECT

public:
    explicit FrameEditor(QWidget* parent = nullptr);

    /// Null or -1 for none.
    void setFrame(const Form* form, int frame);

signals:
    void edited(const QString& title, const std::function<void(midashi::Form&)>& change);

private:
    int m_frame = -1;
    QComboBox* m_role;
    QLineEdit* m_label;
    QComboBox* m_kind;
    QLabel* m_links;
};

} // namespace midashi::gui
