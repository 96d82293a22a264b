#include "core/io/export/article_index.h"

#include "core/io/export/page_flow.h"
#include "core/io/export/page_tree.h"
#include "core/io/qt_bridge.h"

#include <QDate>
#include <QRegularExpression>

namespace midashi {
namespace {

/// In figures, or in kanji with or without tens: 29, 二九, 二十九, 廿九.
int numberIn(QString text)
{
    constexpr QStringView Digits = u"0123456789〇一二三四五六七八九";
    text.replace(u'元', u'一')
        .replace(u'○', u'〇')
        .replace(u'廿', QStringLiteral("二十"))
        .replace(u'卅', QStringLiteral("三十"));
    int tens = 0;
    int value = 0;
    for (const QChar digit : std::as_const(text)) {
        if (digit == u'十')
            tens = 10 * std::max(std::exchange(value, 0), 1);
        else
            value = 10 * value + static_cast<int>(Digits.indexOf(digit) % 10);
    }
    return tens + value;
}

std::string isoDate(int year, int month, int day)
{
    const QDate date(year, month, std::max(day, 1));
    return year < 1500 || year > 2200 ? std::string()
                                      : date.toString(day > 0 ? u"yyyy-MM-dd" : u"yyyy-MM").toStdString();
}

/// Takes the date out of the text; empty if there is none.
std::string takeDate(QString& text)
{
    static const QRegularExpression japanese(
        QStringLiteral(R"((明治|大正|昭和|平成|令和)?\s*(%1|元)\s*年(?:\s*\([^)]*\))?\s*(%1)\s*月(?:\s*(%1)\s*日)?)")
            .arg(u"[0-9〇○一二三四五六七八九十廿卅]{1,4}"));
    static const QRegularExpression english(
        QStringLiteral(
            R"((?:\b(\d\d?)\s+)?\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?(?:\s+(\d\d?)(?:st|nd|rd|th)?)?[,.]?\s+(\d{4})\b)"),
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression figures(
        QStringLiteral(R"((?<!\d)(\d{4})[./-]\s?(\d\d?)(?:[./-]\s?(\d\d?))?(?!\d))"));
    static const QHash<QString, int> yearBeforeEra = {{QStringLiteral("明治"), 1867},
                                                      {QStringLiteral("大正"), 1911},
                                                      {QStringLiteral("昭和"), 1925},
                                                      {QStringLiteral("平成"), 1988},
                                                      {QStringLiteral("令和"), 2018}};
    std::string date;
    QRegularExpressionMatch match;
    const auto number = [&](int group) { return numberIn(match.captured(group)); };
    if ((match = japanese.match(text)).hasMatch()) {
        date = isoDate(yearBeforeEra.value(match.captured(1)) + number(2), number(3), number(4));
    } else if ((match = english.match(text)).hasMatch()) {
        const qsizetype month =
            QStringView(u"janfebmaraprmayjunjulaugsepoctnovdec").indexOf(match.captured(2).toLower()) / 3;
        date = isoDate(number(4), static_cast<int>(month) + 1, std::max(number(1), number(3)));
    } else if ((match = figures.match(text)).hasMatch()) {
        date = isoDate(number(1), number(2), number(3));
    }
    if (!date.empty())
        text.replace(match.capturedStart(), match.capturedLength(), u' ');
    return date;
}

std::string issueNumberIn(const QString& text)
{
    static const QRegularExpression number(
        QStringLiteral(R"((?|([0-9〇○一二三四五六七八九十百千万萬]+)\s*[号號]|\bNo\.?\s*(\d+)))"),
        QRegularExpression::CaseInsensitiveOption);
    return number.match(text).captured(1).toStdString();
}

/// Without what else stands in a running head: the weekday, the issue's number, postal notices and brackets.
std::string paperIn(QString text)
{
    static const QRegularExpression others(
        QStringLiteral(
            R"(\([^)]*\)|.曜日?|\b\w+day\b|第?\s*[0-9〇一二三四五六七八九十百千]+\s*[号號版面頁]|\d+\s*[年月日]|[発發]行|第.種郵便物認可|\b(No|Vol)\.?\s*\d+|[()「」『』])"),
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression name(QStringLiteral(R"(\p{L}.*\p{L})"));
    static const QRegularExpression chapter(QStringLiteral(R"(^\s*(第\s*\w{1,3}\s*[編章節]|chapter\b))"),
                                            QRegularExpression::CaseInsensitiveOption |
                                                QRegularExpression::UseUnicodePropertiesOption);
    return text.contains(chapter) ? std::string()
                                  : name.match(text.remove(others)).captured().simplified().toStdString();
}

void addParagraph(std::string& text, const std::string& more)
{
    text.append(text.empty() ? "" : "\n").append(more);
}

std::string rowsOfTable(const FlowItem& table)
{
    std::string text;
    for (std::size_t i = 0; i < table.cells.size(); ++i)
        text.append(i == 0                                                   ? ""
                    : table.grid.cells[i].row != table.grid.cells[i - 1].row ? "\n"
                                                                             : "\t")
            .append(table.cells[i].plain());
    return text;
}

} // namespace

Publication publicationOf(const PageText& page)
{
    Publication issue = page.publication;
    const PageTree tree(page);
    // A masthead's date line is often no running head, but other text outside the articles may be anything.
    for (const BlockKind kind : {BlockKind::RunningHead, BlockKind::Other}) {
        for (const ArticleNode& article : tree.articles()) {
            for (const BlockNode& block : article.blocks) {
                for (const Line& line :
                     block.kind == kind && article.number == 0 ? block.lines : std::span<const Line>()) {
                    QString text = toQString(line.text());
                    const bool isPermit = text.contains(u"認可");
                    if (const std::string date = takeDate(text); issue.date.empty() && !isPermit)
                        issue.date = date;
                    if (issue.issue.empty() && kind == BlockKind::RunningHead)
                        issue.issue = issueNumberIn(text);
                    if (issue.paper.empty() && kind == BlockKind::RunningHead)
                        issue.paper = paperIn(text);
                }
            }
        }
    }
    return issue;
}

std::vector<ArticleEntry> articleEntriesOf(const PageText& page)
{
    Outliner outliner;
    std::vector<ArticleEntry> entries;
    for (const FlowArticle& article : flowOf(page, outliner)) {
        if (article.number == 0)
            continue;
        const auto isHeading = [](const FlowItem& item) { return item.kind == BlockKind::Heading; };
        // Of the headings before the text, the one of the highest rank.
        const auto text = std::ranges::find(article.items, BlockKind::Paragraph, &FlowItem::kind);
        const auto main = std::ranges::min_element(article.items.begin(), text, {}, [&](const FlowItem& item) {
            return std::pair(!isHeading(item), item.level);
        });
        ArticleEntry& entry = entries.emplace_back(
            ArticleEntry{.number = article.number, .doubtfulCharacters = article.doubtfulCharacters});
        for (auto item = article.items.begin(); item != article.items.end(); ++item) {
            if (isHeading(*item))
                addParagraph(item == main ? entry.headline : entry.subheadlines, item->text.plain());
            else if (item->kind != BlockKind::Picture)
                addParagraph(item->kind == BlockKind::Caption ? entry.captions : entry.body,
                             item->kind == BlockKind::Table ? rowsOfTable(*item) : item->text.plain());
        }
    }
    return entries;
}

std::vector<ArticleRow> articleRowsOf(const PageText& page)
{
    const Publication issue = publicationOf(page);
    std::vector<ArticleRow> rows;
    for (const ArticleEntry& entry : articleEntriesOf(page))
        rows.push_back({page.file.string(), std::to_string(page.page + 1), std::to_string(entry.number), issue.paper,
                        issue.date, entry.headline, entry.subheadlines, entry.body, entry.captions,
                        std::to_string(entry.doubtfulCharacters)});
    return rows;
}

} // namespace midashi
