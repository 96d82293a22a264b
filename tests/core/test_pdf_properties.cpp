// What a searchable PDF keeps of its sources, and what it erases.

#include "core/io/project_file.h"
#include "core/project/removed_pages.h"
#include "core/support/warning.h"
#include "tests/support/process.h"
#include "tests/support/scan_files.h"

#include <QRegularExpression>

using namespace midashi;
using namespace midashi::test;
namespace fs = std::filesystem;

namespace {

const cv::Size Size{200, 100};

std::string pageWith(const std::string& entries)
{
    return "<</Type /Page /Parent 2 0 R /MediaBox [0 0 200 100] " + entries + ">>";
}

std::string formWith(const std::string& entries, const std::string& content)
{
    return pdfStream("/Subtype /Form /BBox [0 0 200 100] " + entries, content);
}

/// A picture whose samples are the letters of a word.
std::string pictureOf(const std::string& word)
{
    return pdfStream("/Subtype /Image /ColorSpace /DeviceGray /BitsPerComponent 8 /Height 1 /Width " +
                         std::to_string(word.size()),
                     word);
}

/// Three pages that share their resources. All that says SECRET belongs to the second, and all that says KEPT does not.
std::string sharingPdf()
{
    return pdfOf({
        /* 1 */ ("<</Type /Catalog /Pages 2 0 R /AcroForm <</Fields [14 0 R 15 0 R 17 0 R] /CO [14 0 R] /DR 6 0 R "
                 "/XFA 31 0 R>> /Outlines 21 0 R /StructTreeRoot 25 0 R /Metadata 30 0 R /OpenAction [4 0 R /Fit] "
                 "/Names <</Dests <</Names [(KEPT-name) [3 0 R /Fit] (SECRET-name) [4 0 R /Fit]]>>>> "
                 "/Dests <</SECRET-old <</D [4 0 R /Fit]>>>> /PieceInfo <</Index (SECRET-index)>> "
                 "/PageLabels <</Nums [0 <</S /r>> 1 <</S /D /P (A-) /St 101>>]>>>>"),
        "<</Type /Pages /Kids [3 0 R 4 0 R 5 0 R] /Count 3 /Resources 6 0 R>>",
        pageWith("/Contents 7 0 R /Annots [18 0 R 20 0 R <</Subtype /Link /Rect [0 0 9 9] /Dest (SECRET-name)>>]"),
        pageWith("/Contents 8 0 R /Annots [14 0 R 16 0 R 19 0 R 29 0 R]"),
        /* 5 */ pageWith("/Contents 9 0 R"),
        ("<</XObject <</A 10 0 R /B 11 0 R /C 12 0 R /Form 13 0 R>> /Pattern <</A 32 0 R>> /ExtGState <</G <</SMask "
         "<</S /Luminosity /G 33 0 R>>>>>> /Properties <</P <</ActualText (SECRET-property)>>>>>>"),
        pdfStream({}, "200 0 0 100 0 0 cm /A Do"),
        pdfStream({}, "/Span /P BDC /B Do EMC /Pattern cs /A scn /G gs 0 0 9 9 re f"),
        pdfStream({}, "/Form Do"),
        /* 10 */ pictureOf("KEPT-picture"),
        pictureOf("SECRET-picture"),
        pictureOf("KEPT-through-form"),
        formWith({}, "200 0 0 100 0 0 cm /C Do"),
        "<</Subtype /Widget /Rect [0 0 9 9] /FT /Tx /T (a) /V (SECRET-field) /P 4 0 R>>",
        /* 15 */ "<</FT /Tx /T (b) /V (SECRET-parent) /Kids [16 0 R]>>",
        "<</Subtype /Widget /Rect [0 0 9 9] /Parent 15 0 R>>",
        "<</FT /Tx /T (c) /V (KEPT-field) /Kids [18 0 R 19 0 R]>>",
        "<</Subtype /Widget /Rect [0 0 9 9] /Parent 17 0 R /AP <</N 34 0 R>>>>",
        "<</Subtype /Widget /Rect [0 0 9 9] /Parent 17 0 R>>",
        /* 20 */ "<</Subtype /Text /Rect [0 0 9 9] /Contents (KEPT-note) /IRT 29 0 R>>",
        "<</First 22 0 R /Last 23 0 R /Count 3>>",
        "<</Title (KEPT-bookmark) /Parent 21 0 R /Next 23 0 R /Dest (KEPT-name)>>",
        ("<</Title (SECRET-bookmark) /Parent 21 0 R /Prev 22 0 R /First 24 0 R /Last 24 0 R /Count 1 "
         "/A <</S /GoTo /D (SECRET-name)>>>>"),
        "<</Title (KEPT-child) /Parent 23 0 R /Dest [5 0 R /Fit]>>",
        /* 25 */ "<</K 26 0 R /ParentTree <</Nums [0 [27 0 R] 1 [28 0 R]]>> /IDTree <</Names [(SECRET-id) 28 0 R]>>>>",
        "<</S /Sect /P 25 0 R /K [27 0 R 28 0 R] /ActualText (SECRET-section)>>",
        "<</S /Figure /P 26 0 R /Pg 3 0 R /K 0 /Alt (KEPT-tag)>>",
        "<</S /Figure /P 26 0 R /K <</Type /MCR /Pg 4 0 R /MCID 0>> /Alt (SECRET-tag)>>",
        "<</Subtype /Text /Rect [0 0 9 9] /Contents (SECRET-note)>>",
        /* 30 */
        pdfStream("/Type /Metadata", "<a xmlns:x='http://ns.adobe.com/xap/1.0/'><x:Label>KEPT-label</x:Label>"
                                     "<x:Thumbnails><b>SECRET-preview</b></x:Thumbnails></a>"),
        pdfStream({}, "SECRET-xfa"),
        pdfStream("/PatternType 1 /PaintType 1 /TilingType 1 /BBox [0 0 1 1] /XStep 1 /YStep 1 /Resources <<>>",
                  "% SECRET-pattern"),
        formWith("/Group <</S /Transparency>>", "% SECRET-mask"),
        formWith("/Resources 6 0 R", "% KEPT-look"),
    });
}

std::string blankPdf(const std::string& catalogue = {}, const std::vector<std::string>& objects = {})
{
    return scannedPdf(cv::Mat1b(8, 8, 255), Size, {}, {}, objects, catalogue);
}

/// One of its two layers is hidden, and would blacken the page.
std::string layeredPdf(const std::string& configuration)
{
    return pdfOf({"<</Type /Catalog /Pages 2 0 R /OCProperties <</OCGs [5 0 R 6 0 R] /D <<" + configuration + ">>>>>>",
                  "<</Type /Pages /Kids [3 0 R] /Count 1>>",
                  pageWith("/Contents 4 0 R /Resources <</Properties <</Hidden 5 0 R /Shown 6 0 R>>>>"),
                  pdfStream({}, "/OC /Hidden BDC 0 0 200 100 re f EMC /OC /Shown BDC 0 0 50 50 re f EMC"),
                  "<</Type /OCG /Name (cover)>>", "<</Type /OCG /Name (stamp)>>"});
}

std::string claimingPdf(const std::string& attributes, const std::string& elements = {},
                        const std::string& profile = "sRGB")
{
    return blankPdf("/Metadata 6 0 R /OutputIntents [<</S /GTS_PDFA1 /DestOutputProfile 7 0 R>>]",
                    {pdfStream("/Type /Metadata /Subtype /XML",
                               "<rdf:Description xmlns:a='http://www.aiim.org/pdfa/ns/id/' "
                               "xmlns:ua='http://www.aiim.org/pdfua/ns/id/' " +
                                   attributes + "><title>題</title>" + elements + "</rdf:Description>"),
                     pdfStream("/N 3", profile)});
}

} // namespace

