#include "core/image/resample.h"
#include "core/io/export/exporter.h"
#include "core/io/scan_file.h"
#include "tests/support/process.h"
#include "tests/support/scan_files.h"

#include <QPdfDocument>
#include <QPdfSelection>
#include <QRegularExpression>

#include <tiffio.h>

using namespace midashi;
using namespace midashi::test;

class PdfTest : public QObject {
    Q_OBJECT

private slots:
    void everyReaderFindsTheText()
    {
        Line awkward = lineOf({"=", "(", "\\", "𠮷", "a", "b"});
        awkward.characters.back().afterSpace = true;
        Line old = lineOf({"聞", "新", "日", "大"}, Direction::RightToLeft, {10, 300});
        std::ranges::reverse(old.characters);
        const Line vertical = lineOf({"創", "立", "50", "周", "年", "、", "見"}, Direction::Vertical, {330, 10});
        write({{blankScan(), 0, Size, {{awkward}, {vertical}, {old}}}});
        QPdfDocument pdfium;
        pdfium.load(pathToQString(m_scratch / "out.pdf"));
        for (const QString& text :
             {shell("pdftotext out.pdf -"), shell("mutool draw -q -F txt out.pdf"), pdfium.getAllText(0).text()})
            for (const char* wanted : {"=(\\𠮷a b", "創立50周年、見", "大日新聞"})
                QVERIFY2(text.contains(wanted), qPrintable(text));
        QVERIFY(shell("pdffonts out.pdf").contains(QRegularExpression("Identity-H +yes")));
    }

    void hiddenCharactersFollowASkewedLine()
    {
        for (const double degrees : {-33, 17}) {
            Line line = lineOf({"新", "型", "車", "発", "売"}, Direction::Horizontal, {40, 170});
            for (Character& character : line.characters)
                character.box.y += cvRound((character.box.x - 140) * std::tan(degrees * CV_PI / 180));
            const PageText page{blankScan(), 0, Size, {{line}}};
            write({page});
            QVERIFY(furthestMiss(page, 300) < 5);
        }
    }

    void aTableIsFoundRowByRow()
    {
        std::vector<Line> cells;
        for (const char* text : {"東", "7", "西", "9"}) {
            const auto index = static_cast<int>(cells.size());
            cells.push_back(lineOf({text}, Direction::Horizontal, {20 + 200 * (index % 2), 20 + 60 * (index / 2)}));
            cells.back().cell = index + 1;
        }
        write({{blankScan(), 0, Size, {cells}}});
        QCOMPARE(shell("pdftotext -raw out.pdf -").trimmed(), "東 7\n西 9");
    }

    void hiddenCharactersLieOnThePrintedOnes()
    {
        Line uneven{Direction::Horizontal};
        for (const auto& [text, x, width] :
             {std::tuple("J", 10, 14), {"R", 26, 22}, {"新", 50, 40}, {"i", 92, 8}, {"型", 102, 40}, {"車", 260, 40}})
            uneven.characters.push_back({text, {x, 20, width, 40}});
        const PageText upright{{}, 0, Size, {{uneven}, {lineOf({"縦", "書", "き"}, Direction::Vertical, {320, 90})}}};
        const cv::Mat1b paper(Size, 255);
        for (const Rotation rotation : {Rotation::None, Rotation::Quarter, Rotation::Half, Rotation::ThreeQuarters}) {
            // An image is turned upright. A PDF stays as it is, and this one turns and crops its page.
            PageText lying = turned(upright, rotation);
            lying.file = m_scratch.write("lying.png", pngOf(turned(paper, rotation)));
            write({lying});
            QVERIFY(furthestMiss(upright, 300) < 5);
            const cv::Size box = turned(lying.size, Rotation::Quarter);
            lying.file = m_scratch.write("lying.pdf", scannedPdf(paper, box + cv::Size(30, 50),
                                                                 QString("/Rotate 90 /CropBox [30 50 %1 %2]")
                                                                     .arg(box.width + 30)
                                                                     .arg(box.height + 50)
                                                                     .toStdString()));
            write({lying});
            QVERIFY(furthestMiss(lying, 72) < 5);
        }
    }

