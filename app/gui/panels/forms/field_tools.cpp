#include "app/gui/panels/forms/field_tools.h"

#include "core/forms/register/field_editing.h"
#include "widgets/forms/form_view.h"

#include <span>

namespace midashi::gui {

using widgets::FormView;

FieldTools::FieldTools(FormView& view, QWidget* parent) : QToolBar(tr("Fields"), parent), m_view(view)
{
    using Tool = FormView::Tool;
    for (const auto& [tool, name, title, tip] : std::initializer_list<std::tuple<Tool, const char*, QString, QString>>{
             {Tool::Draw, "draw-field", tr("Draw Field"), tr("Drag over the place where people write.")},
             {Tool::SplitColumns, "split-columns", tr("Split Left/Right"),
              tr("Click where the frame is to be parted.")},
             {Tool::SplitRows, "split-rows", tr("Split Top/Bottom"), tr("Click where the frame is to be parted.")},
             {Tool::Join, "join-frames", tr("Join"), tr("Click the frame that the selected one is to take in.")}}) {
        QAction* action = addAction(title);
        action->setObjectName(name);
        action->setToolTip(tip);
        action->setCheckable(true);
        connect(action, &QAction::triggered, &view, [this, &view, action, chosen = tool](bool on) {
            if (chosen == Tool::Join && view.selection().size() > 1) {
                action->setChecked(false);
                return join(view.selection());
            }
            view.setTool(on ? chosen : Tool::Select);
            view.setFocus();
        });
        connect(&view, &FormView::toolChanged, action,
                [&view, action, own = tool] { action->setChecked(view.tool() == own); });
    }
    QAction* repeat = addAction(tr("Repeat Row Down"), this, [this, &view] {
        emit edited(tr("Repeat row"), [frame = view.selected()](Form& form) {
            return std::vector{static_cast<int>(repeatRowDown(form, frame))};
        });
    });
    repeat->setObjectName("repeat-row");
    repeat->setToolTip(tr("Gives the rows below the same fields as the selected row."));
    QAction* remove = addAction(tr("Delete Frame"), this, &FieldTools::eraseSelection);
    remove->setObjectName("delete-frame");

    for (QAction* action : {repeat, remove}) {
        action->setEnabled(false);
        connect(&view, &FormView::selectionChanged, action,
                [&view, action] { action->setEnabled(view.selected() >= 0); });
    }
    connect(&view, &FormView::deletionWanted, this, &FieldTools::eraseSelection);
    connect(&view, &FormView::fieldDrawn, this, [this](const cv::Rect& box) {
        emit edited(tr("Draw field"), [box](Form& form) {
            const auto count = std::ssize(form.frames);
            addField(form, box);
            return std::ssize(form.frames) > count ? std::vector{static_cast<int>(count)} : std::vector<int>();
        });
    });
    connect(&view, &FormView::resizeWanted, this, &FieldTools::resizeSelection);
    connect(&view, &FormView::splitWanted, this, &FieldTools::split);
    connect(&view, &FormView::joinWanted, this, [this](int first, int second) { join({first, second}); });
}

void FieldTools::eraseSelection()
{
    std::vector<int> frames = m_view.selection();
    std::ranges::sort(frames, std::greater());
    emit edited(tr("Delete frame"), [frames](Form& form) {
        for (const int frame : frames)
            eraseFrame(form, frame);
        return std::vector<int>();
    });
}

void FieldTools::join(std::vector<int> frames)
{
    std::sort(frames.begin() + 1, frames.end(), std::greater());
    emit edited(tr("Join frames"), [frames](Form& form) {
        int kept = frames.front();
        for (const int taken : std::span(frames).subspan(1)) {
            joinFrames(form, kept, taken);
            kept -= taken < kept ? 1 : 0;
        }
        return std::vector{kept};
    });
}

void FieldTools::resizeSelection(int frame, const cv::Rect& box)
{
    emit edited(tr("Resize frame"), [frame, box, frames = m_view.selection()](Form& form) {
        const cv::Rect old = form.frames[frame].box;
        for (const int other : frames)
            resizeFrame(form, other, form.frames[other].box + (box.tl() - old.tl()) + (box.size() - old.size()));
        return frames;
    });
}

void FieldTools::split(int frame, bool sideBySide, int at)
{
    const std::vector<int>& selection = m_view.selection();
    emit edited(tr("Split frame"),
                [=, frames = std::ranges::count(selection, frame) > 0 ? selection : std::vector{frame}](Form& form) {
                    for (const int other : frames)
                        splitFrame(form, other, sideBySide, at);
                    return frames;
                });
}

} // namespace midashi::gui
