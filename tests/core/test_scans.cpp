#include "core/image/resample.h"
#include "core/io/scan_file.h"
#include "core/io/scans/tiff_memory.h"
#include "core/recognition/recogniser.h"
#include "tests/support/scan_files.h"
#include "tests/support/support.h"

#include <QBuffer>
#include <QImageWriter>

#include <tiffio.h>

using namespace midashi;
using namespace midashi::test;

namespace {

cv::Mat converted(const cv::Mat& picture, int depth, double white, int channels = 1)
{
    cv::Mat samples;
    picture.convertTo(samples, depth, white / 255);
    cv::merge(std::vector(channels, samples), samples);
    return samples;
}

ScanPage loaded(const std::string& bytes, int page = 0, Decoding decoding = Decoding::Current)
{
    return ScanFile("scan", bytes, decoding).page(page);
}

double furthestApart(const cv::Mat& first, const cv::Mat& second)
{
    return first.size() == second.size() && first.type() == second.type() ? cv::norm(first, second, cv::NORM_INF) : 255;
}

QString refusalOf(const std::string& bytes)
{
    return causeOf([&] { loaded(bytes); });
}

/// As a disk leaves it that has lost a piece, at this share of the length.
std::string zeroed(std::string bytes, double share, std::size_t length)
{
    return bytes.replace(static_cast<std::size_t>(share * static_cast<double>(bytes.size())), length, length, '\0');
}

std::string pdfOfPicture(cv::Size size, const std::string& entries, const std::string& data)
{
    return scannedPdf(cv::Mat1b(8, 8, 255), size, "/Resources <</XObject <</Scan 6 0 R>>>>", {},
                      {pdfStream("/Subtype /Image /ColorSpace /DeviceGray /Width " + std::to_string(size.width) +
                                     " /Height " + std::to_string(size.height) + entries,
                                 data)});
}

std::string textIn(const std::string& bytes)
{
    return readHeadline(loaded(bytes).image, builtIn()).text();
}

} // namespace

class ScansTest : public QObject {
    Q_OBJECT

private slots:
    void imagesLoadAlikeInAnyForm()
    {
        const Scratch scratch;
        const cv::Mat1b page = typeset("形式").image;
        const auto difference = [&](const QImage& image, const char* format,
                                    QImageIOHandler::Transformations turn = {}) {
            QImageWriter writer(pathToQString(scratch / "misnamed.gif"), format);
            writer.setTransformation(turn);
            writer.setQuality(100);
            const bool written = writer.write(image);
            writer.device()->close();
            const cv::Mat loaded = loadImage(scratch / "misnamed.gif");
            return written && loaded.size() == page.size() && loaded.channels() == 1
                       ? cv::norm(loaded, page, cv::NORM_INF)
                       : 255;
        };
        for (const char* format : {"png", "bmp", "pgm", "tiff", "webp", "jpeg"})
            QVERIFY2(difference(toQImage(page), format) < 4, format);
        QVERIFY(difference(toQImage(page).transformed(QTransform().rotate(-90)), "tiff",
                           QImageIOHandler::TransformationRotate90) < 1);

        QImage transparent(page.cols, page.rows, QImage::Format_ARGB32);
        transparent.fill(Qt::black);
        transparent.setAlphaChannel(toQImage(~page));
        QVERIFY(difference(transparent, "png") < 2);
        cv::Mat1w twelveBits;
        page.convertTo(twelveBits, CV_16U, 4095.0 / 255);
        QVERIFY(difference(QImage(twelveBits.data, page.cols, page.rows, 2 * page.cols, QImage::Format_Grayscale16),
                           "png") < 2);
    }

    void badImagesSayWhy()
    {
        const Scratch scratch;
        const cv::Mat1b page = typeset("不良").image;
        const auto causeFor = [&](std::string_view bytes) {
            return causeOf([&] { loadImage(scratch.write("a.png", bytes)); });
        };
        QCOMPARE(causeOf([&] { loadImage(scratch / "none.png"); }), because(Cause::Missing));
        QCOMPARE(causeFor(""), because(Cause::Empty));
        QCOMPARE(causeFor("some notes"), because(Cause::NotAnImage));
        QCOMPARE(causeFor("%PDF-1.4\n1 0 obj"), because(Cause::Damaged));
        QCOMPARE(causeFor("P5\n30000 30000\n255\n"), because(Cause::TooLarge));
        QCOMPARE(causeFor("<svg xmlns='http://www.w3.org/2000/svg'><text y='20'>a</text></svg>"),
                 because(Cause::NotAnImage));
        QCOMPARE(causeFor(encodeImage(page, "xpm")), because(Cause::NotAnImage));
        for (const char* format : {"png", "jpeg", "bmp", "pgm", "webp", "tiff"}) {
            const std::string whole = encodeImage(page, format);
            QCOMPARE(causeFor(whole.substr(0, whole.size() * 2 / 3)), because(Cause::Damaged));
        }
    }

