#include "core/layout/tables/entries.h"

#include "core/image/resample.h"
#include "core/layout/detect/joining.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/tables/entry_graph.h"
#include "core/layout/tables/figures.h"
#include "core/support/unicode.h"
#include "core/tables/ruled_table.h"
#include "core/tables/rules.h"

#include <numeric>

namespace midashi {
namespace {

/// In ems: the gap that parts two entries, and the share of a line's breadth that its ink takes up.
constexpr float LeastEntryGap = 0.55F;
constexpr float InkedBreadth = 0.7F;
constexpr float SureLogit = 4;

cv::Rect2f scaledBox(const cv::Rect2f& box, float factor)
{
    return {box.tl() * factor, box.br() * factor};
}

EntryFacts factsOf(const PageLine& piece, Direction rows)
{
    const std::vector<Character>& characters = piece.line.characters;
    const Direction direction = piece.frame.direction;
    const cv::Rect2f box = oriented(cv::Rect2f(piece.line.box()), direction);
    const auto oddsOf = [&](BlockKind kind) { return std::exp(piece.kinds[indexOf(kind)]); };
    const auto figures =
        std::ranges::count_if(characters, [&](const Character& character) { return isPartOfFigure(character, rows); });
    return {scaledBox(oriented(boxAround(centreOf(box), box.width, InkedBreadth * piece.frame.size), direction),
                      1 / TableView::Em),
            piece.frame.size / TableView::Em,
            isVertical(direction),
            static_cast<int>(characters.size()),
            static_cast<float>(figures) / static_cast<float>(characters.size()),
            scriptOf(firstCodePoint(characters.front().text)) == Script::Lower,
            characters.front().text == "(",
            oddsOf(BlockKind::Table),
            oddsOf(BlockKind::Heading) + oddsOf(BlockKind::Caption) + oddsOf(BlockKind::Note)};
}

cv::Mat1b rulesAlong(Direction direction, const cv::Mat1b& rules)
{
    constexpr float Scale = TableFacts::RuleCells / TableView::Em;
    constexpr int ShortestRun = 23;
    const cv::Mat1b runs =
        morphed(rules, cv::MORPH_OPEN, isVertical(direction) ? cv::Size(1, ShortestRun) : cv::Size(ShortestRun, 1));
    const cv::Mat1b reduced = resampled(runs, scaledSize(runs.size(), Scale, Scale)) > 64;
    return isVertical(direction) ? cv::Mat1b(reduced.t()) : reduced;
}

TableFacts factsOf(const std::vector<PageLine>& lines, const TableView& view, const TableInk& ink)
{
    const Direction rows = ink.direction();
    TableFacts table{
        {},
        {rulesAlong(Direction::Vertical, view.allRules()), rulesAlong(Direction::Horizontal, view.allRules())},
        isVertical(rows)};
    const RuleMap rules(view.rules(), 1);
    std::vector<cv::Rect2f> read;
    std::ptrdiff_t latin = 0;
    for (const PageLine& line : lines) {
        for (const Character& character : line.line.characters) {
            read.emplace_back(grown(character.box, 3));
            const char32_t first = firstCodePoint(character.text);
            latin += isLatinLetter(first) ? 1 : isAlphabetic(first) ? -2 : 0;
        }
        const Direction direction = line.frame.direction;
        // A vertical line may be one label, or the ends of many rows.
        const auto isCut = [&](const Character& before, const Character& after) {
            // A full-width point or comma is mostly blank.
            const bool inNumber =
                (before.text == "." || before.text == ",") && scriptOf(firstCodePoint(after.text)) == Script::Digit;
            return (isVertical(direction) && !isVertical(rows)) ||
                   oriented(cv::Point2f(after.box.tl() - before.box.br()), direction).x >
                       (inNumber ? 2 : 1) * LeastEntryGap * TableView::Em ||
                   rules.parts(centreOf(before.box), centreOf(after.box));
        };
        for (const PageLine& piece : line.isRuby() ? std::vector<PageLine>() : cutBetween(line, isCut))
            table.entries.push_back(factsOf(piece, rows));
    }
    table.latin = latin > 0;
    // A lone digit or dash is easily missed. Its ink counts if it lies among the lines.
    cv::Rect2f among;
    for (const PageLine& line : lines)
        among |= likeliest(line.kinds) == BlockKind::Table ? cv::Rect2f(line.line.box()) : cv::Rect2f();
    const BoxIndex index(std::move(read));
    for (const InkMark& mark : ink.marks())
        if ((mark.isBar() || static_cast<float>(mark.box.height) > TableView::Em / 2) &&
            among.contains(centreOf(mark.box)) && index.touching(mark.box).empty())
            table.entries.push_back({scaledBox(
                boxAround(centreOf(mark.box), static_cast<float>(mark.box.width), InkedBreadth * TableView::Em),
                1 / TableView::Em)});
    std::ranges::stable_sort(table.entries, {},
                             [](const EntryFacts& entry) { return std::pair(cvRound(entry.box.y), entry.box.x); });
    return table;
}

/// Whether each of these has several frames, and together they hold nearly all the entries.
bool areComplete(const std::vector<std::vector<cv::Rect>>& tables, const std::vector<cv::Point2f>& entries)
{
    constexpr std::size_t FewestFrames = 4;
    std::ptrdiff_t held = 0;
    for (const std::vector<cv::Rect>& frames : tables) {
        const cv::Rect2f box = std::accumulate(frames.begin(), frames.end(), cv::Rect(), std::bit_or());
        held += frames.size() < FewestFrames
                    ? 0
                    : std::ranges::count_if(entries, [&](cv::Point2f entry) { return box.contains(entry); });
    }
    return 10 * held >= 9 * std::ssize(entries) && tables.front().size() >= FewestFrames;
}

/// `inside` has each entry's logit of being in a cell. Unless it `takesAll`, of tables that stand close together all
/// but one are put outside.
std::vector<cv::Rect> framesAround(const std::vector<cv::Rect2f>& entries, cv::Mat1f& inside, const TableView& view,
                                   bool takesAll)
{
    std::array<std::vector<cv::Point2f>, 2> middles;
    for (int i = 0; i < inside.rows; ++i)
        middles.at(inside(i) > 0 ? 1 : 0).push_back(centreOf(entries[i]));
    const std::vector<std::vector<cv::Rect>> tables = ruledTables(view.rules(), middles[1], middles[0]);
    if (!takesAll && tables.size() > 1 && areComplete(tables, middles[1])) {
        inside = -SureLogit;
        return tables.front();
    }
    std::vector<cv::Rect> all;
    for (const std::vector<cv::Rect>& frames : tables)
        all.insert(all.end(), frames.begin(), frames.end());
    return all;
}

/// The box around the frames, and around the entries that are in cells by their own logits and by those of their
/// line. Where frames hold most of the table, an entry beyond them must be surer.
cv::Rect2f extentOf(const std::vector<cv::Rect2f>& entries, const cv::Mat1f& inside,
                    const std::vector<cv::Rect>& frames)
{
    cv::Rect2f area = std::accumulate(frames.begin(), frames.end(), cv::Rect(), std::bit_or());
    cv::Rect2f widest;
    int balance = 0;
    for (int i = 0; i < inside.rows; ++i) {
        widest |= inside(i) > 0 ? entries[i] : cv::Rect2f();
        balance += inside(i) <= 0 ? 0 : area.contains(centreOf(entries[i])) ? 1 : -2;
    }
    const float least = balance > 0 ? SureLogit : 0;
    const BoxIndex index(entries);
    for (int i = 0; i < inside.rows; ++i) {
        float lead = 0;
        for (const std::size_t other : index.touching({widest.x, centreOf(entries[i]).y, widest.width, 1}))
            lead += inside(static_cast<int>(other)) - least;
        area |= inside(i) > 0 && lead >= 0 ? entries[i] : cv::Rect2f();
    }
    return area;
}

} // namespace

std::optional<TableEvidence> evidenceOf(const std::vector<PageLine>& lines, const TableView& view, const TableInk& ink,
                                        const TableNetwork& network, bool takesAll)
{
    const TableFacts facts = factsOf(lines, view, ink);
    const int count = static_cast<int>(facts.entries.size());
    if (count < 2)
        return {};
    const FeatureGraph graph = graphOf(facts);
    const GraphScores scores = network.relate(graph);
    std::vector<cv::Rect2f> boxes;
    std::ranges::transform(facts.entries, std::back_inserter(boxes),
                           [](const EntryFacts& entry) { return scaledBox(entry.box, TableView::Em); });
    cv::Mat1f inside = scores.kinds.col(TableNetwork::Inside) - scores.kinds.col(TableNetwork::Outside);
    if (takesAll && 2 * cv::countNonZero(inside > 0) < count)
        inside = SureLogit;
    TableEvidence evidence{.frames = framesAround(boxes, inside, view, takesAll), .rules = view.allRules()};
    const cv::Rect2f area = extentOf(boxes, inside, evidence.frames);
    if (std::ranges::none_of(boxes, [&](const cv::Rect2f& box) { return area.contains(centreOf(box)); }))
        return {};
    std::vector<std::optional<std::size_t>> numbers(count);
    for (int i = 0; i < count; ++i) {
        if (area.contains(centreOf(boxes[i]))) {
            numbers[i] = evidence.entries.size();
            evidence.entries.push_back(boxes[i]);
        }
    }
    for (int i = 0; i < std::ssize(graph.pairs); ++i) {
        const auto [first, second] = graph.pairs[i];
        const std::optional<std::size_t> own = numbers[first];
        const std::optional<std::size_t> other = numbers[second];
        if (first > second || !own || !other)
            continue;
        const auto reverse =
            static_cast<int>(std::ranges::lower_bound(graph.pairs, std::pair(second, first)) - graph.pairs.begin());
        const auto meanOf = [&](int relation) {
            return (scores.pairs(i, relation) + scores.pairs(reverse, relation)) / 2;
        };
        evidence.scores.push_back({*own, *other, meanOf(TableNetwork::SameCell), meanOf(TableNetwork::SameRow),
                                   meanOf(TableNetwork::SameColumn)});
    }
    return evidence;
}

} // namespace midashi
