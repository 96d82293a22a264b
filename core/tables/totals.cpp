#include "core/tables/totals.h"

#include "core/support/unicode.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

struct Amount {
    double value = 0;
    /// The most by which rounding has changed it.
    double rounding = 0;
};

/// Digits or kanji digits, with grouping, a sign and a currency. A dash alone stands for nought.
std::optional<Amount> amountOf(const std::string& text)
{
    constexpr std::u32string_view Digits = U"0123456789〇一二三四五六七八九";
    constexpr std::u32string_view Negative = U"-−–—―△▲(";
    constexpr std::u32string_view Ignored = U",、 ¥$€£円人)+";
    double value = 0;
    double unit = 0;
    int digits = 0;
    bool negative = false;
    for (const char32_t character : toUtf32(text)) {
        if (const std::size_t index = Digits.find(character); index != Digits.npos) {
            value = 10 * value + static_cast<double>(index % 10);
            unit /= 10;
            ++digits;
        } else if ((character == U'.' || character == U'・') && unit == 0) {
            unit = 1;
        } else if (digits == 0 && Negative.find(character) != Negative.npos) {
            negative = true;
        } else if (Ignored.find(character) == Ignored.npos) {
            return {};
        }
    }
    if (digits == 0 && !negative)
        return {};
    return Amount{(negative ? -value : value) * (unit > 0 ? unit : 1), unit / 2};
}

bool namesTotal(const std::string& text)
{
    const std::u32string label = folded(toUtf32(text));
    const auto endsWith = [&](std::u32string_view word) { return label.ends_with(word); };
    return label == U"計" || label.starts_with(U"total") ||
           std::ranges::any_of(
               std::array{U"合計", U"小計", U"総計", U"總計", U"総数", U"總數", U"総額", U"total", U"summe"}, endsWith);
}

/// Checks the rows of totals. For the columns it is given the table transposed.
class RowTotals {
public:
    /// `places` has the index of the cell that begins at each row and column, or -1.
    RowTotals(cv::Mat1i places, const std::vector<std::string>& texts)
        : m_places(std::move(places)), m_named(m_places.rows)
    {
        std::ranges::transform(texts, std::back_inserter(m_amounts), amountOf);
        for (int row = 0; row < m_places.rows; ++row)
            m_named[row] = std::any_of(m_places[row], m_places[row] + m_places.cols,
                                       [&](int cell) { return cell >= 0 && namesTotal(texts[cell]); });
    }

    void addFailures(std::vector<Sum>& failures) const
    {
        for (int row = 0; row < m_places.rows; ++row) {
            if (!m_named[row] && row + 1 < m_places.rows)
                continue;
            Verdict best;
            for (const std::vector<int>& parts : possibleParts(row))
                if (Verdict verdict = verdictOn(row, parts);
                    std::pair(verdict.held, best.held + best.failed.size() == 0) > std::pair(best.held, false))
                    best = std::move(verdict);
            // A label alone is believed only where there is no other column to confirm which rows are summed.
            if (best.held > best.failed.size() || (m_named[row] && best.failed.size() == 1))
                std::ranges::move(best.failed, std::back_inserter(failures));
        }
    }

private:
    struct Verdict {
        std::size_t held = 0;
        std::vector<Sum> failed;
    };

    /// The rows since the last total, without it and with it; those up to the next; all the items before it; and all
    /// the totals before it. A header of years may stand above them, so the first row may be left out.
    std::vector<std::vector<int>> possibleParts(int total) const
    {
        std::vector<int> since;
        std::vector<int> items;
        std::vector<int> totals;
        for (int row = 0; row < total; ++row) {
            (m_named[row] ? totals : items).push_back(row);
            since.push_back(row);
            if (m_named[row])
                since.clear();
        }
        std::vector<int> after;
        for (int row = total + 1; row < m_places.rows && !m_named[row]; ++row)
            after.push_back(row);
        std::vector<int> carried = since;
        if (!totals.empty())
            carried.push_back(totals.back());
        std::vector<std::vector<int>> choices{carried, since, after, items, totals};
        if (!items.empty())
            choices.emplace_back(items.begin() + 1, items.end());
        return choices;
    }

    const Amount* amountAt(int row, int column) const
    {
        const int cell = m_places(row, column);
        return cell >= 0 && m_amounts[cell] ? &*m_amounts[cell] : nullptr;
    }

    Verdict verdictOn(int row, const std::vector<int>& parts) const
    {
        Verdict verdict;
        for (int column = 0; column < m_places.cols; ++column) {
            const Amount* total = amountAt(row, column);
            if (total == nullptr)
                continue;
            Sum cells{static_cast<std::size_t>(m_places(row, column))};
            Amount rest = *total;
            double largest = 0;
            for (const int part : parts) {
                if (const Amount* amount = amountAt(part, column)) {
                    cells.push_back(m_places(part, column));
                    rest = {rest.value - amount->value, rest.rounding + amount->rounding};
                    largest = std::max(largest, amount->value);
                }
            }
            if (cells.size() < 3)
                continue;
            // In a column of rates or means, the "total" lies among its parts.
            const bool isMean = total->rounding > 0 && total->value <= largest;
            if (std::abs(rest.value) <= rest.rounding + 1e-6)
                ++verdict.held;
            else if (!isMean)
                verdict.failed.push_back(std::move(cells));
        }
        return verdict;
    }

    cv::Mat1i m_places;
    std::vector<bool> m_named;
    std::vector<std::optional<Amount>> m_amounts;
};

} // namespace

std::vector<Sum> failedSums(const TableGrid& grid, const std::vector<std::string>& texts)
{
    cv::Mat1i places(grid.rows, grid.columns, -1);
    for (int i = 0; i < std::ssize(grid.cells); ++i)
        places(grid.cells[i].row, grid.cells[i].column) = i;
    std::vector<Sum> failures;
    RowTotals(places, texts).addFailures(failures);
    RowTotals(places.t(), texts).addFailures(failures);
    return failures;
}

} // namespace midashi
