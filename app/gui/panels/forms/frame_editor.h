#pragma once

#include "core/document/form.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;

namespace midashi::gui {

/// The role, label and kind of a form's selected frames. It shows those of the last.
class FrameEditor : public QWidget {
    Q_OBJECT

public:
    explicit FrameEditor(QWidget* parent = nullptr);

    /// Null for none.
    void setFrames(const Form* form, const std::vector<int>& frames);

signals:
    void edited(const QString& title, const std::function<void(midashi::Form&)>& change);

private:
    void editEach(const QString& title, const std::function<void(Form&, int)>& change);

    std::vector<int> m_frames;
    QComboBox* m_role;
    QLineEdit* m_label;
    QComboBox* m_kind;
    QLabel* m_links;
};

} // namespace midashi::gui
