#include "core/forms/register/field_editing.h"

#include "core/image/resample.h"

#include <functional>
#include <optional>

namespace midashi {
namespace {

bool isLargeEnough(const cv::Rect& box)
{
    return std::min(box.width, box.height) >= SmallestFieldSide;
}

/// The preprinted characters of all frames that lie in this box, without duplicates.
std::vector<Printed> printedIn(const cv::Rect& box, const Form& form)
{
    std::vector<Printed> found;
    for (const Frame& frame : form.frames)
        for (const Printed& printed : frame.printed)
            if (box.contains(centreOf(printed.box)) && std::ranges::count(found, printed) == 0)
                found.push_back(printed);
    return found;
}

/// A comb field keeps its cell width.
void reshape(Frame& frame, const cv::Rect& box, const Form& form)
{
    if (frame.cells > 1)
        frame.cells = std::clamp(cvRound(1.0 * frame.cells * box.width / frame.box.width), 1, box.width);
    frame.printed = printedIn(box, form);
    frame.box = box;
}

/// The gap from a label on the left of the box or above it; nothing if it is neither, or is too far away.
std::optional<int> gapBetween(const cv::Rect& label, const cv::Rect& box)
{
    constexpr int Farthest = 150;
    const cv::Point middle = centreOf(label);
    std::optional<int> gap;
    if (middle.y >= box.y && middle.y < box.br().y && middle.x < box.x)
        gap = box.x - label.br().x;
    else if (middle.x >= box.x && middle.x < box.br().x && middle.y < box.y)
        gap = box.y - label.br().y;
    return gap < Farthest ? gap : std::nullopt;
}

/// The fields whose middles lie in this box.
std::vector<std::size_t> fieldsIn(const cv::Rect& box, const Form& form)
{
    std::vector<std::size_t> found = form.fields();
    std::erase_if(found, [&](std::size_t i) { return !box.contains(centreOf(form.frames[i].box)); });
    return found;
}

cv::Rect extentOf(const std::vector<std::size_t>& frames, const Form& form)
{
    cv::Rect extent;
    for (const std::size_t i : frames)
        extent |= form.frames[i].box;
    return extent;
}

bool isBeside(const Frame& label, const cv::Rect& row)
{
    return centreOf(label.box).y >= row.y && centreOf(label.box).y < row.br().y;
}

} // namespace

void addField(Form& form, const cv::Rect& box)
{
    Frame field{box & boundsOf(form.blank)};
    if (!isLargeEnough(field.box) || form.frames.size() >= Form::MaxFrames)
        return;
    field.printed = printedIn(field.box, form);
    std::optional<int> nearest;
    for (std::int32_t i = 0; i < std::ssize(form.frames); ++i) {
        const std::optional<int> gap = gapBetween(form.frames[i].box, field.box);
        if (form.frames[i].role == Role::Label && gap && (!nearest || gap < nearest)) {
            nearest = gap;
            field.links = {i};
        }
    }
    form.frames.push_back(std::move(field));
}

void resizeFrame(Form& form, std::size_t frame, const cv::Rect& box)
{
    if (const cv::Rect onPage = box & boundsOf(form.blank); isLargeEnough(onPage))
        reshape(form.frames[frame], onPage, form);
}

void splitFrame(Form& form, std::size_t frame, bool sideBySide, int at)
{
    Frame second = form.frames[frame];
    const cv::Rect whole = second.box;
    const cv::Rect before =
        whole & (sideBySide ? cv::Rect(0, whole.y, at, whole.height) : cv::Rect(whole.x, 0, whole.width, at));
    const cv::Rect after(sideBySide ? cv::Point(at, whole.y) : cv::Point(whole.x, at), whole.br());
    if (!isLargeEnough(before) || !isLargeEnough(after) || (after & whole) != after || after == whole ||
        before == whole || form.frames.size() >= Form::MaxFrames)
        return;
    reshape(second, after, form);
    reshape(form.frames[frame], before, form);
    form.frames.push_back(std::move(second));
}

void joinFrames(Form& form, std::size_t first, std::size_t second)
{
    if (first == second)
        return;
    Frame& kept = form.frames[first];
    const Frame& taken = form.frames[second];
    reshape(kept, kept.box | taken.box, form);
    if (kept.label.empty() && kept.role == taken.role)
        kept.label = taken.label;
    if (kept.role == Role::Field && kept.links.empty())
        kept.links = taken.links;
    // Links to the second label now go to the first.
    for (Frame& other : form.frames)
        if (kept.role == Role::Label && std::ranges::count(other.links, static_cast<std::int32_t>(first)) == 0)
            std::ranges::replace(other.links, static_cast<std::int32_t>(second), static_cast<std::int32_t>(first));
    eraseFrame(form, second);
}

std::size_t repeatRowDown(Form& form, std::size_t field)
{
    const cv::Rect own = form.frames[field].box;
    const std::vector<std::size_t> model = fieldsIn({0, own.y, form.blank.cols, own.height}, form);
    const cv::Rect first = extentOf(model, form);
    std::vector<std::size_t> replaced;
    std::vector<Frame> made;
    for (cv::Rect above = first; !model.empty();) {
        const std::vector<std::size_t> old = fieldsIn({first.x, above.br().y, first.width, first.height * 5 / 4}, form);
        const cv::Rect row = extentOf(old, form);
        if (old.empty() || 4 * std::abs(row.height - first.height) > first.height)
            break;
        for (const std::size_t i : model) {
            Frame& copy = made.emplace_back(form.frames[i]);
            copy.column.place = form.frames[old.front()].column.place;
            reshape(copy, (copy.box + cv::Point(0, row.y - first.y)) & boundsOf(form.blank), form);
            std::erase_if(copy.links, [&](std::int32_t link) { return isBeside(form.frames[link], first); });
            std::ranges::copy_if(
                form.frames[old.front()].links, std::inserter(copy.links, copy.links.begin()), [&](std::int32_t link) {
                    return isBeside(form.frames[link], row) && std::ranges::count(copy.links, link) == 0;
                });
        }
        replaced.insert(replaced.end(), old.begin(), old.end());
        above = row;
    }
    std::erase_if(made, [](const Frame& frame) { return !isLargeEnough(frame.box); });
    if (form.frames.size() + made.size() > Form::MaxFrames + replaced.size())
        return field;
    form.frames.insert(form.frames.end(), made.begin(), made.end());
    std::ranges::sort(replaced, std::greater());
    for (const std::size_t i : replaced) {
        eraseFrame(form, i);
        field -= i < field ? 1 : 0;
    }
    return field;
}

void moveColumns(Form& form, const std::vector<std::size_t>& fields, std::size_t place)
{
    const auto stays = [&](const FormColumn& column) { return std::ranges::count(fields, column.field) == 0; };
    std::vector<FormColumn> columns = form.columns();
    const auto target = columns.begin() + static_cast<std::ptrdiff_t>(std::min(place, columns.size()));
    std::stable_partition(columns.begin(), target, stays);
    std::stable_partition(target, columns.end(), std::not_fn(stays));
    for (std::int32_t next = 0; const FormColumn& column : columns)
        form.frames[column.field].column.place = ++next;
}

void eraseFrame(Form& form, std::size_t frame)
{
    const auto gone = static_cast<std::int32_t>(frame);
    form.frames.erase(form.frames.begin() + gone);
    for (Frame& other : form.frames) {
        std::erase(other.links, gone);
        for (std::int32_t& link : other.links)
            link -= link > gone ? 1 : 0;
    }
}

} // namespace midashi
