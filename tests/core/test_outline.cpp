#include "core/io/export/exporter.h"
#include "core/layout/order/outline.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPdfBookmarkModel>
#include <QPdfDocument>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

using namespace midashi;
using namespace midashi::test;

namespace {

/// Each line is a block. Type larger than 20 pixels is a headline.
std::vector<Line> pageOf(const std::vector<std::pair<const char*, int>>& texts)
{
    std::vector<Line> lines;
    int y = 10;
    for (const auto& [text, size] : texts) {
        Line& line = lines.emplace_back(Line{.role = size > 20 ? TextRole::Headline : TextRole::Body});
        line.block = line.article = static_cast<int>(lines.size());
        bool space = false;
        for (const char32_t point : toUtf32(text)) {
            const cv::Rect box(10 + size * static_cast<int>(line.characters.size()), y, size, size);
            if (point != U' ')
                line.characters.push_back({toUtf8(point), box, 1, {}, {}, space});
            space = point == U' ';
        }
        y += 2 * size;
    }
    return lines;
}

std::string described(const std::vector<Heading>& headings)
{
    std::string text;
    for (const Heading& heading : headings)
        text.append(heading.level, '#').append(heading.text).append("|");
    return text;
}

} // namespace

class OutlineTest : public QObject {
    Q_OBJECT

private slots:
    void numbersRankHeadingsAcrossPages()
    {
        Outliner outliner;
        COMPARE_TEXT(described(outliner.headingsOn(
                         pageOf({{"A Report", 50}, {"1 Aims", 30}, {"Some text.", 20}, {"1.1 Scope", 20}}))),
                     "#A Report|##1 Aims|###1.1 Scope|");
        COMPARE_TEXT(described(outliner.headingsOn(
                         pageOf({{"1.1.1 Limits", 20}, {"More text.", 20}, {"2 Method", 29}, {"References", 30}}))),
                     "####1.1.1 Limits|##2 Method|##References|");
    }

    void japaneseDivisionsNest()
    {
        COMPARE_TEXT(described(Outliner().headingsOn(
                         pageOf({{"第一章 序論", 30}, {"第2節 目的", 30}, {"本文です。", 20}, {"第二章 方法", 30}}))),
                     "#第一章 序論|##第2節 目的|#第二章 方法|");
    }

    void aLetteredLineIsAHeadingOnlyAboveProse()
    {
        std::vector<Line> page = pageOf({{"B. Method", 20}, {"We read each", 20}, {"line twice.", 20}});
        page[2].continues = true;
        COMPARE_TEXT(described(Outliner().headingsOn(page)), "#B. Method|");
        COMPARE_TEXT(described(Outliner().headingsOn(pageOf({{"A. apples", 20}, {"B. pears", 20}, {"C. plums", 20}}))),
                     "");
    }

    void listsContentsAndDatesAreNoHeadings()
    {
        COMPARE_TEXT(described(Outliner().headingsOn(pageOf({{"1. apples", 20},
                                                             {"2.1 Method 14", 20},
                                                             {"3.5倍になった。", 20},
                                                             {"12月の予定", 20},
                                                             {"2026 was dry", 20}}))),
                     "");
    }

    void aDocumentGetsBookmarksAndAnOutline()
    {
        const Scratch scratch;
        const cv::Mat1b blank(400, 600, 255);
        std::vector<PageText> pages;
        for (const auto& lines :
             {pageOf({{"1 <Aims>", 30}, {"1.1 目的", 24}}), pageOf({{"Text.", 20}, {"2 Method", 30}})})
            pages.push_back({scratch.write(std::to_string(pages.size()) + ".png", encodeImage(blank)), 0, blank.size(),
                             blocksOf(lines, false)});
        writeDocument(Format::Pdf, pages, scratch / "all.pdf");
        QPdfDocument pdf;
        QCOMPARE(pdf.load(pathToQString(scratch / "all.pdf")), QPdfDocument::Error::None);
#ifdef __SANITIZE_ADDRESS__
        // Qt's model of bookmarks, which only this test uses, leaves memory behind in pdfium.
        const __lsan::ScopedDisabler leaksOfQt;
#endif
        QPdfBookmarkModel bookmarks;
        bookmarks.setDocument(&pdf);
        const auto part = [](const QModelIndex& index, QPdfBookmarkModel::Role role) {
            return index.data(static_cast<int>(role));
        };
        QCOMPARE(bookmarks.rowCount(), 2);
        QCOMPARE(part(bookmarks.index(0, 0), QPdfBookmarkModel::Role::Title), "1 <Aims>");
        QCOMPARE(part(bookmarks.index(0, 0, bookmarks.index(0, 0)), QPdfBookmarkModel::Role::Title), "1.1 目的");
        QCOMPARE(part(bookmarks.index(1, 0), QPdfBookmarkModel::Role::Page), 1);

        QVERIFY(streamRecords(Format::JsonLines, pages).find("\"outline\"") == std::string::npos);
        pages[1].file = pages[0].file;
        const QByteArray first = QByteArray::fromStdString(streamRecords(Format::JsonLines, pages)).split('\n').front();
        const QJsonArray outline = QJsonDocument::fromJson(first).object().value("outline").toArray();
        QCOMPARE(outline.size(), 2);
        QCOMPARE(outline.at(1).toObject().value("level").toInt(), 2);
    }
};

QTEST_GUILESS_MAIN(OutlineTest)
#include "test_outline.moc"