    void picturesGoInWithoutLossAtTheirTrueSize()
    {
        const cv::Mat1b print = typeset("無損失").image;
        const std::string jpeg = encodeImage(turned(print, Rotation::ThreeQuarters), "jpeg");
        const cv::Mat bits = (print > 128) / 255;
        const std::vector<std::tuple<std::string, QString, cv::Size2d>> scans = {
            {jpegWithExif(jpeg, exifOf(6, 400)), " 8 +jpeg ", {400, 400}},
            {tiffOf({{bits, 1, {}, {600, 600}}}), " 1 +ccitt ", {600, 600}},
            {tiffOf({{bits, 1, {}, {204, 98}}}), " 1 +ccitt ", {204, 98}},
            {tiffOf({{print, 0, {{TIFFTAG_COMPRESSION, COMPRESSION_JPEG}}, {96, 96}}}), " 8 +jpeg ", {96, 96}},
            {tiffOf({{turned(print, Rotation::Half), 0, {{TIFFTAG_ORIENTATION, ORIENTATION_BOTRIGHT}}}}),
             " 8 +image ",
             {300, 300}},
            {pngOf(print.t(), {{"eXIf", exifOf(5, 100)}}), " 8 +image ", {100, 100}}};
        for (const auto& [bytes, coding, dots] : scans) {
            write({{m_scratch.write("scan", bytes)}});
            QVERIFY2(shell("pdfimages -list out.pdf").contains(QRegularExpression(coding)), qPrintable(coding));
            const QStringList size =
                QRegularExpression("size: +([\\d.]+) x ([\\d.]+)").match(shell("pdfinfo out.pdf")).capturedTexts();
            QVERIFY(std::abs(size[1].toDouble() - 72 * print.cols / dots.width) +
                        std::abs(size[2].toDouble() - 72 * print.rows / dots.height) <
                    0.1);
            QVERIFY2(cv::norm(resampled(loadImage(m_scratch / "out.pdf"), print.size()), print, cv::NORM_L1) <
                         6.0 * print.total(),
                     qPrintable(coding));
        }
        for (const std::string& bytes : {jpeg, readFile(fixture("two-colours.jp2"))}) {
            write({{m_scratch.write("scan", bytes)}});
            QVERIFY(readFile(m_scratch / "out.pdf").find(bytes) != std::string::npos);
        }
    }

    void aPdfIsKeptAndItsTextNotDoubled()
    {
        const PageText page{documentNamed("First"), 0, Size, {{lineOf({"新", "し", "い"})}, {presentLine()}}};
        write({page});
        QCOMPARE(shell("pdftotext -raw out.pdf -").simplified(), "新しい Kept");
        QVERIFY(shell("pdfinfo out.pdf").contains("First") && shell("mutool show out.pdf outline").contains("First"));
        QCOMPARE(shell("pdfimages -list out.pdf | cut -c1-62"), shell("pdfimages -list First.pdf | cut -c1-62"));
        QVERIFY(file_size(m_scratch / "out.pdf") < file_size(page.file) + 4000);

        PageText again = page;
        again.file = m_scratch.write("again.pdf", readFile(m_scratch / "out.pdf"));
        write({again});
        QCOMPARE(shell("pdftotext -raw out.pdf -").simplified(), "新しい Kept");
    }

    void textThatIsNonsenseIsNoReasonToLeaveOurs()
    {
        Line read = presentLine();
        for (Character& character : read.characters)
            character.text = "字";
        write({{documentNamed("First"), 0, Size, {{read}}}});
        QVERIFY(shell("pdftotext -raw out.pdf -").contains("字字字字"));
    }