class PdfPropertiesTest : public QObject {
    Q_OBJECT

private slots:
    void aRemovedPageLeavesNothingBehind()
    {
        const fs::path plain = m_scratch.write("plain.pdf", blankPdf());
        const fs::path book = m_scratch.write("book.pdf", sharingPdf());
        const QStringList kept = wordsIn("book.pdf", "KEPT");
        QCOMPARE(wordsIn("book.pdf", "SECRET").size(), 16);

        write({{scanOf(book, 0), scanOf(book, 2)}, Engine::Auto, {{book, 1}}});
        QCOMPARE(wordsIn("out.pdf", "SECRET"), QStringList());
        QCOMPARE(wordsIn("out.pdf", "KEPT"), kept);
        QCOMPARE(pageCount(), 2);
        QVERIFY(drawn("out.pdf", 2) == drawn("book.pdf", 3));
        QVERIFY(shell("mutool show out.pdf outline").contains(QRegularExpression("KEPT-child\"\\s+#(page=)?2")));
        QCOMPARE(m_warnings, QStringList{told("book.pdf", Warning::Kind::ScriptsDropped)});

        write({{scanOf(plain), scanOf(book, 0), scanOf(book, 2)}, Engine::Auto, {{book, 1}}});
        QCOMPARE(wordsIn("out.pdf", "SECRET"), QStringList());
        QVERIFY(drawn("out.pdf", 3) == drawn("book.pdf", 3));
    }

