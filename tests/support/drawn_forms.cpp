#include "tests/support/drawn_forms.h"

#include "core/image/resample.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi::test {
namespace {

using enum DrawnCell::Look;
using enum FieldKind;

constexpr double PixelsPerMillimetre = 300 / 25.4;
constexpr int LabelEm = 44;
constexpr int CombCells = 7;

DrawnForm labelsOnTheLeft()
{
    DrawnForm form{"left"};
    int y = 40;
    const auto row = [&](const char* label, FieldKind kind, DrawnCell::Look labelLook, DrawnCell::Look look = Plain,
                         const char* text = "", int width = 130) {
        form.cells.push_back({{20, y, 40, 14}, label, labelLook});
        form.cells.push_back({{60, y, width, 14}, text, look, label, kind});
        y += 14;
    };
    row("フリガナ", Kana, Plain);
    row("氏名", Name, SpacedOut, DashedTop);
    row("住所", Address, SpacedOut);
    row("生年月日", Date, Plain, Plain, "　　　　　年　　　　月　　　　日");
    row("電話番号", Numerals, Plain);
    row("性別", Choice, Plain, Plain, "男　・　女");
    row("口座番号", Numerals, Plain, Comb, "", 70);
    return form;
}

DrawnForm labelsAbove()
{
    DrawnForm form{"above"};
    int x = 15;
    for (const auto& [label, kind, width] :
         {std::tuple("氏名", Name, 45), {"住所", Address, 85}, {"年齢", Numerals, 20}, {"金額", Numerals, 30}}) {
        form.cells.push_back({{x, 50, width, 10}, label, Shaded});
        for (int row = 0; row < 3; ++row)
            form.cells.push_back({{x, 60 + 13 * row, width, 13}, "", row == 0 ? DoubleTop : Plain, label, kind});
        x += width;
    }
    return form;
}

DrawnForm nestedLabels()
{
    DrawnForm form{"nested"};
    int y = 45;
    for (const std::string group : {"申請者", "保証人"}) {
        form.cells.push_back({{20, y, 12, 39}, group, Vertical});
        form.cells.push_back({{32, y, 28, 13}, "氏名"});
        form.cells.push_back({{60, y, 70, 13}, "", Plain, group + " / 氏名", Name});
        form.cells.push_back({{130, y, 25, 13}, "年齢"});
        form.cells.push_back({{155, y, 35, 13}, "　　　　　　歳", Plain, group + " / 年齢", Numerals});
        form.cells.push_back({{32, y + 13, 28, 26}, "連絡先"});
        form.cells.push_back({{60, y + 13, 130, 13}, "住所", AtLeft, group + " / 連絡先 / 住所", Address});
        form.cells.push_back({{60, y + 26, 130, 13}, "電話", AtLeft, group + " / 連絡先 / 電話", Numerals});
        y += 39;
    }
    return form;
}

DrawnForm bothHeaders()
{
    DrawnForm form{"both", {{{25, 60, 40, 12}}}};
    const std::array<std::string, 3> rows = {"本店", "東支店", "西支店"};
    const std::array<std::string, 3> columns = {"数量", "単価", "合計"};
    for (int i = 0; i < 3; ++i) {
        form.cells.push_back({{65 + 40 * i, 60, 40, 12}, columns[i], i == 2 ? Reversed : Plain});
        form.cells.push_back({{25, 72 + 14 * i, 40, 14}, rows[i], Shaded});
        for (int j = 0; j < 3; ++j)
            form.cells.push_back(
                {{65 + 40 * j, 72 + 14 * i, 40, 14}, "", Plain, rows[i] + " / " + columns[j], Numerals});
    }
    return form;
}

std::vector<DrawnCell> fieldsOf(const DrawnForm& form)
{
    std::vector<DrawnCell> fields = form.cells;
    std::erase_if(fields, [](const DrawnCell& cell) { return cell.labels.empty(); });
    std::ranges::sort(fields, {}, [](const DrawnCell& cell) { return std::pair(cell.place.y, cell.place.x); });
    return fields;
}

/// Returns the box of the text.
cv::Rect printText(cv::Mat1b& page, const DrawnCell& cell, const Font& font)
{
    const cv::Rect box = cell.box();
    const bool vertical = cell.look == Vertical;
    const int spacing = vertical ? LabelEm : cell.look == SpacedOut ? 3 * LabelEm : 0;
    cv::Mat1b nowhere;
    const cv::Size size = print(nowhere, cell.text, font, {}, vertical, spacing).size();
    const cv::Point corner(cell.look == AtLeft ? box.x + 25 : box.x + (box.width - size.width) / 2,
                           box.y + (box.height - size.height) / 2);
    return print(page, cell.text, font, corner, vertical, spacing, cell.look == Reversed ? 255 : 0);
}

void drawSpecialRules(cv::Mat1b& page, const DrawnCell& cell)
{
    const cv::Rect box = cell.box();
    for (int x = box.x + 12; cell.look == DashedTop && x + 12 < box.br().x; x += 20)
        page(cv::Rect(x, box.y - 3, 8, 7)) = 255;
    if (cell.look == DoubleTop)
        page(cv::Rect(box.x, box.y + 7, box.width, 3)) = 0;
    for (int i = 1; cell.look == Comb && i < CombCells; ++i)
        for (int y = box.y; y + 5 < box.br().y; y += 9)
            page(cv::Rect(box.x + i * box.width / CombCells, y, 2, 5)) = 0;
}

std::string entryFor(const DrawnCell& cell, std::mt19937& random)
{
    const auto pick = [&](std::initializer_list<const char*> words) {
        return std::string(words.begin()[random() % words.size()]);
    };
    const auto number = [&](unsigned least, unsigned most) {
        return std::to_string(least + random() % (most - least + 1));
    };
    if (cell.kind == Name)
        return pick({"佐藤", "鈴木", "高橋", "渡辺", "伊藤", "中村", "小林", "加藤", "斎藤", "清水", "森田", "遠藤",
                     "藤井", "岡本", "菊池", "横山"})
            .append(pick({"太郎", "花子", "健一", "直樹", "陽子", "和夫", "恵美", "達也", "幸子", "秀樹", "裕子",
                          "浩二", "真由美", "隆志"}));
    if (cell.kind == Kana)
        return pick({"サトウ", "スズキ", "タカハシ", "ワタナベ", "ナカムラ", "コバヤシ"})
            .append(pick({"タロウ", "ハナコ", "ケンイチ", "ナオキ", "ヨウコ"}));
    if (cell.kind == Address)
        return pick({"東京都新宿区西新宿", "神奈川県横浜市鶴見区", "大阪府豊中市本町", "北海道札幌市豊平区",
                     "愛知県岡崎市康生町", "福岡県久留米市", "宮城県仙台市青葉区", "静岡県浜松市元城町"})
            .append(number(1, 9))
            .append("-")
            .append(number(1, 30));
    if (cell.look == Comb)
        return number(1'000'000, 9'999'999);
    if (cell.labels.find("電話") != std::string::npos)
        return std::string("0")
            .append(number(10, 99))
            .append("-")
            .append(number(100, 999))
            .append("-")
            .append(number(1000, 9999));
    return cell.labels.ends_with("年齢") ? number(1, 99) : number(1, 99999);
}

std::string fillCell(cv::Mat1b& page, const DrawnCell& cell, const Font& font, std::mt19937& random, Neatness neatness)
{
    static const Font labelFont(fonts::OtherGothic, LabelEm);
    const cv::Rect box = cell.box();
    cv::Mat1b nowhere;
    const cv::Rect printed = printText(nowhere, cell, labelFont);
    const int chance = static_cast<int>(random() % 25);
    const bool sinks = neatness == Neatness::Careless && cell.text.empty();
    const int top =
        sinks ? box.br().y - font.em() * (76 + chance) / 100 : box.y + (box.height - font.em()) / 2 + chance - 12;
    if (cell.kind == Choice) {
        const bool first = random() % 2 == 0;
        cv::ellipse(page, {first ? printed.x + LabelEm / 2 : printed.br().x - LabelEm / 2, printed.y + LabelEm / 2},
                    {44, 38}, 15, 0, 345, 30, 4);
        return first ? "男" : "女";
    }
    if (cell.kind == Date) {
        std::string date;
        for (const auto& [ems, least, most, unit] :
             {std::tuple(1, 1940, 2020, "年"), {7, 1, 12, "月"}, {12, 1, 28, "日"}}) {
            const std::string part = std::to_string(least + random() % (most - least + 1));
            print(page, part, font, {printed.x + ems * LabelEm, top});
            date.append(part).append(unit);
        }
        return date;
    }
    std::string entry = entryFor(cell, random);
    for (int i = 0; cell.look == Comb && i < CombCells; ++i)
        print(page, entry.substr(i, 1), font, {box.x + i * box.width / CombCells + 40, top});
    if (cell.look != Comb)
        print(page, entry, font,
              {(cell.look == AtLeft ? printed.br().x : box.x) + 30 + static_cast<int>(random() % 30), top});
    return entry;
}

} // namespace

