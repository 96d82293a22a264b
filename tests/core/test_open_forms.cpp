// Forms whose fields are not all ruled, and copies that are not neat.

#include "core/forms/form_file.h"
#include "core/forms/read/choices.h"
#include "core/forms/read/form_reader.h"
#include "core/forms/read/marks.h"
#include "core/forms/read/review.h"
#include "core/forms/register/content.h"
#include "core/forms/register/field_editing.h"
#include "core/forms/register/frame_reader.h"
#include "core/image/resample.h"
#include "core/io/export/exporter.h"
#include "core/pipeline/pipeline.h"
#include "core/support/unicode.h"
#include "core/tables/rules.h"
#include "tests/support/drawn_forms.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

namespace {

/// An A4 page at 200 dpi with no table.
cv::Mat1b openBlank()
{
    cv::Mat1b page(2339, 1654, 255);
    print(page, "入会申込書", Font(fonts::Gothic, 56), {680, 160});
    const Font type(fonts::Gothic, 30);
    print(page, "下記のとおり申し込みます。太い線の上に、はっきりと記入してください。", type, {200, 320});
    int y = 480;
    for (const char* label : {"氏名", "住所", "会員番号", "件名"}) {
        cv::line(page, {print(page, label, type, {200, y}).br().x + 20, y + 36}, {1100, y + 36}, 0, 2);
        y += 90;
    }
    print(page, "生年月日", type, {200, y});
    for (const auto& [unit, x] : {std::pair("年", 520), {"月", 660}, {"日", 800}})
        print(page, unit, type, {x, y});
    for (int row = 0; row < 5; ++row)
        print(page, "記入された内容は、会の運営のためにだけ使います。ほかの目的には使いません。", type,
              {200, 1500 + 140 * row});
    return page;
}

cv::Mat1b filledIn()
{
    cv::Mat1b page = openBlank();
    const Font entry(fonts::OtherMincho, 40);
    print(page, "山田太郎", entry, {400, 468});
    // This one stands on its rule.
    print(page, "東京都港区", entry, {400, 576});
    return page;
}

std::size_t frameNamed(const Form& form, const std::string& name)
{
    const std::vector<std::string> names = form.fieldNames();
    return form.fields().at(std::ranges::find(names, name) - names.begin());
}

} // namespace

class OpenFormsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        Form form = registerForm(openBlank(), m_knowledge).form;
        form.name = "open";
        m_knowledge.forms.push_back(std::make_shared<Form>(std::move(form)));
    }

    void aLabelKeepsNoStrayBracket()
    {
        const auto labelOf = [](std::u32string_view printed) {
            Line line;
            for (const char32_t point : printed) {
                Character& character = line.characters.emplace_back();
                character.text = toUtf8(std::u32string(1, point));
                character.box = {30 * static_cast<int>(line.characters.size()), 5, 28, 28};
            }
            return contentOf({line}, {400, 40}, Vocabulary()).label;
        };
        COMPARE_TEXT(labelOf(U"ご住所(※1)"), "ご住所");
        COMPARE_TEXT(labelOf(U"証明日(和暦"), "証明日(和暦)");
        COMPARE_TEXT(labelOf(U"フリガナ)"), "フリガナ");
        COMPARE_TEXT(labelOf(U"(フリガナ"), "フリガナ");
        COMPARE_TEXT(labelOf(U"/氏名(自署)"), "氏名(自署)");
    }

    void typeThatTouchesARuleMakesNoWall()
    {
        cv::Mat1b page(600, 1200, 255);
        const cv::Rect words = print(page, "申請期間明細", Font(fonts::Gothic, 34), {400, 200});
        const cv::Rect ink = cv::boundingRect(page < 128);
        cv::rectangle(page, cv::Point(200, ink.y + 1), {words.br().x + 200, ink.br().y - 2}, 0, 2);
        cv::Mat1b stems = rulesOf(formPictureOf(page))(cv::Rect(ink.x, ink.y + ink.height / 2, ink.width, 1));
        QCOMPARE(cv::countNonZero(stems), 0);
    }

    void dashedWallsAreNoType()
    {
        cv::Mat1b page(120, 300, 255);
        print(page, "川二i", Font(fonts::Gothic, 30), {20, 40});
        const cv::Mat1b type = page < 128;
        for (int y = 4; y < 110; y += 14)
            page(cv::Rect(200, y, 2, 8)) = 0;
        QCOMPARE(cv::countNonZero(withoutDashedRules(page < 128, 60) != type), 0);
    }

    void aLabelIsReadWholeFromATightBox()
    {
        cv::Mat1b page = openBlank();
        const cv::Rect area(200, 1100, 600, 200);
        print(page, "取引口座番号", Font(fonts::Gothic, 30), {300, 1180});
        const cv::Rect ink = cv::boundingRect(page(area) < 128) + area.tl();
        const FormPicture picture = formPictureOf(page);
        const std::stop_token stop;
        const FrameReader reader(picture, m_knowledge, stop);
        COMPARE_TEXT(reader.read(grown(ink, 3)).content.words, "取引口座番号");
        COMPARE_TEXT(reader.read(grown(ink, 3) + cv::Point(0, 11)).content.words, "取引口座番号");
    }

    void theCornerOfTwoHeadersIsNoField()
    {
        const DrawnForm& form = *std::ranges::find(drawnForms(), "both", &DrawnForm::name);
        // On this copy the network sees a field there.
        std::mt19937 random(52);
        const Copy copy = copyOf(blankOf(form), form, random);
        COMPARE_TEXT(faultsOf(registerForm(copy.image, m_knowledge), form, copy.transform), "");
    }

    void aFieldThatRunsOverALabelLeavesItALabel()
    {
        const DrawnForm& form = *std::ranges::find(drawnForms(), "left", &DrawnForm::name);
        // On this copy the network takes a label and its field for one field.
        std::mt19937 random(35);
        const Copy copy = copyOf(blankOf(form), form, random);
        COMPARE_TEXT(faultsOf(registerForm(copy.image, m_knowledge), form, copy.transform), "");
    }

    void blanksWithoutFramesAreFields()
    {
        const Form& form = *m_knowledge.forms.front();
        QCOMPARE(form.fieldNames(), (std::vector<std::string>{"氏名", "住所", "会員番号", "件名", "生年月日"}));
        QCOMPARE(form.frames[frameNamed(form, "生年月日")].kind, FieldKind::Date);
    }

    void aSmallPictureOfLargeTypeHasItsRows()
    {
        cv::Mat1b blank(480, 900, 255);
        int top = 60;
        for (const char* label : {"件名", "場所", "数量"}) {
            for (const cv::Rect& cell : {cv::Rect(60, top, 220, 120), cv::Rect(280, top, 560, 120)})
                cv::rectangle(blank, cell, 0, 6);
            print(blank, label, Font(fonts::OtherGothic, 48), {120, top + 36});
            top += 120;
        }
        QCOMPARE(registerForm(blank, m_knowledge).form.fieldNames(),
                 (std::vector<std::string>{"件名", "場所", "数量"}));
    }

    void aLabelThatDiffersFromTheBlanksIsNoWriting()
    {
        cv::Mat1b page(900, 1400, 255);
        int top = 200;
        for (const char* label : {"件名", "場所", "数量"}) {
            for (const cv::Rect& cell : {cv::Rect(200, top, 220, 100), cv::Rect(420, top, 760, 100)})
                cv::rectangle(page, cell, 0, 3);
            print(page, label, Font(fonts::Gothic, 36), {270, top + 32});
            top += 100;
        }
        Form form = registerForm(page, m_knowledge).form;
        const Frame& label = *std::ranges::find(form.frames, "数量", &Frame::label);
        // Release 0.1 took a dense kanji for a reversed cell, and its counters for fields.
        const cv::Rect inside = grown(label.printed.back().box, -8);
        form.blank(inside) = 0;
        Knowledge knowledge = m_knowledge;
        print(page, "36", Font(fonts::OtherGothic, 44), {450, 428});
        for (const bool withField : {false, true}) {
            if (withField)
                form.frames.push_back({inside, Role::Field});
            knowledge.forms = {std::make_shared<Form>(form)};
            COMPARE_TEXT(readForm(page, knowledge).text(), "36");
        }
    }

    void writingAcrossARuleBelongsToItsField()
    {
        const PageText text = read(misplaced(filledIn(), 1.5, {20, -30}));
        COMPARE_TEXT(text.textOfField("氏名"), "山田太郎");
        COMPARE_TEXT(text.textOfField("住所"), "東京都港区");
        COMPARE_TEXT(text.textOfField(std::string(OutsideFields)), "");
    }

    void aStrokeAlongARuleIsKept()
    {
        cv::Mat1b name(70, 200, 255);
        print(name, "山田健二", Font(fonts::OtherGothic, 40), {10, 10});
        const cv::Rect lowest = cv::boundingRect(name.colRange(132, 200) < 128);
        cv::Mat1b page = openBlank();
        // The rule covers rows 515 to 517.
        name.copyTo(page(cv::Rect({400, 516 - lowest.br().y}, name.size())), name < 128);
        COMPARE_TEXT(read(page).textOfField("氏名"), "山田健二");
    }

    void aCharacterThatMayHaveLostAStrokeInARuleIsMarked()
    {
        const auto confidenceOf = [](const char* text, const cv::Rect& ink) {
            Entry entry{{}, cv::Mat1b::zeros(60, 200), {}, cv::Mat1b::zeros(60, 200)};
            entry.rules.rowRange(50, 53) = 255;
            entry.ink(ink) = 255;
            std::vector<Line> lines{{Direction::Horizontal, {{text, {20, 10, 40, 45}, 1}}}};
            markUnsafeCharacters(lines, entry);
            return lines.front().characters.front().confidence;
        };
        QCOMPARE(confidenceOf("7", {30, 20, 16, 30}), 0.5F);
        QCOMPARE(confidenceOf("7", {30, 12, 16, 30}), 1.F);
        QCOMPARE(confidenceOf("3", {30, 20, 16, 30}), 1.F);
        QCOMPARE(confidenceOf("一", {24, 28, 32, 3}), 0.5F);
        QCOMPARE(confidenceOf("一", {24, 12, 32, 3}), 1.F);
    }

    void writingThatStraysIntoTheNextFieldIsMarked()
    {
        cv::Mat1b blank(900, 1400, 255);
        for (int row = 0; const char* label : {"件名", "場所", "数量"}) {
            const int top = 200 + 100 * row++;
            for (const int left : {200, 420})
                cv::rectangle(blank, cv::Rect(left, top, left == 200 ? 220 : 760, 100), 0, 3);
            print(blank, label, Font(fonts::Gothic, 36), {270, top + 32});
        }
        Knowledge knowledge = m_knowledge;
        knowledge.forms = {std::make_shared<Form>(registerForm(blank, m_knowledge).form)};
        const auto reviewedWithTextAt = [&](int top) {
            cv::Mat1b page = blank.clone();
            print(page, "会議室", Font(fonts::OtherGothic, 48), {460, top});
            return PageText{.blocks = blocksOf(readForm(page, knowledge).lines, false)}.fieldsToReview();
        };
        QVERIFY(reviewedWithTextAt(326).empty());
        QCOMPARE(std::ranges::count(reviewedWithTextAt(366), "場所"), 1);
    }

    void tickedBoxesAndCircledChoicesAreValues()
    {
        cv::Mat1b page(1100, 1600, 255);
        const Font type(fonts::Gothic, 32);
        for (int row = 0;
             const auto& [label, items] :
             {std::pair("支払方法", "□ 現金　　□ 振込　　□ カード"), {"性別", "男　・　女"}, {"氏名", ""}}) {
            const int top = 200 + 110 * row++;
            cv::rectangle(page, cv::Rect(200, top, 260, 110), 0, 3);
            cv::rectangle(page, cv::Rect(460, top, 900, 110), 0, 3);
            print(page, label, type, {250, top + 38});
            print(page, items, type, {500, top + 38});
        }
        Knowledge knowledge = m_knowledge;
        const Form form = registerForm(page, m_knowledge).form;
        knowledge.forms = {std::make_shared<Form>(form)};
        const auto middleOf = [&](const char* field, std::size_t item) {
            const cv::Point2f middle =
                centreOf(choicesOf(form.frames[frameNamed(form, field)]).at(item).characters[0].box);
            return cv::Point(middle * (static_cast<float>(page.cols) / static_cast<float>(form.blank.cols)));
        };
        const cv::Point box = middleOf("支払方法", 1);
        cv::polylines(page, std::vector{box + cv::Point(-10, -4), box + cv::Point(-2, 10), box + cv::Point(20, -24)},
                      false, 0, 3);
        cv::circle(page, middleOf("性別", 1), 30, 0, 3);
        const PageText text{.blocks = blocksOf(readForm(page, knowledge).lines, false)};
        COMPARE_TEXT(text.textOfField("支払方法"), "振込");
        COMPARE_TEXT(text.textOfField("性別"), "女");
    }

    void version2KeepsItsColumns()
    {
        const Form form = loadForm(fixture("version2.mform"));
        QCOMPARE(form.fieldNames(), (std::vector<std::string>{"who", "住所", "field"}));
        const std::vector<FormColumn> columns = form.exportedColumns();
        QVERIFY(columns.size() == 2 && columns[0].name == "住所" && columns[1].name == "who");
        QVERIFY(decodeForm(encodeForm(form), "a.mform").frames == form.frames);
    }

    void aPointThatTakesNoRoomMayBeDust()
    {
        const auto confidenceOfPoint = [](int room) {
            cv::Mat1b ink = cv::Mat1b::zeros(40, 120);
            Line line;
            for (const auto& [text, box] : {std::pair("3", cv::Rect(0, 5, 16, 30)),
                                            {"9", {20, 5, 16, 30}},
                                            {".", {37 + room / 2, 32, 3, 3}},
                                            {"7", {41 + room, 5, 16, 30}}}) {
                ink(box) = 255;
                line.characters.push_back({text, box, 1});
            }
            settleMarks(line, ink, 0);
            return line.characters.at(2).confidence;
        };
        QCOMPARE(confidenceOfPoint(0), 0.5F);
        QCOMPARE(confidenceOfPoint(10), 1.F);
    }

    void aNoteInTheMarginIsReportedAndMarked()
    {
        cv::Mat1b page = filledIn();
        print(page, "至急お願いします", Font(fonts::OtherMincho, 40), {900, 1200});
        const PageText text = read(page);
        COMPARE_TEXT(text.textOfField(std::string(OutsideFields)), "至急お願いします");
        QCOMPARE(std::ranges::count(text.fieldsToReview(), OutsideFields), 1);
        QVERIFY(streamRecord(Format::Fields, text).find("至急お願いします") != std::string::npos);
    }

    void digitsAreDigitsWhereNoLabelSaysSo()
    {
        cv::Mat1b page = openBlank();
        const cv::Mat1b digits = resampled(handwritten("0523", 36), {150, 72});
        digits.copyTo(page(cv::Rect({420, 714}, digits.size())), digits < 250);
        COMPARE_TEXT(read(page).textOfField("件名"), "0523");
    }

    void aPhotographIsIdentifiedAndRead()
    {
        const std::array<cv::Point2f, 4> sheet = {{{0, 0}, {1654, 0}, {1654, 2339}, {0, 2339}}};
        const std::array<cv::Point2f, 4> seen = {{{260, 150}, {1730, 210}, {1900, 2480}, {120, 2420}}};
        const cv::Matx33d view = cv::getPerspectiveTransform(sheet.data(), seen.data());
        cv::Mat1b photograph;
        cv::warpPerspective(filledIn() * 0.85, photograph, view, {2000, 2640}, cv::INTER_LINEAR, cv::BORDER_CONSTANT,
                            70);
        const PageText text = read(photograph);
        COMPARE_TEXT(text.textOfField("氏名"), "山田太郎");
        COMPARE_TEXT(text.textOfField(std::string(OutsideFields)), "");
        const cv::Vec3d middle = view * cv::Vec3d(480, 488, 1);
        QVERIFY(text.lines().at(0).box().contains(cv::Point2d(middle[0], middle[1]) / middle[2]));
        const Reading turnedOver = readAs(Mode::Form, turned(photograph, Rotation::Quarter), m_knowledge, {});
        COMPARE_TEXT(turnedOver.filing.value_or(Filing()).documentClass, "open");
    }

    void aRowIsRepeatedDownItsGrid()
    {
        Form form{.blank = cv::Mat1b::zeros(800, 800)};
        form.frames.push_back({{100, 0, 300, 38}, Role::Label, "品名"});
        for (int row = 1; row <= 10; ++row) {
            form.frames.push_back({{0, 40 * row, 98, 38}, Role::Label, std::to_string(row)});
            form.frames.push_back({.box = {100, 40 * row, 300, 38}, .links = {2 * row - 1, 0}});
        }
        const Frame apart{{100, 600, 300, 38}};
        form.frames.push_back(apart);
        splitFrame(form, 2, true, 300);
        form.frames.back().kind = FieldKind::Numerals;
        QCOMPARE(repeatRowDown(form, 2), 2U);
        const std::vector<std::size_t> fields = form.fields();
        QCOMPARE(fields.size(), 21U);
        QVERIFY(form.frames[fields[19]].box == cv::Rect(300, 400, 100, 38));
        QCOMPARE(form.frames[fields[19]].kind, FieldKind::Numerals);
        QVERIFY(form.labelsOf(fields[19]) == (std::vector<std::string>{"10", "品名"}));
        QVERIFY(form.frames[fields[20]] == apart);
    }

    void editedFramesKeepTheirLinks()
    {
        Form form = *m_knowledge.forms.front();
        const std::size_t name = frameNamed(form, "氏名");
        const cv::Rect box = form.frames[name].box;
        splitFrame(form, name, true, box.x + 200);
        QCOMPARE(form.fieldNames().at(1), "氏名 #2");
        QCOMPARE(form.frames[name].box.width, 200);
        joinFrames(form, name, form.frames.size() - 1);
        QVERIFY(form.frames == m_knowledge.forms.front()->frames);

        splitFrame(form, name, false, box.y + 2);
        resizeFrame(form, name, {-50, -50, 55, 55});
        QVERIFY(form.frames == m_knowledge.forms.front()->frames);

        eraseFrame(form, name);
        QCOMPARE(form.fieldNames().front(), "住所");
        addField(form, box);
        QCOMPARE(form.fieldNames(), m_knowledge.forms.front()->fieldNames());
        eraseFrame(form, form.frames.back().links.front());
        QCOMPARE(form.fieldNames().at(1), "住所");
        QVERIFY(decodeForm(encodeForm(form), "a.mform").frames == form.frames);
    }

private:
    PageText read(const cv::Mat& scan) const
    {
        const Reading reading = readForm(scan, m_knowledge);
        return {{}, 0, scan.size(), blocksOf(reading.lines, false), reading.filing};
    }

    Knowledge m_knowledge = loadKnowledge({.mode = Mode::Form});
};

QTEST_GUILESS_MAIN(OpenFormsTest)
#include "test_open_forms.moc"
