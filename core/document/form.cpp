#include "core/document/form.h"

#include <algorithm>
#include <map>
#include <set>

namespace midashi {
namespace {

constexpr int SameRow = 10;

} // namespace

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
    const std::vector<std::size_t> all = fields();
    std::vector<std::string> names;
    // For each title, the rows in which it occurs, as indices into `names`.
    std::map<std::string, std::vector<std::vector<std::size_t>>> uses;
    for (const std::size_t field : all) {
        const std::string& given = frames[field].column.name;
        std::string title;
        for (const std::string& label : given.empty() ? labelsOf(field) : std::vector{given})
            title.append(title.empty() ? "" : " / ").append(label);
        auto& rows = uses[title];
        if (rows.empty() || frames[field].box.y > frames[all[rows.back().front()]].box.y + SameRow)
            rows.emplace_back();
        rows.back().push_back(names.size());
        names.push_back(std::move(title));
    }
    std::set<std::string> taken(names.begin(), names.end());
    for (const auto& [title, rows] : uses) {
        const bool wide = std::ranges::any_of(rows, [](const auto& row) { return row.size() > 1; });
        if (!title.empty() && rows.size() == 1 && !wide)
            continue;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (std::size_t column = 0; column < rows[row].size(); ++column) {
                std::string& numbered = names[rows[row][column]];
                numbered.append(title.empty() ? "#" : " #")
                    .append(std::to_string((rows.size() > 1 ? row : column) + 1));
                if (wide && rows.size() > 1)
                    numbered.append(".").append(std::to_string(column + 1));
                while (!taken.insert(numbered).second)
                    numbered += '\'';
            }
        }
    }
    return names;
}

std::vector<FormColumn> Form::columns() const
{
    std::vector<std::string> names = fieldNames();
    std::vector<FormColumn> all;
    for (const std::size_t field : fields())
        all.push_back({field, std::move(names[all.size()]), frames[field].column.omitted});
    std::ranges::stable_sort(all, {}, [this](const FormColumn& column) {
        const std::int32_t place = frames[column.field].column.place;
        return std::pair(place <= 0, place);
    });
    return all;
}

std::vector<FormColumn> Form::exportedColumns() const
{
    std::vector<FormColumn> exported = columns();
    std::erase_if(exported, [](const FormColumn& column) { return column.omitted; });
    return exported;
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