cv::Rect DrawnCell::box() const
{
    return {cv::Point(cv::Point2d(place.tl()) * PixelsPerMillimetre),
            cv::Point(cv::Point2d(place.br()) * PixelsPerMillimetre)};
}

const std::vector<DrawnForm>& drawnForms()
{
    static const std::vector<DrawnForm> forms = {labelsOnTheLeft(), labelsAbove(), nestedLabels(), bothHeaders()};
    return forms;
}

cv::Mat1b blankOf(const DrawnForm& form)
{
    cv::Mat1b page(3508, 2480, 255);
    const Font font(fonts::OtherGothic, LabelEm);
    print(page, "利用申込書", Font(fonts::Gothic, 90), {1000, 230});
    print(page, "太い枠の中に、黒のボールペンではっきりと記入してください。", font, {240, 1900});
    for (const DrawnCell& cell : form.cells)
        page(cell.box()) = cell.look == Shaded ? 215 : cell.look == Reversed ? 25 : 255;
    for (const DrawnCell& cell : form.cells) {
        cv::rectangle(page, cell.box().tl(), cell.box().br(), 0, 2);
        printText(page, cell, font);
    }
    for (const DrawnCell& cell : form.cells)
        drawSpecialRules(page, cell);
    return page;
}

std::vector<std::string> fill(cv::Mat1b& page, const DrawnForm& form, const std::filesystem::path& face,
                              std::mt19937& random, Neatness neatness)
{
    const Font font(face, 50 + static_cast<int>(random() % 10));
    std::vector<std::string> entries;
    for (const DrawnCell& cell : fieldsOf(form))
        entries.push_back(random() % 10 == 0 ? "" : fillCell(page, cell, font, random, neatness));
    return entries;
}

