#include "core/layout/titles/layout_description.h"

#include "core/support/error.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

namespace midashi {
namespace {

using Words = std::vector<std::string>;

constexpr std::size_t MostRules = 32;

void require(bool holds)
{
    if (!holds)
        throw std::invalid_argument("bad line");
}

std::string_view stripped(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

Words split(std::string_view text, std::string_view separators)
{
    Words words;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        if (const std::string_view word = stripped(text.substr(0, end)); !word.empty())
            words.emplace_back(word);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return words;
}

float numberOf(std::string_view word)
{
    float number = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
    require(error == std::errc() && end == word.end() && number >= 0 && number <= 1e6F);
    return number;
}

FieldRule::Range rangeOf(std::string_view value)
{
    const Words words = split(value, " \t");
    require(words.size() == 1 || words.size() == 2);
    FieldRule::Range range{numberOf(words.front())};
    if (words.size() == 2)
        range.most = numberOf(words.back());
    require(range.least <= range.most);
    return range;
}

template <class Value>
Value lookUp(const std::map<std::string_view, Value>& table, std::string_view word)
{
    const auto found = table.find(word);
    require(found != table.end());
    return found->second;
}

void setProperty(LayoutClass& layout, std::string_view key, std::string_view value)
{
    using Content = FieldRule::Content;
    using Pick = FieldRule::Pick;
    FieldRule& rule = layout.rules.back();
    const std::map<std::string_view, FieldRule::Range*> ranges = {
        {"across", &rule.across}, {"down", &rule.down}, {"size", &rule.size}, {"length", &rule.length}};
    const std::map<std::string_view, Words*> lists = {
        {"heading", &rule.heading}, {"has", &rule.has}, {"lacks", &rule.lacks}};
    require(value.empty() == (key == "required"));
    if (key == "required") {
        rule.required = true;
    } else if (key == "pick") {
        rule.pick = lookUp<Pick>({{"first", Pick::First}, {"last", Pick::Last}, {"largest", Pick::Largest}}, value);
    } else if (key == "is") {
        for (const std::string& word : split(value, " \t"))
            rule.contents.push_back(lookUp<Content>({{"latin", Content::Latin},
                                                     {"japanese", Content::Japanese},
                                                     {"names", Content::Names},
                                                     {"number", Content::Number}},
                                                    word));
    } else if (key == "below") {
        require(std::any_of(layout.rules.begin(), layout.rules.end() - 1,
                            [&](const FieldRule& earlier) { return earlier.name == value; }));
        rule.below = value;
    } else if (key == "rows") {
        rule.rows = static_cast<int>(numberOf(value));
        require(rule.rows > 0);
    } else if (ranges.contains(key)) {
        *ranges.at(key) = rangeOf(value);
    } else if (lists.contains(key)) {
        std::ranges::copy(split(value, "|"), std::back_inserter(*lists.at(key)));
    } else {
        *lookUp<float*>({{"within", &rule.within}, {"gap", &rule.gap}}, key) = numberOf(value);
    }
}

void parseLine(std::string_view line, std::vector<LayoutClass>& layouts)
{
    const std::string_view key = line.substr(0, line.find_first_of(" \t"));
    const std::string value(stripped(line.substr(key.size())));
    if (key == "class") {
        require(!value.empty());
        layouts.push_back({value, {}});
    } else if (key == "field") {
        require(!value.empty() && !layouts.empty() && layouts.back().rules.size() < MostRules);
        layouts.back().rules.push_back({value});
    } else {
        require(!layouts.empty() && !layouts.back().rules.empty());
        setProperty(layouts.back(), key, value);
    }
}

} // namespace

std::vector<LayoutClass> parseLayouts(const std::vector<std::string>& lines, const std::filesystem::path& path)
{
    std::vector<LayoutClass> layouts;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::string_view line = stripped(lines[i]);
        try {
            if (!line.empty() && !line.starts_with('#'))
                parseLine(line, layouts);
        } catch (const std::invalid_argument&) {
            throw FileError(path, Cause::BadRow, std::to_string(i + 1).append(": ").append(line));
        }
    }
    std::erase_if(layouts, [](const LayoutClass& layout) { return layout.rules.empty(); });
    if (layouts.empty())
        throw FileError(path, Cause::NoLayouts);
    return layouts;
}

} // namespace midashi
