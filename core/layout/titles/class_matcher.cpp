#include "core/layout/titles/class_matcher.h"

#include "core/image/resample.h"
#include "core/layout/titles/names.h"
#include "core/support/unicode.h"

#include <map>

namespace midashi {
namespace {

/// The rows of each field that was found.
using Fields = std::map<std::string, std::pair<const FieldRule*, std::vector<std::size_t>>>;

/// So many first lines are tried for a required field before its class is given up.
constexpr std::size_t MostStarts = 4;
constexpr int MostAttempts = 200;
/// Rows whose ems differ by more than this share are of different type.
constexpr float SizeTolerance = 0.13F;

std::u32string plain(const std::string& text)
{
    return folded(toUtf32(text));
}

bool holdsAny(const Line& line, const std::vector<std::string>& words)
{
    const std::u32string text = plain(line.text());
    return std::ranges::any_of(words,
                               [&](const std::string& word) { return text.find(plain(word)) != std::u32string::npos; });
}

class Matcher {
    using Content = FieldRule::Content;

public:
    Matcher(PageRows& rows, const LayoutClass& layout) : m_rows(rows), m_rules(layout.rules) {}

    /// Finds the fields of the rules from `index` on, going back to other starts when a required one is missing.
    // NOLINTNEXTLINE(misc-no-recursion): no deeper than a class has rules.
    std::optional<Fields> match(std::size_t index = 0, const Fields& found = {})
    {
        if (index == m_rules.size())
            return found;
        const FieldRule& rule = m_rules[index];
        if (found.contains(rule.name))
            return match(index + 1, found);
        std::size_t tried = 0;
        for (const std::size_t start : startsFor(rule, found)) {
            if (!opens(rule, start))
                continue;
            Fields more = found;
            more[rule.name] = {&rule, rowsFrom(start, rule, found)};
            if (std::optional<Fields> all = match(index + 1, more))
                return all;
            if (!rule.required || ++tried == MostStarts || ++m_attempts > MostAttempts)
                return {};
        }
        return rule.required ? std::nullopt : match(index + 1, found);
    }

private:
    static bool isTaken(std::size_t row, const Fields& found)
    {
        return std::ranges::any_of(
            found, [row](const auto& field) { return std::ranges::count(field.second.second, row) > 0; });
    }

    /// The rows that lie right, in the order in which to try them. None has to be read for this.
    std::vector<std::size_t> startsFor(const FieldRule& rule, const Fields& found) const
    {
        const auto above = found.find(rule.below);
        if (!rule.below.empty() && above == found.end())
            return {};
        std::vector<std::size_t> starts;
        for (std::size_t row = 0; row < m_rows.count(); ++row) {
            const cv::Rect2f box = m_rows.box(row);
            const cv::Point2f middle = centreOf(box);
            const float drop = above == found.end() ? 1 : middle.y - m_rows.box(above->second.second.back()).br().y;
            if (!isTaken(row, found) && !(holdsNames(rule) && isInOtherColumn(box, rule, found)) && drop > 0 &&
                drop <= rule.within * m_rows.bodySize() && rule.across.holds(middle.x / m_rows.pageSize().width) &&
                rule.down.holds(middle.y / m_rows.pageSize().height) &&
                rule.size.holds(box.height / m_rows.bodySize()) && rule.length.holds(box.width / box.height))
                starts.push_back(row);
        }
        if (rule.pick == FieldRule::Pick::Last)
            std::ranges::reverse(starts);
        if (rule.pick == FieldRule::Pick::Largest)
            std::ranges::stable_sort(starts, std::greater(),
                                     [this](std::size_t row) { return m_rows.box(row).height; });
        return starts;
    }

    bool is(Content content, std::size_t row)
    {
        const std::u32string text = toUtf32(m_rows.line(row).text());
        const auto japanese =
            std::ranges::count_if(text, [](char32_t point) { return scriptOf(point) <= Script::Katakana; });
        const auto digits = std::ranges::count(text, Script::Digit, scriptOf);
        if (content == Content::Names)
            return areNames(namesOn(m_rows.bareLine(row), m_rows.image()));
        if (content == Content::Number)
            return digits > 0 && digits < 6 && japanese == 0 && std::ranges::none_of(text, isLatinLetter);
        return (5 * japanese > std::ssize(text)) == (content == Content::Japanese);
    }

    bool suits(const FieldRule& rule, std::size_t row, bool first)
    {
        const Line& line = m_rows.line(row);
        // A title's later lines may be all in the other script, and so may some of the authors.
        const auto fits = [&](Content content) {
            const bool excused = content == Content::Latin || (content == Content::Japanese && holdsNames(rule));
            return (!first && excused) || is(content, row);
        };
        return !line.characters.empty() && !holdsAny(line, rule.lacks) && std::ranges::all_of(rule.contents, fits);
    }

