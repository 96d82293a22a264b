#include "widgets/forms/form_view.h"

#include "core/image/resample.h"
#include "core/io/qt_bridge.h"

#include <QMouseEvent>

namespace midashi::widgets {

FormView::FormView(QWidget* parent) : ImageView(parent)
{
    setAccessibleName(tr("Form"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
}

void FormView::setForm(std::shared_ptr<const Form> form)
{
    const bool samePicture = form && m_form && form->blank.data == m_form->blank.data;
    m_form = std::move(form);
    if (!samePicture) {
        QList<QImage> levels;
        for (cv::Mat level = m_form ? cv::Mat(~m_form->blank) : cv::Mat();
             level.cols > 1 && level.rows > 1 && levels.size() < 4; level = resampled(level, level.size() / 2))
            levels << toQImage(level);
        setImage(levels);
    }
    if (!samePicture ||
        std::ranges::any_of(m_selection, [this](int frame) { return frame >= std::ssize(m_form->frames); }))
        select(-1);
    m_dragged = -1;
    m_draggedEdges = {};
    m_drawnFrom.reset();
    update();
}

void FormView::setEntries(std::map<std::size_t, Entry> entries)
{
    m_entries = std::move(entries);
    update();
}

void FormView::setNumbered(bool numbered)
{
    m_numbered = numbered;
    update();
}

void FormView::select(int frame)
{
    setSelection(frame < 0 ? std::vector<int>() : std::vector{frame});
}

void FormView::setSelection(std::vector<int> frames)
{
    if (frames == m_selection)
        return;
    m_selection = std::move(frames);
    m_selected = m_selection.empty() ? -1 : m_selection.back();
    update();
    emit selectionChanged();
}

bool FormView::isSelected(int frame) const
{
    return std::ranges::count(m_selection, frame) > 0;
}

void FormView::extendSelection(const QRectF& inView)
{
    constexpr double LongestClick = 4;
    std::vector<int> frames = m_selection;
    if (std::max(inView.width(), inView.height()) <= LongestClick) {
        if (const int frame = frameAt(inView.center()); frame >= 0 && std::erase(frames, frame) == 0)
            frames.push_back(frame);
    } else {
        for (int frame = 0; frame < std::ssize(m_form->frames); ++frame)
            if (!isSelected(frame) && this->inView(frame).intersects(inView.adjusted(0, 0, 1, 1)))
                frames.push_back(frame);
    }
    setSelection(std::move(frames));
}

void FormView::setTool(Tool tool)
{
    m_drawnFrom.reset();
    if (std::exchange(m_tool, tool) == tool)
        return;
    setCursor(tool == Tool::Select ? Qt::ArrowCursor : Qt::CrossCursor);
    update();
    emit toolChanged();
}

QRectF FormView::inView(int frame) const
{
    return imageToView().mapRect(QRectF(toQRect(m_form->frames[frame].box)));
}

int FormView::frameAt(QPointF inView) const
{
    for (auto frame = m_form ? static_cast<int>(m_form->frames.size()) : 0; frame-- > 0;)
        if (this->inView(frame).contains(inView))
            return frame;
    return -1;
}

Qt::Edges FormView::edgesAt(QPointF inView) const
{
    constexpr double Grip = 4;
    if (m_selected < 0 || !this->inView(m_selected).adjusted(-Grip, -Grip, Grip, Grip).contains(inView))
        return {};
    const QRectF box = this->inView(m_selected);
    // Narrow the grips of a small frame, so that links can still be dragged from its middle.
    const double across = std::min(Grip, box.width() / 4);
    const double down = std::min(Grip, box.height() / 4);
    Qt::Edges edges;
    edges.setFlag(Qt::LeftEdge, inView.x() < box.left() + across);
    edges.setFlag(Qt::RightEdge, inView.x() > box.right() - across);
    edges.setFlag(Qt::TopEdge, inView.y() < box.top() + down);
    edges.setFlag(Qt::BottomEdge, inView.y() > box.bottom() - down);
    return edges;
}

QRectF FormView::draggedBox() const
{
    if (m_drawnFrom)
        return QRectF(*m_drawnFrom, m_pointer).normalized();
    const QRectF box = inView(m_selected);
    const auto edge = [this](Qt::Edge which, double dragged, double kept) {
        return m_draggedEdges.testFlag(which) ? dragged : kept;
    };
    return QRectF(QPointF(edge(Qt::LeftEdge, m_pointer.x(), box.left()), edge(Qt::TopEdge, m_pointer.y(), box.top())),
                  QPointF(edge(Qt::RightEdge, m_pointer.x(), box.right()),
                          edge(Qt::BottomEdge, m_pointer.y(), box.bottom())))
        .normalized();
}

cv::Rect FormView::inForm(const QRectF& inView) const
{
    const QPoint first = toImage(inView.topLeft()).toPoint();
    const QPoint last = toImage(inView.bottomRight()).toPoint();
    return {cv::Point(first.x(), first.y()), cv::Point(last.x(), last.y())};
}

int FormView::neighbourOf(int frame, QPointF way) const
{
    int nearest = std::max(frame, 0);
    double shortest = std::numeric_limits<double>::max();
    for (int other = 0; frame >= 0 && other < std::ssize(m_form->frames); ++other) {
        const QRectF box = inView(other).adjusted(1, 1, -1, -1);
        const QRectF own = inView(frame).adjusted(1, 1, -1, -1);
        const auto within = [](QPointF point, const QRectF& area) {
            return QPointF(qBound(area.left(), point.x(), std::max(area.left(), area.right())),
                           qBound(area.top(), point.y(), std::max(area.top(), area.bottom())));
        };
        const QPointF there = within(own.center(), box);
        const QPointF step = there - within(there, own);
        const double ahead = QPointF::dotProduct(step, way);
        if (const double distance = 3 * step.manhattanLength() - 2 * ahead; ahead > 0 && distance < shortest) {
            shortest = distance;
            nearest = other;
        }
    }
    return nearest;
}

void FormView::useTool(int frame, QPointF inView)
{
    const Tool tool = m_tool;
    if (frame < 0)
        return;
    if (tool == Tool::Join && (m_selected < 0 || m_selected == frame))
        return select(frame);
    setTool(Tool::Select);
    const QPoint at = toImage(inView).toPoint();
    if (tool == Tool::Join)
        emit joinWanted(m_selected, frame);
    else
        emit splitWanted(frame, tool == Tool::SplitColumns, tool == Tool::SplitColumns ? at.x() : at.y());
}

void FormView::mousePressEvent(QMouseEvent* event)
{
    m_pointer = event->position();
    if (!m_form || event->button() != Qt::LeftButton)
        return;
    const int frame = frameAt(m_pointer);
    if (m_tool == Tool::Draw || (m_tool == Tool::Select && event->modifiers().testFlag(Qt::ShiftModifier)))
        m_drawnFrom = m_pointer;
    else if (m_tool != Tool::Select)
        useTool(frame, m_pointer);
    else if (!event->modifiers().testFlag(Qt::ControlModifier))
        m_dragged = (m_draggedEdges = edgesAt(m_pointer)) == Qt::Edges() ? frame : -1;
    else if (frame >= 0 && m_selected >= 0)
        emit linkWanted(m_selected, frame);
}

void FormView::mouseMoveEvent(QMouseEvent* event)
{
    const QPointF step = event->position() - std::exchange(m_pointer, event->position());
    const bool dragging = m_dragged >= 0 || m_drawnFrom || m_draggedEdges != Qt::Edges();
    if (event->buttons() != Qt::NoButton && !dragging)
        panBy(step);
    if (event->buttons() == Qt::NoButton && m_tool == Tool::Select) {
        const Qt::Edges edges = edgesAt(m_pointer);
        const bool across = edges.testAnyFlags(Qt::LeftEdge | Qt::RightEdge);
        const bool down = edges.testAnyFlags(Qt::TopEdge | Qt::BottomEdge);
        setCursor(across && down ? Qt::SizeAllCursor
                  : across       ? Qt::SizeHorCursor
                  : down         ? Qt::SizeVerCursor
                                 : Qt::ArrowCursor);
    } else {
        update();
    }
}

void FormView::mouseReleaseEvent(QMouseEvent* event)
{
    m_pointer = event->position();
    const int from = std::exchange(m_dragged, -1);
    const int to = frameAt(m_pointer);
    if (m_drawnFrom && m_tool == Tool::Select) {
        const QRectF box = draggedBox();
        m_drawnFrom.reset();
        extendSelection(box);
    } else if (m_drawnFrom) {
        const cv::Rect box = inForm(draggedBox());
        setTool(Tool::Select);
        emit fieldDrawn(box);
    } else if (m_draggedEdges != Qt::Edges()) {
        const cv::Rect box = inForm(draggedBox());
        m_draggedEdges = {};
        emit resizeWanted(m_selected, box);
    } else if (from >= 0 && to >= 0) {
        if (from == to || !(isSelected(to) || (isSelected(from) && m_selection.size() > 1)))
            select(to);
        if (from != to)
            emit linkWanted(from, to);
    }
    update();
}

bool FormView::event(QEvent* event)
{
    // Override the window's shortcuts for these keys.
    if (event->type() == QEvent::ShortcutOverride) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        const bool forTool = key == Qt::Key_Escape || key == Qt::Key_Return || key == Qt::Key_Enter;
        if (key == Qt::Key_Delete || (key >= Qt::Key_Left && key <= Qt::Key_Down) ||
            static_cast<QKeyEvent*>(event)->matches(QKeySequence::SelectAll) || (forTool && m_tool != Tool::Select))
            event->accept();
    }
    return ImageView::event(event);
}

void FormView::keyPressEvent(QKeyEvent* event)
{
    constexpr int Step = 8;
    const std::map<int, cv::Point> ways = {
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    const auto way = ways.find(event->key());
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape && m_tool != Tool::Select)
        return setTool(Tool::Select);
    if (m_form && enter && m_tool == Tool::Draw) {
        const QPoint middle = toImage(rect().center()).toPoint();
        setTool(Tool::Select);
        return emit fieldDrawn({middle.x() - 20 * Step, middle.y() - 4 * Step, 40 * Step, 8 * Step});
    }
    if (m_selected >= 0 && enter && m_tool != Tool::Select)
        return useTool(m_selected, inView(m_selected).center());
    if (m_form && event->matches(QKeySequence::SelectAll)) {
        const std::vector<std::size_t> fields = m_form->fields();
        return setSelection({fields.begin(), fields.end()});
    }
    if (m_selected >= 0 && event->matches(QKeySequence::Delete))
        return emit deletionWanted(m_selected);
    if (!m_form || m_form->frames.empty() || way == ways.end())
        return ImageView::keyPressEvent(event);
    if (m_selected >= 0 && event->modifiers().testAnyFlags(Qt::ShiftModifier | Qt::AltModifier)) {
        const cv::Rect& box = m_form->frames[m_selected].box;
        const cv::Point step = way->second * Step;
        return emit resizeWanted(m_selected,
                                 event->modifiers().testFlag(Qt::AltModifier) ? box + step : box + cv::Size(step));
    }
    const int nearest = neighbourOf(m_selected, QPointF(way->second.x, way->second.y));
    if (event->modifiers().testFlag(Qt::ControlModifier) && m_selected >= 0)
        return emit linkWanted(m_selected, nearest);
    if (m_tool == Tool::Join)
        return useTool(nearest, {});
    select(nearest);
    reveal(toQRect(m_form->frames[nearest].box));
}

} // namespace midashi::widgets