    void onlyRemovedPagesAreErased()
    {
        const fs::path book = m_scratch.write("book.pdf", sharingPdf());
        write({{scanOf(book, 1)}});
        QCOMPARE(pageCount(), 3);
        QCOMPARE(shell("pdftotext -f 2 -l 2 out.pdf - | grep -c 字").trimmed(), "1");
        // The second was added again, and the third never.
        const Project project{{scanOf(book, 1)}, Engine::Auto, {{book, 0}, {book, 1}, {m_scratch / "other.pdf", 2}}};
        write(project);
        QCOMPARE(pageCount(), 2);
        exportProject(project, {Format::Pdf}, m_scratch / "each/");
        QCOMPARE(shell("mutool show each/book.pdf Root/Pages/Count").toInt(), 2);
        write({{scanOf(book, 1)}, Engine::Auto, {{book, AllMissingPages}}});
        QCOMPARE(pageCount(), 1);
    }

    void pagesKeepTheirLabels()
    {
        const fs::path book = m_scratch.write("book.pdf", sharingPdf());
        const auto labels = [this] { return shell("mutool show -g out.pdf Root/PageLabels/Nums").trimmed(); };
        write({{scanOf(book, 0)}, Engine::Auto, {{book, 1}}});
        QCOMPARE(labels(), "[0<</S/r/St 1>>1<</P(A-)/S/D/St 102>>]");
        write({{scanOf(picture()), scanOf(book, 0), scanOf(m_scratch.write("plain.pdf", blankPdf()))}});
        QCOMPARE(labels(), "[0<</S/D/St 1>>1<</S/r/St 1>>2<</P(A-)/S/D/St 101>>4<</S/D/St 5>>]");
    }

    void layersStayHiddenOrShownInAnyOrder()
    {
        std::vector files = {m_scratch.write("1.pdf", layeredPdf("/OFF [5 0 R]")),
                             m_scratch.write("2.pdf", layeredPdf("/BaseState /OFF /ON [6 0 R]")),
                             m_scratch.write("3.pdf", blankPdf())};
        do {
            join(files);
            for (int page = 0; page < 3; ++page)
                QVERIFY(drawn("out.pdf", page + 1) == drawn(pathToQString(files[page]), 1));
            QCOMPARE(m_warnings, QStringList());
        } while (std::ranges::next_permutation(files).found);
    }

    void theStrictestEncryptionIsKeptInAnyOrder()
    {
        const fs::path plain = m_scratch.write("plain.pdf", blankPdf());
        shell("mutool clean -E aes-256 -O owner -P -3904 plain.pdf strict.pdf; "
              "mutool clean -E aes-128 -O other -P -4 plain.pdf lenient.pdf");
        const auto encryption = [this](const QString& file) { return shell("pdfinfo " + file + " | grep Encrypted"); };
        QVERIFY(encryption("strict.pdf").contains("print:no"));
        std::vector files = {m_scratch / "lenient.pdf", plain, m_scratch / "strict.pdf"};
        do {
            join(files);
            QCOMPARE(encryption("out.pdf"), encryption("strict.pdf"));
            QCOMPARE(shell("pdftotext out.pdf - | grep -c 字").toInt(), 3);
            QCOMPARE(m_warnings, (QStringList{told("lenient.pdf", Warning::Kind::EncryptionReplaced),
                                              told("strict.pdf", Warning::Kind::EncryptionExtended)}));
        } while (std::ranges::next_permutation(files).found);
        join({m_scratch / "lenient.pdf"});
        QCOMPARE(encryption("out.pdf"), encryption("lenient.pdf"));
        QCOMPARE(m_warnings, QStringList());
    }