    bool opens(const FieldRule& rule, std::size_t row)
    {
        return suits(rule, row, true) && (rule.has.empty() || holdsAny(m_rows.line(row), rule.has)) &&
               (rule.heading.empty() || headingLength(m_rows.line(row), rule.heading) > 0);
    }

    /// Whether the field above stands over one column of the page, and the box in another.
    bool isInOtherColumn(const cv::Rect2f& box, const FieldRule& rule, const Fields& found) const
    {
        constexpr float MostOffCentre = 0.12F;
        const auto above = found.find(rule.below);
        if (above == found.end())
            return false;
        cv::Rect2f span;
        for (const std::size_t row : above->second.second)
            span |= m_rows.box(row);
        return std::abs(centreOf(span).x / m_rows.pageSize().width - 0.5F) > MostOffCentre &&
               box.x > std::max(span.br().x, m_rows.pageSize().width / 2);
    }

    /// A paragraph that breaks off in mid-sentence goes on in the next column, level with its own beginning.
    void followIntoNextColumn(std::vector<std::size_t>& rows, const FieldRule& rule, const Fields& found)
    {
        constexpr std::size_t FewestRows = 3;
        const char32_t last = firstCodePoint(m_rows.line(rows.back()).characters.back().text);
        if (rows.size() < FewestRows || last == U'.' || last == U'。')
            return;
        const cv::Rect2f top = m_rows.box(rows[0]) | m_rows.box(rows[1]);
        for (std::size_t row = 0; row < m_rows.count(); ++row) {
            const cv::Rect2f box = m_rows.box(row);
            if (box.x < top.br().x || centreOf(box).y < top.y || centreOf(box).y > top.br().y || isTaken(row, found) ||
                std::abs(m_rows.size(row) / m_rows.size(rows.back()) - 1) > SizeTolerance || !suits(rule, row, false))
                continue;
            std::vector<std::size_t> column{row};
            extend(column, 1, rule, found);
            rows.insert(rows.end(), column.begin(), column.end());
            return;
        }
    }

    /// Goes from a row to the like ones above or below it.
    void extend(std::vector<std::size_t>& rows, int step, const FieldRule& rule, const Fields& found)
    {
        const bool names = holdsNames(rule);
        const Line& first = m_rows.line(rows.front());
        // A heading on a line of its own is in other type than its text, and may stand well off.
        bool afterHeading = step > 0 && headingLength(first, rule.heading) == first.characters.size();
        cv::Rect2f last = m_rows.box(rows.back());
        float size = m_rows.size(rows.back());
        int count = static_cast<int>(rows.size());
        for (std::size_t row = rows.back() + step; row < m_rows.count(); row += step) {
            const cv::Rect2f box = m_rows.box(row);
            const float gap = step > 0 ? box.y - last.br().y : last.y - box.br().y;
            const bool level = gap < -0.5F * box.height;
            if (!names && (level || (std::min(box.br().x, last.br().x) < std::max(box.x, last.x) && !afterHeading)))
                continue;
            if (names && (isInOtherColumn(box, rule, found) || (step < 0 && !level)))
                continue;
            if ((!level && count >= rule.rows) || gap > (afterHeading ? 3 : rule.gap) * last.height ||
                isTaken(row, found))
                break;
            const bool alike = afterHeading || std::abs(m_rows.size(row) - size) < SizeTolerance * size;
            if (!alike || !suits(rule, row, false)) {
                if (level || m_rows.line(row).characters.size() < 3)
                    continue;
                break;
            }
            size = std::exchange(afterHeading, false) ? m_rows.size(row) : size;
            count += level ? 0 : 1;
            rows.push_back(row);
            last = box;
        }
    }

    std::vector<std::size_t> rowsFrom(std::size_t start, const FieldRule& rule, const Fields& found)
    {
        std::vector<std::size_t> rows{start};
        // The largest or last row of a field need not be its first.
        if (rule.pick != FieldRule::Pick::First || holdsNames(rule))
            extend(rows, -1, rule, found);
        std::ranges::sort(rows);
        extend(rows, 1, rule, found);
        if (!rule.heading.empty())
            followIntoNextColumn(rows, rule, found);
        return rows;
    }

    PageRows& m_rows;
    const std::vector<FieldRule>& m_rules;
    int m_attempts = 0;
};

} // namespace

std::optional<FoundFields> matchClass(const LayoutClass& layout, PageRows& rows)
{
    const Fields fields = Matcher(rows, layout).match().value_or(Fields());
    if (fields.empty())
        return std::nullopt;
    FoundFields found{layout.name, {}};
    for (const FieldRule& rule : layout.rules) {
        if (std::ranges::any_of(found.fields, [&](const FoundField& field) { return field.rule.name == rule.name; }))
            continue;
        const auto field = fields.find(rule.name);
        found.fields.push_back(field == fields.end() ? FoundField{rule, {}}
                                                     : FoundField{*field->second.first, field->second.second});
    }
    return found;
}

} // namespace midashi