    void mergedDocumentsKeepTheirBookmarks()
    {
        write({{blankScan(), 0, Size, {{lineOf({"絵"})}}},
               {documentNamed("First"), 0, Size},
               {documentNamed("Second"), 0, Size, {{lineOf({"後"})}}}});
        QCOMPARE(shell("pdftotext -raw out.pdf -").simplified(), "絵 Kept 後 Kept");
        const QString outline = shell("mutool show out.pdf outline").simplified();
        QVERIFY2(outline.contains(QRegularExpression("\"First\" #(page=)?2.*\"Second\" #(page=)?3")),
                 qPrintable(outline));

        // A page that was taken out of the project leaves nothing behind.
        write({{m_scratch.write("merged.pdf", readFile(m_scratch / "out.pdf")), 0, Size}});
        QVERIFY(shell("mutool clean -d out.pdf plain.pdf; grep -ac Kept plain.pdf || true").startsWith("0"));
    }

    void archivalPdfIsOnlyForImages()
    {
        write({{blankScan(), 0, Size, {{lineOf({"保", "存"})}}}}, Format::ArchivalPdf);
        QVERIFY(shell("pdfinfo -meta out.pdf").contains("pdfaid:part=\"2\""));
        QCOMPARE(shell("mutool show out.pdf Root/OutputIntents/1/S").trimmed(), "/GTS_PDFA1");
        QCOMPARE(causeOf([&] { write({{documentNamed("First")}}, Format::ArchivalPdf); }),
                 because(Cause::NotArchivable));
    }

private:
    static inline const cv::Size Size{380, 360};

    void write(const std::vector<PageText>& pages, Format format = Format::Pdf) const
    {
        exportPages(format, pages, m_scratch / "out.pdf");
    }
    QString shell(const QString& script) const { return runShell(script, m_scratch.path()).out; }
    std::filesystem::path blankScan() const { return m_scratch.write("blank.png", pngOf(cv::Mat1b(Size, 255))); }

    /// With a title, a bookmark to a named place, the word Kept, and a graphics state that is left changed.
    std::filesystem::path documentNamed(const std::string& name) const
    {
        return m_scratch.write(
            name + ".pdf",
            scannedPdf(typeset("紙").image, Size, {}, "BT /F 40 Tf 20 100 Td (Kept) Tj ET 2 0 0 2 9 9 cm",
                       {"<</First 7 0 R /Last 7 0 R /Count 1>>", "<</Parent 6 0 R /Dest /top /Title (" + name + ")>>",
                        "<</Title (" + name + ")>>"},
                       "/Outlines 6 0 R /Dests <</top [3 0 R /Fit]>>", "/Info 8 0 R"));
    }

    static Line presentLine()
    {
        Line line;
        for (const char* letter : {"K", "e", "p", "t"})
            line.characters.push_back({letter, {20 + 21 * static_cast<int>(line.characters.size()), 228, 21, 40}});
        return line;
    }

    /// In the page's pixels, between the middles of its characters and of those that MuPDF finds.
    double furthestMiss(const PageText& page, double dotsPerInch) const
    {
        const QString found = shell("mutool draw -q -F stext out.pdf");
        double furthest = 0;
        for (const Line& line : page.lines()) {
            for (const Character& character : line.characters) {
                const QString text = toQString(character.text);
                const QString written =
                    text[0].unicode() < 128 ? text : QString("&#x%1;").arg(text[0].unicode(), 0, 16);
                const QStringList quad = QRegularExpression("<char quad=\"([^\"]*)\"[^>]* c=\"" + written + '"')
                                             .match(found)
                                             .captured(1)
                                             .split(u' ');
                cv::Point2f middle;
                for (int i = 0; i + 1 < quad.size(); i += 2)
                    middle += cv::Point2f(quad[i].toFloat(), quad[i + 1].toFloat()) * (dotsPerInch / 72 / 4);
                furthest = std::max(furthest, cv::norm(middle - centreOf(character.box)));
            }
        }
        return furthest;
    }

    Scratch m_scratch;
};

QTEST_GUILESS_MAIN(PdfTest)
#include "test_pdf.moc"
