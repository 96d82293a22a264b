#pragma once

#include "core/document/form.h"

#include <QToolBar>

namespace midashi::widgets {
class FormView;
}

namespace midashi::gui {

/// Buttons to draw, split, join and delete the fields in a view, and what the view's gestures then do to the form.
class FieldTools : public QToolBar {
    Q_OBJECT

public:
    explicit FieldTools(widgets::FormView& view, QWidget* parent = nullptr);

signals:
    /// The change returns the frame to select afterwards, or -1.
    void edited(const QString& title, const std::function<int(midashi::Form&)>& change);

private:
    void erase(int frame);
};

} // namespace midashi::gui
