#include "core/io/export/records.h"

#include "core/document/ruby.h"
#include "core/forms/register/registration.h"
#include "core/image/resample.h"
#include "core/io/export/article_index.h"
#include "core/io/export/page_tree.h"
#include "core/io/export/table_text.h"
#include "core/io/qt_bridge.h"
#include "core/io/text_file.h"
#include "core/project/names.h"
#include "core/project/occurrences.h"

#include <nlohmann/json.hpp>

namespace midashi {
namespace {

using Json = nlohmann::ordered_json;

double rounded(float confidence)
{
    return std::round(confidence * 1e4) / 1e4;
}

Json toJson(const cv::Rect& box)
{
    return {box.x, box.y, box.width, box.height};
}

Json toJson(const Character& character)
{
    Json alternatives = Json::array();
    for (const Alternative& alternative : character.alternatives)
        alternatives.push_back({{"text", alternative.text}, {"confidence", rounded(alternative.confidence)}});
    Json json = {{"text", character.text},
                 {"box", toJson(character.box)},
                 {"confidence", rounded(character.confidence)},
                 {"alternatives", alternatives}};
    if (!character.style.empty())
        json["style"] = character.style;
    return json;
}

Json articleNumber(int article)
{
    return article > 0 ? Json(article) : Json();
}

Json toJson(const Line& line, const BlockNode& block, int article, std::span<const Line> ruby)
{
    Json json = {{"text", line.text()},
                 {"box", toJson(line.box())},
                 {"direction", nameOf(line.direction)},
                 {"role", nameOf(line.role)},
                 {"kind", block.kind == BlockKind::Table ? "cell" : nameOf(block.kind)},
                 {"block", block.number},
                 {"article", articleNumber(article)},
                 {"chars", Json::array()}};
    for (const Character& character : line.characters)
        json["chars"].push_back(toJson(character));
    for (const auto& [text, first, count] : rubyOf(line, ruby))
        json["ruby"].push_back({{"text", text}, {"first", first}, {"count", count}});
    if (!line.field.empty())
        json["field"] = line.field;
    for (const CurvePoint& point : line.curve)
        json["curve"].push_back({{"at", {point.at.x, point.at.y}},
                                 {"pattern", point.pattern},
                                 {"sc", rounded(point.similarity)},
                                 {"threshold", rounded(point.threshold)}});
    return json;
}

Json toJson(const TableGrid& table, const BlockNode& block)
{
    Json cells = Json::array();
    const std::vector<std::vector<Line>> contents = linesByCell(table, block.lines);
    for (const TableCell& cell : table.cells)
        cells.push_back({{"row", cell.row},
                         {"column", cell.column},
                         {"rows", cell.rows},
                         {"columns", cell.columns},
                         {"box", toJson(cell.box)},
                         {"text", textOfCell(contents[cells.size()])}});
    return {{"box", toJson(block.box)}, {"rows", table.rows}, {"columns", table.columns}, {"cells", std::move(cells)}};
}

void addLayout(Json& record, const PageLayout& layout, const PageTree& tree, const std::vector<Heading>& outline)
{
    Json blocks = Json::array();
    Json tables = Json::array();
    for (const ArticleNode& article : tree.articles()) {
        for (const BlockNode& block : article.blocks) {
            blocks.push_back(
                {{"box", toJson(block.box)}, {"kind", nameOf(block.kind)}, {"article", articleNumber(article.number)}});
            if (block.kind == BlockKind::Heading) {
                const auto heading = std::ranges::find_if(outline, [&](const Heading& listed) {
                    return listed.box.contains(centreOf(block.lines.front().box()));
                });
                blocks.back()["level"] = heading != outline.end() ? heading->level : 1;
            }
            if (const TableGrid* table = block.table())
                tables.push_back(toJson(*table, block));
        }
    }
    record["blocks"] = std::move(blocks);
    record["tables"] = std::move(tables);
    if (!layout.quality)
        return;
    record["unread"] = Json::array();
    for (const cv::Rect& box : layout.unread)
        record["unread"].push_back(toJson(box));
    record["quality"] = rounded(*layout.quality);
}

/// File names need not be UTF-8, but JSON must.
std::string oneLine(const Json& json)
{
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

void addFiling(Json& record, const PageText& page, const Filing& filing)
{
    record["class"] = filing.documentClass.empty() ? Json() : Json(filing.documentClass);
    if (filing.titlePage) {
        record["title"] = page.textOfField("title");
        record["authors"] = Json::array();
        for (const Line& line : page.lines())
            if (line.field == AuthorsField)
                record["authors"].push_back(line.text());
    }
    record["fields"] = Json::object();
    for (const std::string& field : filing.fields)
        record["fields"][field] = page.textOfField(field);
    if (const std::string outside = page.textOfField(std::string(OutsideFields)); !outside.empty())
        record["outside"] = outside;
    record["review"] = page.fieldsToReview();
}

std::string csvCell(const std::string& text)
{
    return '"' + toQString(shieldedFromSpreadsheets(text)).replace(u'"', QStringLiteral("\"\"")).toStdString() + '"';
}

} // namespace

std::string textRecord(const PageText& page)
{
    return page.paragraphs() + '\n';
}

std::string namedTextRecord(const PageText& page)
{
    const std::string number = page.page > 0 ? " #" + std::to_string(page.page + 1) : "";
    return "== " + page.file.filename().string() + number + " ==\n" + textRecord(page) + '\n';
}

std::string jsonRecord(const Occurrence& hit, const cv::Rect& box)
{
    return oneLine({{"file", hit.scan->file.string()},
                    {"page", hit.scan->page + 1},
                    {"box", toJson(box)},
                    {"text", hit.text},
                    {"exact", hit.exact},
                    {"before", hit.before},
                    {"after", hit.after}});
}

std::string jsonRecord(const PageText& page)
{
    return jsonRecord(page, {});
}

std::string jsonRecord(const PageText& page, const std::vector<Heading>& outline)
{
    Json lines = Json::array();
    const PageTree tree(page);
    std::vector<Line> ruby = page.lines();
    std::erase_if(ruby, [](const Line& line) { return line.role != TextRole::Ruby; });
    for (const ArticleNode& article : tree.articles())
        for (const BlockNode& block : article.blocks)
            for (const Line& line : block.lines)
                lines.push_back(toJson(line, block, article.number, ruby));
    Json record = {{"file", page.file.string()},
                   {"page", page.page + 1},
                   {"rotation", degreesOf(page.rotation)},
                   {"text", textOf(page.lines())}};
    if (page.filing)
        addFiling(record, page, *page.filing);
    for (const Heading& heading : outline)
        record["outline"].push_back({{"level", heading.level}, {"text", heading.text}, {"box", toJson(heading.box)}});
    if (page.layout && (!page.layout->blocks.empty() || page.layout->quality))
        addLayout(record, *page.layout, tree, outline);
    record["lines"] = std::move(lines);
    return oneLine(record);
}

std::string jsonRecord(const FileError& error, const std::filesystem::path& file)
{
    return oneLine({{"file", file.string()}, {"error", error.path() == file ? error.reason() : error.what()}});
}

std::string jsonRecord(const Registration& registration, const std::filesystem::path& file, cv::Size page)
{
    const Form& form = registration.form;
    const std::vector<std::string> names = form.fieldNames();
    Json fields = Json::array();
    for (const std::size_t field : form.fields()) {
        const Frame& frame = form.frames[field];
        fields.push_back({{"labels", form.labelsOf(field)},
                          {"box", toJson(clampedTo(page, enclosing(registration.page.inInput(cv::Rect2f(frame.box)))))},
                          {"kind", nameOf(frame.kind)},
                          {"name", names[fields.size()]}});
    }
    return oneLine({{"file", file.string()}, {"fields", fields}});
}

void addColumns(std::vector<std::string>& columns, const std::vector<std::string>& fields)
{
    for (const std::string& field : fields)
        if (std::ranges::find(columns, field) == columns.end())
            columns.push_back(field);
}

std::string fieldsHeader(const std::vector<std::string>& columns)
{
    std::string row = "\uFEFFfile,page,class,";
    for (const std::string& column : columns)
        row += csvCell(column) + ',';
    return row + "review\r\n";
}

std::string fieldsRecord(const PageText& page, const std::vector<std::string>& columns)
{
    const std::string documentClass = page.filing ? page.filing->documentClass : "";
    std::string row =
        csvCell(page.file.string()) + ',' + std::to_string(page.page + 1) + ',' + csvCell(documentClass) + ',';
    for (const std::string& column : columns)
        row += csvCell(page.textOfField(column)) + ',';
    std::string review;
    for (const std::string& field : documentClass.empty() ? std::vector<std::string>{"class"} : page.fieldsToReview()) {
        review.append(review.empty() ? "" : "; ").append(field);
        // Text outside the fields has no column of its own.
        if (field == OutsideFields)
            review.append(" ").append(page.textOfField(field));
    }
    return row + csvCell(review) + "\r\n";
}

std::string csvRow(std::span<const std::string> cells)
{
    std::string row;
    for (const std::string& cell : cells)
        row.append(csvCell(cell)).append(&cell == &cells.back() ? "\r\n" : ",");
    return row;
}

std::string articlesHeader()
{
    std::string row = "\uFEFF";
    for (const char* column : ArticleColumns)
        row.append(column).append(column == ArticleColumns.back() ? "\r\n" : ",");
    return row;
}

std::string articlesRecord(const PageText& page)
{
    std::string rows;
    for (const ArticleRow& article : articleRowsOf(page))
        rows += csvRow(article);
    return rows;
}

std::string csvHeader()
{
    return "\uFEFFfile,page,line,text,direction,x,y,w,h,confidence,role,article\r\n";
}

std::string csvRecord(const PageText& page)
{
    const std::string start = csvCell(page.file.string()) + ',' + std::to_string(page.page + 1) + ',';
    if (page.blocks.empty())
        return start + ",,,,,,,,,\r\n";
    std::string rows;
    int number = 0;
    for (const Line& line : page.lines()) {
        const cv::Rect box = line.box();
        rows += start + std::to_string(++number) + ',' + csvCell(line.text()) + ',' + nameOf(line.direction);
        for (const int value : {box.x, box.y, box.width, box.height})
            rows += ',' + std::to_string(value);
        rows += ',' + QString::number(wordOf(line.characters).confidence, 'f', 3).toStdString();
        rows += ',' + nameOf(line.role) + ',' + (line.article > 0 ? std::to_string(line.article) : "") + "\r\n";
    }
    return rows;
}

} // namespace midashi
