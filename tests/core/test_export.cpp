#include "core/io/export/exporter.h"
#include "core/io/export/records.h"
#include "core/io/scan_file.h"
#include "core/io/truth.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QXmlStreamReader>

using namespace midashi;
using namespace midashi::test;

namespace {

/// An attribute of every such element, or its own text if no attribute is named. Empty if the XML is malformed.
QStringList valuesIn(const QString& xml, const QString& element, const QString& attribute)
{
    QStringList values;
    QXmlStreamReader reader(xml);
    for (bool inside = false; !reader.atEnd(); reader.readNext()) {
        if (inside && attribute.isEmpty() && reader.isCharacters() && !reader.isWhitespace())
            values << reader.text().toString();
        inside = reader.isStartElement() && reader.name() == element;
        if (inside && !attribute.isEmpty())
            values << reader.attributes().value(attribute).toString();
    }
    return reader.hasError() ? QStringList() : values;
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

private slots:
    void rubyNamesItsBase()
    {
        for (const Direction direction : {Direction::Horizontal, Direction::Vertical}) {
            // Its characters begin at 100, 150 and so on.
            const Line base = lineOf({"駅", "前", "の", "志", "を", "見", "る"}, direction, {100, 100});
            Line ruby{direction, {}, {}, TextRole::Ruby};
            const std::vector<std::pair<std::string, int>> kana = {{"え", 100}, {"き", 120}, {"ま", 150}, {"え", 170},
                                                                   {"こ", 220}, {"こ", 240}, {"ろ", 260}, {"ざ", 280},
                                                                   {"し", 300}, {"み", 360}};
            for (const auto& [text, along] : kana)
                ruby.characters.push_back(
                    {text, isVertical(direction) ? cv::Rect(142, along, 20, 20) : cv::Rect(along, 78, 20, 20)});
            const Line next =
                lineOf({"山", "川"}, direction, isVertical(direction) ? cv::Point(170, 100) : cv::Point(100, 30));
            PageText page{"page.png"};
            page.blocks = blocksOf({next, base, ruby}, false);
            const QJsonArray lines =
                QJsonDocument::fromJson(QByteArray::fromStdString(jsonRecord(page)))["lines"].toArray();
            QVERIFY(lines[0]["ruby"].isUndefined() && lines[2]["ruby"].isUndefined());
            COMPARE_TEXT(QJsonDocument(lines[1]["ruby"].toArray()).toJson(QJsonDocument::Compact).toStdString(),
                         R"([{"count":2,"first":0,"text":"えきまえ"},{"count":1,"first":3,"text":"こころざし"},)"
                         R"({"count":1,"first":5,"text":"み"}])");
        }
    }

    void init()
    {
        Line awkward = lineOf({"=", "<", "&", "\"", "𠮷", "a", "b"});
        awkward.characters.back().afterSpace = true;
        const Line vertical = lineOf({"日", "本", "大", "25", "見"}, Direction::Vertical, {300, 80});
        cv::Mat1b image(340, 380, 255);
        for (const Line& line : {awkward, vertical})
            for (const Character& character : line.characters)
                image(cv::Rect(character.box.tl() + cv::Point(10, 10), cv::Size(20, 20))) = 0;
        m_page = {m_scratch.write("a&b.png", encodeImage(image)), 0, image.size(), {{awkward}, {vertical}}};
    }

    void jsonFollowsTheContract()
    {
        const QJsonObject page = QJsonDocument::fromJson(document(Format::JsonLines).toUtf8()).object();
        QCOMPARE(page["text"].toString(), "=<&\"𠮷a b\n日本大25見");
        QCOMPARE(page["page"].toInt(), 1);
        QCOMPARE(page["lines"][1]["direction"].toString(), "vertical");
        QCOMPARE(page["lines"][1]["box"].toArray(), QJsonArray({300, 80, 40, 240}));
        QCOMPARE(page["lines"][0]["chars"][0]["confidence"].toDouble(), 0.95);
        QVERIFY(page["lines"][0]["chars"][0]["alternatives"].isArray());
    }

    void csvIsSafeInSpreadsheets()
    {
        const std::string csv = exportedDocument(Format::Csv, {&m_page, 1});
        QVERIFY(csv.starts_with("\xEF\xBB\xBF"
                                "file,"));
        QVERIFY(csv.find(",1,1,\"'=<&\"\"𠮷a b\",horizontal,10,10,340,40,0.950,headline,\r\n") != std::string::npos);
    }

    void xmlKeepsTextAsText()
    {
        const QStringList words = {"=<&\"𠮷a", "b", "日本大25見"};
        QCOMPARE(valuesIn(document(Format::Hocr), "span", ""), words);
        QCOMPARE(valuesIn(document(Format::Alto), "String", "CONTENT"), words);
        QCOMPARE(valuesIn(document(Format::Alto), "Glyph", "CONTENT").size(), 13);
        QVERIFY(valuesIn(document(Format::Page), "Unicode", "").contains("=<&\"𠮷a b"));
        m_page.blocks[0][0].characters[0].text = "\x01";
        QVERIFY(valuesIn(document(Format::Alto), "String", "CONTENT").value(0).startsWith(QChar::ReplacementCharacter));
    }

    void exportsCarryRolesArticlesAndParagraphs()
    {
        const auto line = [](const char* text, TextRole role, int block, int article, bool continues = false) {
            Line made = lineOf({text});
            std::tie(made.role, made.block, made.article, made.continues) = std::tie(role, block, article, continues);
            return made;
        };
        using enum TextRole;
        m_page.blocks = blocksOf({line("題", Headline, 1, 1), line("本", Body, 2, 1), line("ほ", Ruby, 3, 1),
                                  line("文", Body, 4, 1, true), line("段", Body, 4, 1), line("one", Body, 5, 2),
                                  line("two", Body, 5, 2, true), line("図", Caption, 6, 2), line("7", Other, 7, 0)},
                                 false);
        QCOMPARE(document(Format::Text), "題\n本文\n段\n\none two\n図\n\n7\n");
        const QJsonObject page = QJsonDocument::fromJson(document(Format::JsonLines).toUtf8()).object();
        QVERIFY(!page["text"].toString().contains("ほ") && page["lines"][2]["role"] == "ruby");
        QVERIFY(page["lines"][4]["block"] == 4 && page["lines"][5]["article"] == 2);
        QVERIFY(page["lines"][8]["article"].isNull());
        QVERIFY(document(Format::Csv).contains(",caption,2\r\n"));
        QCOMPARE(valuesIn(document(Format::Page), "TextRegion", "type").join(u' '),
                 "heading paragraph other paragraph paragraph caption other");
        QCOMPARE(valuesIn(document(Format::Page), "OrderedGroupIndexed", "index").join(u' '), "0 4");
        QCOMPARE(valuesIn(document(Format::Alto), "TextBlock", "TAGREFS").join(u' '),
                 "headline body ruby body body caption other");
        QCOMPARE(valuesIn(document(Format::Alto), "ElementRef", "REF"),
                 valuesIn(document(Format::Alto), "TextBlock", "ID"));
        QCOMPARE(valuesIn(document(Format::Hocr), "p", "class").size(), 4);
        QVERIFY(document(Format::Hocr).contains("x_role caption; x_article 2"));
    }

    void aTurnedPageIsUprightInGroundTruth()
    {
        PageText lying = turned(m_page, Rotation::Quarter);
        lying.file = m_scratch.write("lying.png", encodeImage(turned(loadImage(m_page.file), Rotation::Quarter)));
        exportPages(Format::GroundTruth, {&lying, 1}, m_scratch / "lying");
        QCOMPARE(loadImage(m_scratch / "lying" / "lying_1.png").rows, 52);
        QCOMPARE(valuesIn(toQString(exportedDocument(Format::Page, {&lying, 1})), "Page", "orientation"), {"-90"});
    }

    void groundTruthReadsBack()
    {
        exportPages(Format::GroundTruth, {&m_page, 1}, m_scratch / "truth");
        const std::vector<TruthRow> rows = readTruth(m_scratch / "truth" / "truth.tsv");
        QCOMPARE(rows.size(), 2U);
        COMPARE_TEXT(rows[0].text, "=<&\"𠮷a b");
        const std::vector<Pattern> samples = readSamples(m_scratch / "truth" / "truth.tsv");
        QCOMPARE(samples.size(), 12U);
        QVERIFY(samples[3].label == "\"" && samples[10].label == "25");
        QCOMPARE(causeOf([&] {
                     exportPages(Format::GroundTruth, {&m_page, 1}, m_scratch / "truth");
                 }),
                 because(Cause::Exists));
    }

    void foldersRepeatTheTreeAndScansAreSpared()
    {
        std::array pages{m_page, m_page, m_page};
        pages[1].page = 1;
        pages[2].file = m_scratch / "1951" / "a&b.png";
        exportPages(Format::Page, pages, m_scratch / "pages");
        for (const char* name : {"a&b.xml", "a&b-p2.xml", "1951/a&b.xml"})
            QVERIFY2(exists(m_scratch / "pages" / name), name);
        QCOMPARE(causeOf([&] { exportPages(Format::Pdf, {&m_page, 1}, m_page.file); }), because(Cause::IsAScan));
    }

    void aMissingOrChangedImageIsLeftOut()
    {
        std::array pages{m_page, m_page, m_page};
        pages[0].file = m_scratch / "gone.png";
        pages[2].file = m_scratch.write("changed.png", readFile(m_page.file));
        pages[2].fingerprint = Fingerprint{1, 2};
        for (const auto& [format, target, written] : {std::tuple(Format::Pdf, "some.pdf", "some.pdf"),
                                                      {Format::Pdf, "some/", "some/a&b.pdf"},
                                                      {Format::GroundTruth, "lines", "lines/truth.tsv"}}) {
            std::vector<Cause> causes;
            try {
                exportPages(format, pages, m_scratch / target);
            } catch (const IncompleteExport& incomplete) {
                std::ranges::transform(incomplete.leftOut(), std::back_inserter(causes), &FileError::cause);
            }
            QVERIFY2((causes == std::vector{Cause::Missing, Cause::Changed}) && exists(m_scratch / written), target);
        }
    }

    void xmlNamesItsImageAsItIsStored()
    {
        m_page.page = 2;
        m_page.orientation.turn = Rotation::Quarter;
        makeFolder(m_scratch / "xml");
        const auto written = [this](Format format) {
            exportPages(format, {&m_page, 1}, m_scratch / "xml" / "a.xml");
            return toQString(readFile(m_scratch / "xml" / "a.xml"));
        };
        const QString page = written(Format::Page);
        QVERIFY(page.contains(
            R"(imageFilename="../a&amp;b.png" imageWidth="340" imageHeight="380" orientation="90" custom="image {page:3;}")"));
        QCOMPARE(valuesIn(page, "Coords", "points").first(), "10,30 50,30 50,370 10,370");
        const QString alto = written(Format::Alto);
        QCOMPARE(valuesIn(alto, "fileName", ""), {"../a&b.png"});
        QVERIFY(alto.contains(R"(PHYSICAL_IMG_NR="3" WIDTH="340")") && alto.contains(R"(ROTATION="90")"));
    }

private:
    QString document(Format format) const { return toQString(exportedDocument(format, {&m_page, 1})); }

    Scratch m_scratch;
    PageText m_page;
};

QTEST_GUILESS_MAIN(ExportTest)
#include "test_export.moc"
