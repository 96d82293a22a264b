#include "core/io/figures/axes.h"
#include "core/io/scan_file.h"
#include "tests/support/driver.h"
#include "tests/support/process.h"

#include <QXmlStreamReader>

using namespace midashi;
using namespace midashi::test;

namespace {

int pixelsOf(const cv::Mat& picture, QRgb colour)
{
    const cv::Scalar wanted(qRed(colour), qGreen(colour), qBlue(colour));
    cv::Mat1b near;
    cv::inRange(picture, wanted - cv::Scalar::all(12), wanted + cv::Scalar::all(12), near);
    return cv::countNonZero(near);
}

QStringList elementsOf(const std::filesystem::path& svg)
{
    QXmlStreamReader reader(QByteArray::fromStdString(readFile(svg)));
    QStringList names;
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::StartElement)
            names << reader.name().toString();
    return reader.hasError() ? QStringList() : names;
}

} // namespace

class FiguresTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        m_scratch.writeHeadline("line.png", "情報公開", {.design = Design::WhiteOnScreen});
        m_scratch.writeHeadline("column.png", "情報公開\n新駅", {.direction = Direction::Vertical});
        m_scratch.writeHeadline("letter.png", "R", {.design = Design::Textured, .em = 128});
        m_scratch.write("digits.png", encodeImage(handwritten("2503", 30)));
        m_scratch.write("blank.png", encodeImage(cv::Mat1b(60, 200, 255)));
    }

    void axesPlaceValues()
    {
        QCOMPARE((Axes{{10, 20, 200, 100}, Qt::Horizontal, 400, 2}.at(100, 0.5)), QPointF(60, 95));
        QCOMPARE((Axes{{10, 20, 200, 100}, Qt::Vertical, 400, 2}.at(100, 0.5)), QPointF(60, 45));
    }

    void aFigureHasMoreThanABlankOneOfItsMarks_data()
    {
        QTest::addColumn<QString>("image");
        QTest::addColumn<QString>("kind");
        QTest::addColumn<QString>("output");
        QTest::addColumn<QRgb>("mark");
        QTest::newRow("curve") << "line.png"
                               << "curve"
                               << "f.png" << ink::PaleCurve;
        QTest::newRow("vertical curves") << "column.png"
                                         << "curve"
                                         << "f.pdf" << ink::PaleCurve;
        QTest::newRow("cuts") << "digits.png"
                              << "cuts"
                              << "f.png" << ink::Lower;
        QTest::newRow("ridges") << "letter.png"
                                << "ridges"
                                << "f.png" << QRgb{0xD53C00};
    }

    void aFigureHasMoreThanABlankOneOfItsMarks()
    {
        QFETCH(const QString, image);
        QFETCH(const QString, kind);
        QFETCH(const QString, output);
        QFETCH(const QRgb, mark);
        std::vector<int> counts;
        for (const QString& input : {QString("blank.png"), image}) {
            const Run result = run({"figure", input, "--show", kind, "-o", output});
            QVERIFY2(result.code == 0, qPrintable(result.err));
            counts.push_back(pixelsOf(loadImage(m_scratch / toPath(output)), mark));
        }
        QVERIFY2(counts[1] > 1.5 * counts[0] + 100, qPrintable(QString("%1, %2").arg(counts[0]).arg(counts[1])));
    }

    void anSvgIsDrawnInLines()
    {
        QCOMPARE(run({"figure", "line.png", "-o", "f.svg"}).code, 0);
        const QStringList elements = elementsOf(m_scratch / "f.svg");
        QCOMPARE(elements.count("image"), 1);
        QVERIFY(elements.count("rect") > 50 && elements.count("polyline") > 2);
    }

    void misuseIsRefused()
    {
        QCOMPARE(run({"figure", "line.png", "-o", "f.gif"}).code, 2);
        QVERIFY(run({"figure", "line.png", "-o", "line.png"}).err.contains(because(Cause::IsAScan)));
        QVERIFY(run({"figure", "line.png", "-o", "f.png", "--box", "900,900,5,5"})
                    .err.contains(because(Cause::OutsideImage)));
    }

    void theWindowExportsWhatItShows()
    {
        const FreshUser user;
        Driver driver({m_scratch / "line.png"});
        driver.answerFileDialog(m_scratch / "window.svg");
        driver.trigger("figure-curve");
        QCOMPARE(run({"figure", "line.png", "-o", "same.svg"}).code, 0);
        QCOMPARE(elementsOf(m_scratch / "window.svg"), elementsOf(m_scratch / "same.svg"));
    }

private:
    Run run(const QStringList& arguments) const { return runProgram(cliPath(), arguments, m_scratch.path()); }

    Scratch m_scratch;
};

QTEST_MAIN(FiguresTest)
#include "test_figures.moc"