Copy copyOf(const cv::Mat1b& page, const DrawnForm& form, std::mt19937& random)
{
    cv::RNG chance(random());
    cv::Mat1b broken = page.clone();
    for (const DrawnCell& cell : form.cells) {
        // One break of up to 1 mm in each frame's lower or right rule.
        const cv::Rect box = cell.box();
        const int gap = chance.uniform(3, 13);
        const bool lower = chance.uniform(0, 2) == 0;
        const cv::Rect place = lower ? cv::Rect(box.x + chance.uniform(0, box.width - gap), box.br().y - 2, gap, 5)
                                     : cv::Rect(box.br().x - 2, box.y + chance.uniform(0, box.height - gap), 5, gap);
        broken(place) = 255;
    }
    const double degrees = chance.uniform(-3.0, 3.0);
    const cv::Point2d shift =
        cv::Point2d(chance.uniform(-1.0, 1.0), 0) * 70 + cv::Point2d(0, 70) * (random() % 2 == 0 ? 1 : -0.6);
    const double scale = chance.uniform(0, 2) == 0 ? 1 : 2.0 / 3;
    cv::Mat1s grain(scaledSize(page.size(), scale, scale));
    chance.fill(grain, cv::RNG::NORMAL, -14, 7);
    Copy copy{{}, misplacement(page.size(), degrees, shift, scale)};
    cv::add(misplaced(broken, degrees, shift, scale), grain, copy.image, cv::noArray(), CV_8U);
    for (int speck = 0; speck < 1500; ++speck) {
        const int x = chance.uniform(0, copy.image.cols - 2);
        copy.image(cv::Rect(x, chance.uniform(0, copy.image.rows - 2), 1 + speck % 2, 1 + speck % 2)) = 60;
    }
    return copy;
}

std::string faultsOf(const Registration& registration, const DrawnForm& form, const cv::Matx23d& transform)
{
    const Form& found = registration.form;
    if (found.frames.size() != form.cells.size())
        return std::to_string(found.frames.size()).append(" frames for ").append(std::to_string(form.cells.size()));
    std::string faults;
    for (const DrawnCell& cell : form.cells) {
        const cv::Point2f middle = centreOf(cell.box());
        const cv::Point2f wanted = cv::Point2d(transform * cv::Vec3d(middle.x, middle.y, 1));
        const auto frame = std::ranges::find_if(found.frames, [&](const Frame& other) {
            return cv::norm(registration.page.inInput(centreOf(other.box)) - wanted) < 12;
        });
        if (frame == found.frames.end())
            return "no frame for " + cell.text + cell.labels;
        std::string labels;
        if (frame->role == Role::Field)
            for (const std::string& label : found.labelsOf(frame - found.frames.begin()))
                labels.append(labels.empty() ? "" : " / ").append(label);
        if (labels != cell.labels || (frame->role == Role::Field) == cell.labels.empty() ||
            (!labels.empty() && frame->kind != cell.kind))
            faults.append(cell.labels.empty() ? cell.text : cell.labels).append(" became ").append(labels).append("; ");
    }
    return faults;
}

} // namespace midashi::test
