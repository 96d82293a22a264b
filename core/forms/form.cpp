#include "core/forms/form.h"

#include <algorithm>
#include <map>
#include <set>

namespace midashi {

std::vector<std::string> Form::labelsOf(std::size_t field) const
{
    std::vector<std::string> labels;
    for (const std::int32_t link : frames[field].links)
        labels.push_back(frames[link].label);
    labels.push_back(frames[field].label);
    std::erase(labels, "");
    return labels;
}

std::vector<std::size_t> Form::fields() const
{
    constexpr int SameRow = 10;
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < frames.size(); ++i)
        if (frames[i].role == Role::Field)
            found.push_back(i);
    std::ranges::stable_sort(found, {}, [this](std::size_t i) { return frames[i].box.y; });
    for (auto first = found.begin(); first != found.end();) {
        const auto last = std::find_if(first, found.end(),
                                       [&](std::size_t i) { return frames[i].box.y > frames[*first].box.y + SameRow; });
        std::ranges::stable_sort(first, last, {}, [this](std::size_t i) { return frames[i].box.x; });
        first = last;
    }
    return found;
}

std::vector<std::string> Form::fieldNames() const
{
    std::vector<std::string> names;
    std::map<std::string, int> uses;
    for (const std::size_t field : fields()) {
        std::string title;
        for (const std::string& label : labelsOf(field))
            title.append(title.empty() ? "" : " / ").append(label);
        ++uses[names.emplace_back(std::move(title))];
    }
    std::set<std::string> taken(names.begin(), names.end());
    std::map<std::string, int> numbers;
    for (std::string& title : names) {
        if (!title.empty() && uses[title] == 1)
            continue;
        const std::string stem = title;
        do
            title = std::string(stem).append(stem.empty() ? "#" : " #").append(std::to_string(++numbers[stem]));
        while (!taken.insert(title).second);
    }
    return names;
}

void Form::setRole(std::size_t frame, Role role)
{
    Frame& changed = frames[frame];
    changed.role = role;
    if (role != Role::Field)
        changed.links.clear();
    if (role == Role::Label && changed.label.empty())
        for (const Printed& printed : changed.printed)
            changed.label += printed.text;
    if (role != Role::Label)
        for (Frame& other : frames)
            std::erase(other.links, static_cast<std::int32_t>(frame));
}

void Form::toggleLink(std::size_t field, std::size_t label)
{
    const auto link = static_cast<std::int32_t>(label);
    if (frames[field].role == Role::Field && frames[label].role == Role::Label &&
        std::erase(frames[field].links, link) == 0)
        frames[field].links.push_back(link);
}

} // namespace midashi
