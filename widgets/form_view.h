#pragma once

#include "core/reading/form.h"
#include "widgets/image_view.h"

#include <map>

namespace midashi::widgets {

/// A registered form, with its frames coloured by role and arrows from labels to fields.
/// A click or the arrow keys select a frame; a click with Ctrl, or a drag from one frame to another, asks for a link.
class FormView : public ImageView {
    Q_OBJECT

public:
    /// What was read in a field of a filled copy.
    struct Entry {
        QString text;
        bool doubtful = false;
    };

    explicit FormView(QWidget* parent = nullptr);

    /// Null for none.
    void setForm(std::shared_ptr<const Form> form);
    /// By frame.
    void setEntries(std::map<std::size_t, Entry> entries);
    void setNumbered(bool numbered);
    /// -1 for none.
    int selected() const { return m_selected; }
    void select(int frame);

signals:
    void selectionChanged();
    void linkWanted(int first, int second);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    int frameAt(QPointF inView) const;
    QRectF inView(int frame) const;
    void paintFrame(QPainter& painter, int frame) const;
    void paintLinks(QPainter& painter) const;

    std::shared_ptr<const Form> m_form;
    std::map<std::size_t, Entry> m_entries;
    int m_selected = -1;
    bool m_numbered = false;
    QPointF m_pointer;
    /// The frame that a drag began on; elsewhere a drag pans.
    int m_dragged = -1;
};

} // namespace midashi::widgets
