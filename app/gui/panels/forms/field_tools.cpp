#include "app/gui/panels/forms/field_tools.h"

#include "core/forms/register/field_editing.h"
#include "widgets/forms/form_view.h"

namespace midashi::gui {

using widgets::FormView;

FieldTools::FieldTools(FormView& view, QWidget* parent) : QToolBar(tr("Fields"), parent)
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
        connect(action, &QAction::triggered, &view, [&view, chosen = tool](bool on) {
            view.setTool(on ? chosen : Tool::Select);
            view.setFocus();
        });
        connect(&view, &FormView::toolChanged, action,
                [&view, action, own = tool] { action->setChecked(view.tool() == own); });
    }
    QAction* repeat = addAction(tr("Repeat Row Down"), this, [this, &view] {
        emit edited(tr("Repeat row"),
                    [frame = view.selected()](Form& form) { return static_cast<int>(repeatRowDown(form, frame)); });
    });
    repeat->setObjectName("repeat-row");
    repeat->setToolTip(tr("Gives the rows below the same fields as the selected row."));
    QAction* remove = addAction(tr("Delete Frame"), this, [this, &view] { erase(view.selected()); });
    remove->setObjectName("delete-frame");

    for (QAction* action : {repeat, remove}) {
        action->setEnabled(false);
        connect(&view, &FormView::selectionChanged, action,
                [&view, action] { action->setEnabled(view.selected() >= 0); });
    }
    connect(&view, &FormView::deletionWanted, this, &FieldTools::erase);
    connect(&view, &FormView::fieldDrawn, this, [this](const cv::Rect& box) {
        emit edited(tr("Draw field"), [box](Form& form) {
            const auto count = std::ssize(form.frames);
            addField(form, box);
            return std::ssize(form.frames) > count ? static_cast<int>(count) : -1;
        });
    });
    connect(&view, &FormView::resizeWanted, this, [this](int frame, const cv::Rect& box) {
        emit edited(tr("Resize frame"), [=](Form& form) {
            resizeFrame(form, frame, box);
            return frame;
        });
    });
    connect(&view, &FormView::splitWanted, this, [this](int frame, bool sideBySide, int at) {
        emit edited(tr("Split frame"), [=](Form& form) {
            splitFrame(form, frame, sideBySide, at);
            return frame;
        });
    });
    connect(&view, &FormView::joinWanted, this, [this](int first, int second) {
        emit edited(tr("Join frames"), [=](Form& form) {
            joinFrames(form, first, second);
            return first - (second < first ? 1 : 0);
        });
    });
}

void FieldTools::erase(int frame)
{
    emit edited(tr("Delete frame"), [frame](Form& form) {
        eraseFrame(form, frame);
        return -1;
    });
}

} // namespace midashi::gui
