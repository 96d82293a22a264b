#pragma once

#include "core/document/form.h"
#include "widgets/common/image_view.h"

#include <map>
#include <optional>

namespace midashi::widgets {

/// A registered form, with its frames coloured by role and arrows from labels to fields.
/// A click or the arrow keys select a frame; a click with Ctrl, or a drag from one frame to another, asks for a link.
/// With Shift, a click adds a frame to the selection and a drag adds all that it meets.
/// The edges of the selected frame can be dragged, or moved with the arrow keys and Shift or Alt.
class FormView : public ImageView {
    Q_OBJECT

public:
    /// What was read in a field of a filled copy.
    struct Entry {
        QString text;
        bool doubtful = false;
    };

    /// What the next click or drag does. Enter also applies the tool, at the centre of the selected frame or of the
    /// view. The tool then reverts to `Select`.
    enum class Tool { Select, Draw, SplitColumns, SplitRows, Join };

    explicit FormView(QWidget* parent = nullptr);

    /// Null for none.
    void setForm(std::shared_ptr<const Form> form);
    /// Keyed by frame index.
    void setEntries(std::map<std::size_t, Entry> entries);
    void setNumbered(bool numbered);
    /// The last of the selection, or -1 for none.
    int selected() const { return m_selected; }
    const std::vector<int>& selection() const { return m_selection; }
    void select(int frame);
    void setSelection(std::vector<int> frames);
    Tool tool() const { return m_tool; }
    void setTool(Tool tool);

signals:
    void selectionChanged();
    void linkWanted(int first, int second);
    void toolChanged();
    void fieldDrawn(const cv::Rect& box);
    void resizeWanted(int frame, const cv::Rect& box);
    void splitWanted(int frame, bool sideBySide, int at);
    void joinWanted(int first, int second);
    void deletionWanted(int frame);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    int frameAt(QPointF inView) const;
    QRectF inView(int frame) const;
    Qt::Edges edgesAt(QPointF inView) const;
    /// In the view: the box that is being drawn, or the selected frame with its edges where they are dragged.
    QRectF draggedBox() const;
    cv::Rect inForm(const QRectF& inView) const;
    int neighbourOf(int frame, QPointF way) const;
    bool isSelected(int frame) const;
    /// A box of no size is a click, which also takes a frame out of the selection.
    void extendSelection(const QRectF& inView);
    void useTool(int frame, QPointF inView);
    void paintTool(QPainter& painter) const;
    void paintFrame(QPainter& painter, int frame) const;
    void paintLinks(QPainter& painter) const;

    std::shared_ptr<const Form> m_form;
    std::map<std::size_t, Entry> m_entries;
    std::vector<int> m_selection;
    int m_selected = -1;
    bool m_numbered = false;
    QPointF m_pointer;
    /// The frame that a drag began on; elsewhere a drag pans.
    int m_dragged = -1;
    Tool m_tool = Tool::Select;
    std::optional<QPointF> m_drawnFrom;
    Qt::Edges m_draggedEdges;
};

} // namespace midashi::widgets
