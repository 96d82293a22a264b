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
    /// The change returns the frames to select afterwards.
    void edited(const QString& title, const std::function<std::vector<int>(midashi::Form&)>& change);

private:
    void eraseSelection();
    /// Into the first of them.
    void join(std::vector<int> frames);
    /// The edges of the other selected frames move as far as those of this one.
    void resizeSelection(int frame, const cv::Rect& box);
    void split(int frame, bool sideBySide, int at);

    widgets::FormView& m_view;
};

} // namespace midashi::gui