    void aClaimIsKeptOnlyWhereItHolds()
    {
        const std::string levelB = "a:part='2' a:conformance='B'";
        const fs::path archival = m_scratch.write("a.pdf", claimingPdf(levelB));
        const auto metadata = [this] { return shell("mutool show -b out.pdf Root/Metadata"); };
        for (const std::vector<fs::path>& files :
             {std::vector{archival}, {archival, m_scratch.write("b.pdf", claimingPdf(levelB))}}) {
            join(files);
            QVERIFY(metadata().contains(toQString(levelB)) && m_warnings.isEmpty());
        }
        const fs::path plain = m_scratch.write("plain.pdf", blankPdf());
        const fs::path printers = m_scratch.write("c.pdf", claimingPdf(levelB, {}, "CMYK"));
        for (const std::vector<fs::path>& files :
             {std::vector{archival, plain}, {plain, archival}, {archival, picture()}, {archival, printers}}) {
            join(files);
            QVERIFY(!metadata().contains("a:part") && metadata().contains("題") == (files.front() == archival));
            QVERIFY(m_warnings.contains(told("a.pdf", Warning::Kind::ClaimDropped, "PDF/A-2b")));
        }

        // The text that it gains has no tags.
        join({m_scratch.write(
            "ua.pdf", claimingPdf({}, "<a:part>2</a:part><a:conformance>A</a:conformance><ua:part>1</ua:part>"))});
        QVERIFY(metadata().contains("<a:part>2</a:part><a:conformance>B</a:conformance></rdf:Description>"));
        QCOMPARE(m_warnings, QStringList{told("ua.pdf", Warning::Kind::ClaimDropped, "PDF/A-2a → PDF/A-2b, PDF/UA")});
    }

    void whatAJoinCannotKeepIsTold()
    {
        const auto withAttachment = [](const std::string& text, const std::string& more) {
            return blankPdf("/StructTreeRoot <<>> /Names <</EmbeddedFiles <</Names [(a) <</F (a) /EF <</F 6 0 R>>>>]>> "
                            "/JavaScript <</Names []>>>>" +
                                more,
                            {pdfStream({}, text)});
        };
        join({m_scratch.write("1.pdf", withAttachment("KEPT-first", {})),
              m_scratch.write("2.pdf", withAttachment("KEPT-second", "/AcroForm <</Fields [] /SigFlags 3>>"))});
        QCOMPARE(wordsIn("out.pdf", "KEPT"), (QStringList{"KEPT-first", "KEPT-second"}));
        QStringList expected = {told("2.pdf", Warning::Kind::TagsDropped), told("2.pdf", Warning::Kind::ScriptsDropped),
                                told("2.pdf", Warning::Kind::SignatureBroken)};
        expected.sort();
        QCOMPARE(m_warnings, expected);
    }

private:
    static SharedScan scanOf(const fs::path& file, int page = 0)
    {
        return std::make_shared<Scan>(
            Scan{file, page, {}, Size, {{.lines = {lineOf({"字"}, Direction::Horizontal, {100, 10})}, .readAt = 1}}});
    }

    void write(const Project& project)
    {
        m_warnings.clear();
        exportProject(project, {Format::Pdf}, m_scratch / "out.pdf",
                      {.warn = [this](const Warning& warning) { m_warnings << toQString(warning.message()); }});
        m_warnings.sort();
    }

    void join(const std::vector<fs::path>& files)
    {
        Project project;
        for (const fs::path& file : files)
            project.scans.push_back(scanOf(file));
        write(project);
    }

    QString told(const char* file, Warning::Kind kind, const std::string& detail = {}) const
    {
        return toQString(Warning{m_scratch / file, kind, detail}.message());
    }

    QString shell(const QString& script) const { return runShell(script, m_scratch.path()).out; }
    fs::path picture() const { return m_scratch.write("blank.png", pngOf(cv::Mat1b(Size, 255))); }
    int pageCount() const { return shell("mutool show out.pdf Root/Pages/Count").toInt(); }

    /// Those with this beginning, in all objects of the file, also unused ones.
    QStringList wordsIn(const QString& file, const QString& start) const
    {
        return shell(QString("mutool clean -d %1 open.pdf; grep -aoh '%2-[a-z-]*' %1 open.pdf | sort -u")
                         .arg(file, start))
            .split(u'\n', Qt::SkipEmptyParts);
    }

    std::string drawn(const QString& file, int page) const
    {
        fs::remove(m_scratch / "page.pgm");
        shell(QString("pdftoppm -gray -r 36 -singlefile -f %1 '%2' page").arg(page).arg(file));
        return readFile(m_scratch / "page.pgm");
    }

    Scratch m_scratch;
    QStringList m_warnings;
};

QTEST_GUILESS_MAIN(PdfPropertiesTest)
#include "test_pdf_properties.moc"