    void everyPageOfATiffOpens()
    {
        ScanFile file(fixture("two-pages.tif"));
        QCOMPARE(file.pageCount(), 2);
        QVERIFY(file.page(1).image.size() == cv::Size(20, 30) && file.page(0).image.size() == cv::Size(16, 8));
        QCOMPARE(causeOf([&] { file.page(2); }), because(Cause::NoSuchPage));
    }

    void foldersListScansInNaturalOrder()
    {
        const Scratch scratch;
        for (const char* name : {"p10.png", "p2.PNG", "notes.txt", ".hidden/a.png", "sub/a.tif"})
            scratch.write(name, "x");
        scratch.write("q.jfif", encodeImage(m_page, "jpeg"));
        scratch.write("BMW.txt", "BMW and P1 are no pictures, nor is a letter about %PDF-1.4");
        scratch.write("p.midashi-wal", encodeImage(m_page));
        scratch.write("P1.txt", "P1 and P2");
        const ScanListing listing = findScans({scratch.path()});
        QVERIFY((listing.files ==
                 std::vector{scratch / "p2.PNG", scratch / "p10.png", scratch / "q.jfif", scratch / "sub/a.tif"}));
        QCOMPARE(listing.passedOver, 3U);
    }

    void tiffSamplesOfEveryKindGiveOnePicture()
    {
        const cv::Mat none = cv::Mat::zeros(m_page.size(), CV_16U);
        cv::Mat cmyk;
        cv::merge(std::vector{none, none, none, converted(~m_page, CV_16U, 65535)}, cmyk);
        cv::Mat withAlpha;
        cv::merge(std::vector<cv::Mat>{cv::Mat::zeros(m_page.size(), CV_8U), ~m_page}, withAlpha);
        const std::map<std::string, TiffPage> kinds = {
            {"one large tile", {.samples = m_page, .tileSide = 512}},
            {"small tiles", {converted(m_page, CV_8U, 255, 3), 0, {{TIFFTAG_COMPRESSION, COMPRESSION_LZW}}, {}, 32}},
            {"planar", {converted(m_page, CV_16U, 65535, 3), 0, {{TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE}}}},
            {"12 bits", {converted(m_page, CV_16U, 4095), 12}},
            {"floats to 1", {converted(m_page, CV_32F, 1)}},
            {"doubles to 255", {converted(m_page, CV_64F, 255)}},
            {"32 bits", {converted(m_page, CV_32S, 65535)}},
            {"white is 0", {~m_page, 0, {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISWHITE}}}},
            {"palette", {~m_page, 0, {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_PALETTE}}}},
            {"alpha", {withAlpha}},
            {"CMYK", {cmyk, 0, {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_SEPARATED}}}}};
        for (const auto& [name, page] : kinds)
            QVERIFY2(furthestApart(loaded(tiffOf({page})).image, m_page) <= 1, name.c_str());
        QVERIFY(furthestApart(loaded(tiffOf({{converted(m_page, CV_8U, 15), 4}})).image, m_page) <= 9);
    }

    void thumbnailsAndLevelsAreNoPages()
    {
        const cv::Mat half = resampled(m_page, m_page.size() / 2);
        const TiffPage thumbnail{half, 0, {{TIFFTAG_SUBFILETYPE, FILETYPE_REDUCEDIMAGE}}};
        const std::string bytes = tiffOf({thumbnail,
                                          {.samples = m_page, .tileSide = 64},
                                          {.samples = half, .tileSide = 64},
                                          {~m_page},
                                          thumbnail,
                                          {half}});
        QCOMPARE(ScanFile("a", bytes).pageCount(), 3);
        QCOMPARE(furthestApart(loaded(bytes, 1).image, ~m_page), 0);
        QCOMPARE(ScanFile("a", tiffOf({thumbnail})).pageCount(), 1);
        // Where a project of the first release has it.
        QCOMPARE(furthestApart(loaded(bytes, 3, Decoding::FirstRelease).image, ~m_page), 0);
    }

    void aSmallerPageIsNoLevel()
    {
        const auto pageCount = [&](const cv::Mat& second, const std::map<unsigned, int>& tags) {
            const cv::Mat half = resampled(second, m_page.size() / 2);
            return ScanFile("a", tiffOf({{m_page, 0, tags, {}, 64}, {half, 0, tags, {}, 64}})).pageCount();
        };
        QCOMPARE(pageCount(m_page, {}), 1);
        QCOMPARE(pageCount(m_page, {{TIFFTAG_SUBFILETYPE, FILETYPE_PAGE}}), 2);
        QCOMPARE(pageCount(typeset("図書の形見").image, {}), 2);
        // The pages of an older project keep their numbers.
        const std::map<unsigned, int> tags = {{TIFFTAG_SUBFILETYPE, FILETYPE_PAGE}};
        const std::string file =
            tiffOf({{m_page, 0, tags, {}, 64}, {resampled(m_page, m_page.size() / 2), 0, tags, {}, 64}});
        QCOMPARE(ScanFile("a", file, Decoding::SecondRelease).pageCount(), 1);
    }

    void damagedStripsAreRefused()
    {
        const cv::Mat ink = (m_page < 128) / 255;
        for (const int compression : {COMPRESSION_CCITTFAX3, COMPRESSION_CCITTFAX4, COMPRESSION_JPEG}) {
            const bool fax = compression != COMPRESSION_JPEG;
            for (const int tileSide : {0, 64}) {
                const std::string whole =
                    tiffOf({{fax ? ink : m_page, fax ? 1 : 0, {{TIFFTAG_COMPRESSION, compression}}, {}, tileSide}});
                QCOMPARE(refusalOf(whole), "");
                for (const double share : {0.15, 0.3, 0.45})
                    QVERIFY2(refusalOf(zeroed(whole, share, fax ? 100 : 256)) == because(Cause::Damaged),
                             qPrintable(QString("%1 %2 %3").arg(compression).arg(tileSide).arg(share)));
            }
        }
    }

    void damagedPicturesInAPdfAreRefused()
    {
        const std::string jpeg = encodeImage(m_page, "jpeg", 95);
        const auto deflated = [](const std::string& data) {
            return qCompress(QByteArray::fromStdString(data)).mid(4).toStdString();
        };
        const std::map<std::string, std::string> codings = {
            {"/BitsPerComponent 8 /Filter /DCTDecode", jpeg},
            {"/BitsPerComponent 8 /Filter [/FlateDecode /DCTDecode]", deflated(jpeg)},
            {"/BitsPerComponent 8 /Filter /FlateDecode", deflated({m_page.ptr<char>(), m_page.total()})},
            {"/BitsPerComponent 1 /Filter /CCITTFaxDecode /DecodeParms <</K -1 /Columns " +
                 std::to_string(m_page.cols) + ">>",
             faxCoded(m_page > 128).data}};
        for (const auto& [entries, data] : codings) {
            COMPARE_TEXT(textIn(pdfOfPicture(m_page.size(), entries, data)), "図書の形式");
            for (const std::string& damaged : {data.substr(0, data.size() / 2), std::string(data.size(), '\0')})
                QVERIFY2(refusalOf(pdfOfPicture(m_page.size(), entries, damaged)) == because(Cause::Damaged),
                         entries.c_str());
            if (entries.find("Flate") == std::string::npos)
                QCOMPARE(refusalOf(pdfOfPicture(m_page.size(), entries, zeroed(data, 0.4, 256))),
                         because(Cause::Damaged));
        }
        QCOMPARE(refusalOf(zeroed(jpeg, 0.4, 256)), because(Cause::Damaged));
        // These lose nothing.
        for (const std::string& sloppy :
             {"\r\n" + jpeg, jpeg.substr(0, jpeg.size() - 2), std::string(jpeg).insert(jpeg.size() - 2, 500, '\0')})
            QCOMPARE(refusalOf(pdfOfPicture(m_page.size(), "/BitsPerComponent 8 /Filter /DCTDecode", sloppy)), "");
    }

    void aTiffThatBreaksOffSaysSoAfterItsGoodPages()
    {
        const std::string whole = tiffOf({{m_page}, {m_page}});
        ScanFile file("a", whole.substr(0, whole.size() * 3 / 4));
        QCOMPARE(furthestApart(file.page(0).image, m_page), 0);
        QCOMPARE(causeOf([&] { file.page(1); }), because(Cause::Damaged));
    }

    void aFaxGetsSquarePixels()
    {
        const cv::Mat flat = resampled(m_page, {m_page.cols, m_page.rows / 2}) < 128;
        const std::string bytes =
            tiffOf({{flat / 255,
                     1,
                     {{TIFFTAG_COMPRESSION, COMPRESSION_CCITTFAX3}, {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISWHITE}},
                     {204, 98}}});
        const ScanPage page = loaded(bytes);
        QVERIFY(page.image.rows == cvRound(flat.rows * 204 / 98.0) && page.dotsPerInch == 204 &&
                page.grid.size == flat.size());
        COMPARE_TEXT(textIn(bytes), "図書の形式");
        QCOMPARE(furthestApart(loaded(bytes, 0, Decoding::FirstRelease).image, ~flat), 0);
    }

    void everyOrientationIsUndoneInEveryFormat()
    {
        const cv::Mat transposed = m_page.t();
        const auto flipped = [](const cv::Mat& picture, int axis) {
            cv::Mat result;
            cv::flip(picture, result, axis);
            return result;
        };
        // By the standard's table of where row 0 and column 0 lie.
        const std::array<cv::Mat, 8> stored = {
            m_page,     flipped(m_page, 1),     flipped(m_page, -1),     flipped(m_page, 0),
            transposed, flipped(transposed, 0), flipped(transposed, -1), flipped(transposed, 1)};
        for (int number = 1; number <= 8; ++number) {
            const cv::Mat& picture = stored[number - 1];
            for (const std::string& bytes :
                 {pngOf(picture, {{"eXIf", exifOf(number)}}),
                  jpegWithExif(encodeImage(picture, "jpeg", 100), exifOf(number)),
                  webPWithExif(encodeImage(picture, "webp", 100), picture.size(), exifOf(number)),
                  tiffOf({{picture, 0, {{TIFFTAG_ORIENTATION, number}}}})})
                QVERIFY2(furthestApart(loaded(bytes).image, m_page) < 4,
                         (std::to_string(number) + bytes.substr(0, 4)).c_str());
        }
    }

    void resolutionsAreTakenWhereverTheyStand()
    {
        const std::string jpeg = encodeImage(m_page, "jpeg");
        const auto inJfif = [&](int dots) {
            return std::string(jpeg).replace(13, 5, "\1" + bigEndian(dots, 2) + bigEndian(dots, 2));
        };
        QCOMPARE(loaded(inJfif(96)).dotsPerInch, 96);
        QCOMPARE(loaded(jpegWithExif(inJfif(96), exifOf(1, 400))).dotsPerInch, 400);
        QCOMPARE(loaded(jpegWithExif(inJfif(72), exifOf(1, 72))).dotsPerInch, 300);
        QCOMPARE(loaded(pngOf(m_page, {{"pHYs", bigEndian(3937, 4) + bigEndian(3937, 4) + "\1"}})).dotsPerInch, 100);
        QCOMPARE(loaded(pngOf(m_page)).dotsPerInch, 300);
        std::string jp2 = readFile(fixture("two-colours.jp2"));
        const std::size_t header = jp2.find("jp2h") - 4;
        const int length = static_cast<uchar>(jp2[header + 3]);
        const std::string ratio = bigEndian(40'000, 2) + bigEndian(254, 2);
        jp2.insert(header + length, bigEndian(26, 4) + "res " + bigEndian(18, 4) + "resc" + ratio + ratio + "\2\2");
        QCOMPARE(loaded(jp2.replace(header, 4, bigEndian(length + 26, 4))).dotsPerInch, 400);
    }

    void oddPngsAreRight()
    {
        cv::Mat deep = converted(m_page, CV_16U, 65535);
        deep.setTo(777, m_page == 255);
        QVERIFY(furthestApart(loaded(pngOf(deep, {{"tRNS", bigEndian(777, 2)}})).image, m_page) <= 1);
        const cv::Mat paper = m_page > 128;
        QCOMPARE(furthestApart(loaded(pngOf(paper / 255, {{"PLTE", bigEndian(0, 3)}})).image, paper), 0);
    }

    void netpbmIsReadInPlainAndRaw()
    {
        const cv::Mat1b expected = (cv::Mat1b(2, 3) << 255, 0, 255, 0, 0, 255);
        for (const char* bytes :
             {"P1\n# by hand\n3 2\n010\n110", "P1 3 2 0 1 0 1 1 0", "P4 3 2\n\x40\xC0", "P2 3 2 9 9 0 9 0 0 9"})
            QVERIFY2(furthestApart(loaded(bytes).image, expected) == 0, bytes);
        QVERIFY(loaded("P3 1 1 1000 1000 200 0").image.at<cv::Vec3b>(0) == cv::Vec3b(255, 51, 0));
    }

    void heicIsRead()
    {
        const std::string bytes = readFile(fixture("two-colours.heic"));
        const cv::Mat3b picture = loaded(bytes).image;
        QVERIFY(picture.size() == cv::Size(128, 64));
        QVERIFY(cv::norm(picture(32, 20), cv::Vec3b(255, 0, 0)) < 20 &&
                cv::norm(picture(32, 100), cv::Vec3b(0, 0, 255)) < 20);
        QCOMPARE(refusalOf(bytes.substr(0, bytes.size() - 40)), because(Cause::Damaged));
    }

    void anEndMarkerDoesNotMakeAJpegWhole()
    {
        for (const bool progressive : {false, true}) {
            QBuffer buffer;
            QImageWriter writer(&buffer, "jpeg");
            writer.setProgressiveScanWrite(progressive);
            QVERIFY(writer.write(toQImage(m_page)));
            const std::string whole = buffer.data().toStdString();
            QCOMPARE(refusalOf(whole), "");
            QCOMPARE(refusalOf(whole.substr(0, whole.size() * 2 / 5) + "\xFF\xD9"), because(Cause::Damaged));
        }
    }

    void blankPaperInAJpegIsNoZeroedStretch()
    {
        cv::Mat1b sheet(1200, m_page.cols, 255);
        m_page.copyTo(sheet.rowRange(1000, 1000 + m_page.rows));
        for (const bool progressive : {false, true}) {
            QBuffer buffer;
            QImageWriter writer(&buffer, "jpeg");
            writer.setOptimizedWrite(true);
            writer.setProgressiveScanWrite(progressive);
            QVERIFY(writer.write(toQImage(sheet)) && buffer.data().contains(QByteArray(200, '\0')));
            QCOMPARE(refusalOf(buffer.data().toStdString()), "");
        }
    }

    void aScanInAPdfKeepsItsResolution()
    {
        const cv::Size2d at600 = cv::Size2d(m_page.size()) * 0.12;
        const ScanPage page = loaded(scannedPdf(m_page, at600));
        // pdfium may round the picture's edge outwards, which stretches it by a pixel.
        QVERIFY(page.image.size() == m_page.size() && cv::norm(page.image, m_page, cv::NORM_L1) < 8.0 * m_page.total());
        QVERIFY(std::abs(page.dotsPerInch - 600) < 3 && std::abs(2 * page.grid.size.width - m_page.cols) <= 1);
        QVERIFY(loaded(scannedPdf(m_page, at600), 0, Decoding::FirstRelease).image.size() == page.grid.size);
        QVERIFY(std::abs(loaded(scannedPdf(m_page, at600, "/UserUnit 2")).dotsPerInch - 300) < 2);
        QVERIFY(std::abs(loaded(scannedPdf(m_page, at600 * 6.0, {}, "BT 3 Tr /F 9 Tf (a) Tj ET")).dotsPerInch - 100) <
                1);
        // Type on a coarse background needs more.
        QCOMPARE(loaded(scannedPdf(m_page, at600 * 6.0, {}, "BT /F 9 Tf (a) Tj ET")).dotsPerInch, 300);
    }

    void stampsNotesAndFieldsAreDrawn()
    {
        const std::string look =
            pdfStream("/Subtype /Form /BBox [0 0 1 1] /Resources <</XObject <</I 8 0 R>>>>", "/I Do");
        const std::string text = "<FEFF56F366F8306E5F625F0F>";
        for (const std::string& entries :
             std::vector<std::string>{"/Stamp /AP <</N 7 0 R>>", "/Widget /FT /Tx /T (a) /AP <</N 7 0 R>>",
                                      "/Widget /FT /Tx /T (a) /V " + text, "/FreeText /Contents " + text})
            COMPARE_TEXT(textIn(scannedPdf(cv::Mat1b(8, 8, 255), {100, 30}, "/Annots [6 0 R]", {},
                                           {"<</Type /Annot /Rect [10 4 90 26] /F 4 /Subtype " + entries + ">>", look,
                                            pdfImage(m_page)},
                                           "/AcroForm <</Fields [6 0 R]>>")),
                         "図書の形式");
    }

private:
    cv::Mat1b m_page = typeset("図書の形式").image;
};

QTEST_GUILESS_MAIN(ScansTest)
#include "test_scans.moc"
