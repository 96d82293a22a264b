#include "core/forms/form_file.h"
#include "core/forms/read/form_reader.h"
#include "core/forms/register/word_matching.h"
#include "core/image/resample.h"
#include "core/io/export/exporter.h"
#include "core/io/project_file.h"
#include "core/io/vocabulary_file.h"
#include "core/support/sealed_file.h"
#include "core/tables/frames.h"
#include "core/tables/rules.h"
#include "tests/support/drawn_forms.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

class FormsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        for (const DrawnForm& drawn : drawnForms()) {
            Form form = registerForm(blankOf(drawn), m_knowledge).form;
            form.name = drawn.name;
            m_knowledge.forms.push_back(std::make_shared<Form>(std::move(form)));
        }
    }

    void framesAreRectangularLoopsInThePapersOrder()
    {
        cv::Mat1b page(600, 800, 255);
        for (const cv::Rect& box :
             {cv::Rect(300, 50, 200, 60), cv::Rect(100, 110, 200, 60), cv::Rect(100, 50, 200, 60)})
            cv::rectangle(page, box.tl(), box.br(), 0, 2);
        cv::polylines(page,
                      std::vector<cv::Point>{{100, 300}, {400, 300}, {400, 400}, {250, 400}, {250, 500}, {100, 500}},
                      true, 0, 2);
        page(cv::Rect(180, 105, 10, 10)) = 255;
        const std::vector<cv::Rect> frames = findFrames(rulesOf(formPictureOf(page)));
        QCOMPARE(frames.size(), 3U);
        const std::array<cv::Point2f, 3> middles = {{{200, 80}, {200, 140}, {400, 80}}};
        for (std::size_t i = 0; i < frames.size(); ++i)
            QVERIFY(cv::norm(centreOf(frames[i]) - middles[i]) < 3 && std::abs(frames[i].width - 196) < 5);
    }

    void aTableWithoutSidesHasItsOuterFrames()
    {
        cv::Mat1b page(400, 800, 255);
        for (const int y : {100, 160, 220})
            cv::line(page, {100, y}, {700, y}, 0, 2);
        cv::line(page, {300, 100}, {300, 220}, 0, 2);
        QCOMPARE(findFrames(rulesOf(formPictureOf(page))).size(), 4U);
    }

    void relationsNeedTheOtherToBeNoLarger()
    {
        const cv::Rect frame(100, 100, 100, 100);
        QCOMPARE(relationOf(frame, {203, 100, 300, 50}), Relation::RightNeighbour);
        QCOMPARE(relationOf(frame, {400, 150, 50, 50}), Relation::Rightward);
        QCOMPARE(relationOf(frame, {100, 203, 100, 300}), Relation::Beneath);
        QCOMPARE(relationOf(frame, {150, 400, 50, 50}), Relation::Below);
        QCOMPARE(relationOf(frame, {203, 100, 300, 150}), Relation::None);
        QCOMPARE(relationOf({203, 100, 300, 100}, frame), Relation::None);
    }

    void spoiledCopiesRegisterRightly()
    {
        std::mt19937 random(1);
        for (const DrawnForm& form : drawnForms()) {
            const Copy copy = copyOf(blankOf(form), form, random);
            COMPARE_TEXT(faultsOf(registerForm(copy.image, m_knowledge), form, copy.transform), "");
        }
    }

    void filledCopiesAreIdentifiedAndRead()
    {
        std::mt19937 random(2);
        for (const DrawnForm& form : drawnForms()) {
            cv::Mat1b page = blankOf(form);
            const std::vector<std::string> entries = fill(page, form, fonts::OtherGothic, random);
            cv::Mat1b scan = copyOf(page, form, random).image;
            if (form.name == "nested")
                cv::rotate(scan, scan, cv::ROTATE_180);
            const PageText text = read(scan);
            const Filing filing = text.filing.value_or(Filing());
            COMPARE_TEXT(filing.documentClass, form.name);
            for (std::size_t i = 0; i < entries.size(); ++i)
                COMPARE_TEXT(text.textOfField(filing.fields.at(i)), entries[i]);
        }
    }

    void handwrittenDigitsAreReadAndABlotIsMarked()
    {
        const DrawnForm& form = drawnForms()[3];
        cv::Mat1b page = blankOf(form);
        const cv::Mat1b digits = resampled(handwritten("25003", 30), {310, 128});
        const cv::Rect written = form.cells[3].box();
        digits.copyTo(page(cv::Rect(written.tl() + cv::Point(40, 18), digits.size())));
        resampled(scribble(), {300, 110})
            .copyTo(page(cv::Rect(form.cells[4].box().tl() + cv::Point(40, 20), cv::Size(300, 110))));
        const PageText text = read(page);
        COMPARE_TEXT(text.textOfField("本店 / 数量"), "25003");
        QVERIFY(written.contains(centreOf(text.blocks.at(0).at(0).box())));
        QCOMPARE(std::ranges::count(text.fieldsToReview(), "本店 / 単価"), 1);
        COMPARE_TEXT(text.textOfField("本店 / 合計"), "");
    }

    void otherPagesAreNoneOfThem()
    {
        DrawnForm sameGrid = drawnForms()[1];
        for (DrawnCell& cell : sameGrid.cells)
            cell.text = cell.text.empty() ? "" : "備考欄";
        for (const cv::Mat1b& page :
             {blankOf(sameGrid), titlePage(true), cv::Mat1b(1, 1, 255), cv::Mat1b(4, 3000, uchar{0})})
            QVERIFY(read(page).filing == Filing());
        for (const cv::Mat1b& page : {titlePage(true), cv::Mat1b(1, 1, 255), cv::Mat1b(500, 500, uchar{0})})
            QVERIFY(registerForm(page, m_knowledge).form.frames.empty());
    }

    void oneCharacterOfTheTitleTellsFormsApart()
    {
        const DrawnForm& drawn = drawnForms()[1];
        std::mt19937 random(3);
        Knowledge twins = m_knowledge;
        twins.forms.clear();
        std::map<std::string, cv::Mat1b> blanks;
        for (const char* title : {"入会届", "退会届"}) {
            cv::Mat1b& blank = blanks[title] = blankOf(drawn);
            blank.rowRange(200, 350) = 255;
            print(blank, title, Font(fonts::Gothic, 80), {1100, 230});
            Form form = registerForm(copyOf(blank, drawn, random).image, m_knowledge).form;
            form.name = title;
            twins.forms.push_back(std::make_shared<Form>(std::move(form)));
        }
        for (auto& [title, page] : blanks) {
            fill(page, drawn, fonts::Mincho, random);
            COMPARE_TEXT(readForm(copyOf(page, drawn, random).image, twins).filing.value_or(Filing()).documentClass,
                         title);
        }
    }

    void aStopWithABoxOfItsOwnIsKept()
    {
        const DrawnForm& form = drawnForms()[0];
        cv::Mat1b page = blankOf(form);
        const cv::Rect comb = form.cells.back().box();
        int box = 0;
        for (const char* character : {"6", "2", ".", "5"})
            print(page, character, Font(fonts::Gothic, 80), comb.tl() + cv::Point(box++ * comb.width / 7 + 40, 35));
        COMPARE_TEXT(read(page).textOfField("口座番号"), "62.5");
    }

    void repeatedLabelsAreNumberedByRowAndColumn()
    {
        Form form;
        for (const auto& [label, x, y] :
             {std::tuple("A", 0, 0), {"B", 50, 0}, {"B", 100, 0}, {"A", 0, 50}, {"B", 50, 50}, {"C", 100, 50}})
            form.frames.push_back({{x, y, 50, 50}, Role::Field, label});
        QCOMPARE(form.fieldNames(), (std::vector<std::string>{"A #1", "B #1.1", "B #1.2", "A #2", "B #2.1", "C"}));
    }

    void wordMatchingMendsNearMissesOnly()
    {
        Line line = lineOf({"佐", "膝", "大", "郎"});
        line.characters[1].confidence = 0.7F;
        line.characters[1].alternatives = {{"藤", 0.2F}};
        line.characters[2].alternatives = {{"太", 0.0001F}};
        matchWords(line, WordList("佐藤\n太郎"), 2);
        COMPARE_TEXT(line.text(), "佐藤大郎");
        QVERIFY(line.characters[1].isDoubtful());
    }

    void usersExtendTheVocabulary()
    {
        const Scratch scratch;
        scratch.write("kinds.txt", "甲種\n");
        const auto vocabulary = loadVocabulary({scratch.write(
            "v.tsv", "Text\tKind\tcharacters\twords\r\n\r\n免許 | Licence No\tLatin\tＡＢ\tkinds.txt\r\n")});
        const Term* term = vocabulary->meaningOf(U"運転免許");
        QVERIFY(term != nullptr && term->kind == FieldKind::Latin && term->characters == U"AB");
        QCOMPARE(term->words->find("甲種"), WordList::Found::Word);
        QVERIFY(vocabulary->has(U"LICENCE NO", Term::Use::Label));
        QVERIFY(vocabulary->meaningOf(U"Date of birth")->kind == FieldKind::Date);
        QCOMPARE(causeOf([&] { loadVocabulary({scratch.write("bad.tsv", "text\tkind\n色\tcolour\n")}); }),
                 because(Cause::BadRow));
    }

    void formFilesAreGuarded()
    {
        const Scratch scratch;
        const Form& form = *m_knowledge.forms[0];
        saveForm(form, scratch / "a.mform");
        const Form loaded = loadForm(scratch / "a.mform");
        QVERIFY(loaded.frames == form.frames && cv::norm(loaded.blank, form.blank) == 0 && loaded.name == "a");

        std::string flipped = encodeForm(form);
        flipped[100] ^= 1;
        Form linkedToNothing = form;
        linkedToNothing.frames[0].links = {9999};
        const std::map<std::string, Cause> bad = {{flipped, Cause::Damaged},
                                                  {encodeForm(linkedToNothing), Cause::Damaged},
                                                  {seal({"MIDAFORM", 3}, ""), Cause::Newer},
                                                  {readFile(fixture("version1.mdict")), Cause::Foreign}};
        for (const auto& entry : bad) {
            const auto path = scratch.write("bad.mform", entry.first);
            QCOMPARE(causeOf([&] { loadForm(path); }), because(entry.second));
            QCOMPARE(causeOf([&] { saveForm(form, path); }), because(entry.second));
            QVERIFY(readFile(path) == entry.first);
        }
    }

    void version1OpensWhole()
    {
        const Form form = loadForm(fixture("version1.mform"));
        QCOMPARE(form.fieldNames(), m_knowledge.forms[0]->fieldNames());
        QCOMPARE(form.frames[form.fields().back()].cells, 7);
        QCOMPARE(form.frames[form.fields()[3]].kind, FieldKind::Date);

        const Project project = loadProject(fixture("version1-pages.midashi")).project;
        const RegionSettings& settings = project.scans[1]->regions[0].settings;
        QVERIFY(settings.structure && settings.theta == 0.5F && settings.slope == 0.02F);
        const Scratch scratch;
        saveProject({project}, scratch / "again.midashi");
        const Project again = loadProject(scratch / "again.midashi").project;
        QVERIFY(*again.scans[0] == *project.scans[0] && *again.scans[1] == *project.scans[1]);
        const QStringList rows =
            toQString(exportedDocument(Format::Fields, pagesToExport(project, Format::Fields))).split("\r\n");
        QVERIFY(rows[0].endsWith("file,page,class,\"氏名\",\"'=合計\",review"));
        QVERIFY2(rows[1].endsWith(",1,\"申込書\",\"山\",\"\",\"氏名\""), qPrintable(rows[1]));
    }

private:
    PageText read(const cv::Mat& scan) const
    {
        const Reading reading = readForm(scan, m_knowledge);
        return {{}, 0, scan.size(), blocksOf(reading.lines, false), reading.filing};
    }

    Knowledge m_knowledge = loadKnowledge({.mode = Mode::Form});
};

QTEST_GUILESS_MAIN(FormsTest)
#include "test_forms.moc"
