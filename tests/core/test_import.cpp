#include "core/io/ocr_import.h"
#include "core/io/project_file.h"
#include "tests/support/scan_files.h"
#include "tests/support/support.h"

#include <QStringEncoder>

using namespace midashi;
using namespace midashi::test;

namespace {

constexpr std::string_view Alto =
    "<?xml version='1.0' encoding='UTF-8'?>\n"
    "<alto xmlns='http://www.loc.gov/standards/alto/ns-v2#'><Description><MeasurementUnit>mm10</MeasurementUnit>\n"
    "<sourceImageInformation><fileName>D:\\scans\\page.png</fileName></sourceImageInformation></Description>\n"
    "<Layout><Page PHYSICAL_IMG_NR='17' WIDTH='800' HEIGHT='600'><PrintSpace><ComposedBlock><TextBlock>\n"
    "<TextLine><String CONTENT='新駅' HPOS='20' VPOS='20' WIDTH='160' HEIGHT='80' WC='0.5'/><SP/>\n"
    "<String CONTENT='開業' HPOS='180' VPOS='20' WIDTH='160' HEIGHT='80'/></TextLine>\n"
    "<TextLine HPOS='20' VPOS='120' WIDTH='300' HEIGHT='40'><String CONTENT='R&amp;D'/><SP/><String "
    "CONTENT='lab'/><HYP CONTENT='-'/></TextLine>\n"
    "</TextBlock></ComposedBlock></PrintSpace></Page></Layout></alto>";

} // namespace

class ImportTest : public QObject {
    Q_OBJECT

private slots:
    void ourOwnExportsComeBack()
    {
        const auto line = [](Line made, TextRole role, int block, int article) {
            std::tie(made.role, made.block, made.article) = std::tie(role, block, article);
            return made;
        };
        using enum TextRole;
        const std::vector<Line> lines = {line(lineOf({"見", "出", "<"}), Headline, 1, 1),
                                         line(lineOf({"本", "文"}, Direction::Vertical, {300, 80}), Body, 2, 1),
                                         line(lineOf({"図"}, Direction::Horizontal, {10, 200}), Caption, 3, 2),
                                         line(lineOf({"7"}, Direction::Horizontal, {10, 250}), Other, 4, 0)};
        // Stored mirrored and on its side, and upside down besides.
        PageText page = turned(PageText{{}, 1, {400, 300}, blocksOf(lines, false)}, Rotation::Half);
        page.orientation = {Rotation::Quarter, true};
        const TiffPage stored{cv::Mat1b(400, 300, 255), 0, {{274, 7}}};
        page.file = m_scratch.write("scans/a.tif", tiffOf({stored, stored}));
        for (const Format format : {Format::Alto, Format::Page}) {
            exportPages(format, {&page, 1}, m_scratch / "a.xml");
            const Scan scan = importScans(m_scratch / "a.xml").at(0);
            QVERIFY(scan.file == page.file && scan.page == 1 && scan.rotation == Rotation::Half);
            QVERIFY2(scan.lines() == lines, nameOf(format).c_str());
        }
    }

    void wordsInOtherUnitsBecomeCharacters()
    {
        m_scratch.write("page.png", pngOf(cv::Mat1b(300, 400, 255)));
        const std::vector<Line> lines = importScans(m_scratch.write("b.xml", Alto)).at(0).lines();
        COMPARE_TEXT(textOf(lines), "新駅開業\nR&D lab-");
        QVERIFY(lines[0].characters[1].box == cv::Rect(50, 10, 40, 40));
        QVERIFY(lines[0].characters[1].isDoubtful() && !lines[0].characters[2].isDoubtful());
        const QByteArray wide = QStringEncoder(QStringEncoder::Utf16LE,
                                               QStringEncoder::Flag::WriteBom)(toQString(Alto).replace("\n", "\r\n"));
        QVERIFY(importScans(m_scratch.write("b.xml", wide.toStdString())).at(0).lines() == lines);
    }

    void aCorrectedLineOutranksItsWordsAndTheOrderHolds()
    {
        const Scan scan =
            importScans(m_scratch.write(
                            "c.xml",
                            "<PcGts><Page imageFilename='gone.png' imageWidth='400' imageHeight='300'>\n"
                            "<ReadingOrder><OrderedGroup><RegionRefIndexed index='1' regionRef='a'/><RegionRefIndexed "
                            "index='0' regionRef='b'/></OrderedGroup></ReadingOrder>\n"
                            "<TextRegion id='a'><TextLine><Coords points='10,10 50,10 50,90 10,90'/>\n"
                            "<Word><Coords points='10,10 "
                            "50,90'/><TextEquiv><Unicode>末来</Unicode></TextEquiv></Word><TextEquiv><Unicode>未来</"
                            "Unicode></TextEquiv></TextLine></TextRegion>\n"
                            "<TextRegion id='b' type='heading'><TextLine><Coords><Point x='99' y='10'/><Point x='139' "
                            "y='50'/></Coords>\n"
                            "<TextEquiv><Unicode>題</Unicode></TextEquiv></TextLine></TextRegion></Page></PcGts>"))
                .at(0);
        COMPARE_TEXT(textOf(scan.lines()), "題\n未来");
        QVERIFY(scan.lines()[0].role == TextRole::Headline &&
                scan.lines()[1].characters[1].box == cv::Rect(10, 50, 40, 40));
        QVERIFY(scan.file == m_scratch / "gone.png" && !scan.fingerprint);
    }

    void correctionsAreNotReplaced()
    {
        Scan scan = importScans(m_scratch.write("b.xml", Alto)).at(0);
        const Scan imported = scan;
        scan.regions[0].lines[0].characters[0].text = "親";
        adoptImport(scan, imported);
        QVERIFY(scan == imported);
        scan.regions[0].lines[0].characters[0].confirmed = true;
        QCOMPARE(causeOf([&] { adoptImport(scan, imported); }), because(Cause::Corrected));
    }

    void badFilesSayWhy()
    {
        const auto causeFor = [](std::string_view content) { return causeOf([&] { importScans(content, "a.xml"); }); };
        QCOMPARE(causeFor(""), because(Cause::Empty));
        QCOMPARE(causeFor("notes"), because(Cause::NotAltoOrPage));
        QCOMPARE(causeFor("<html/>"), because(Cause::NotAltoOrPage));
        QCOMPARE(causeFor(Alto.substr(0, 400)), because(Cause::Damaged));
    }

private:
    Scratch m_scratch;
};

QTEST_GUILESS_MAIN(ImportTest)
#include "test_import.moc"
