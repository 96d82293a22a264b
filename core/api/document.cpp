#include "core/api/conversions.h"
#include "core/image/resample.h"
#include "core/io/export/article_index.h"
#include "core/io/export/page_flow.h"
#include "core/io/export/page_tree.h"
#include "core/io/export/table_text.h"
#include "core/io/project_pages.h"
#include "core/io/qt_bridge.h"
#include "core/project/scan_codec.h"

#include <QDataStream>

namespace midashi::api {
namespace {

Line toLine(const midashi::Line& line)
{
    Line result{line.text(), toBox(line.box()), nameOf(line.direction)};
    for (const midashi::Character& character : line.characters) {
        Character& added =
            result.characters.emplace_back(Character{character.text, toBox(character.box), character.confidence});
        for (const midashi::Alternative& other : character.alternatives)
            added.alternatives.push_back({other.text, other.confidence});
    }
    return result;
}

Block toBlock(const BlockNode& node)
{
    Block block{nameOf(node.kind), toBox(node.box)};
    std::ranges::transform(node.lines, std::back_inserter(block.lines), toLine);
    for (const cv::Point& point : node.block != nullptr ? node.block->outline : cornersOf(node.box))
        block.outline.push_back({point.x, point.y});
    if (node.block != nullptr && node.block->table) {
        const TableGrid& grid = *node.block->table;
        Table& table = block.table.emplace(Table{grid.rows, grid.columns});
        const std::vector<std::vector<midashi::Line>> contents = linesByCell(grid, node.lines);
        for (const TableCell& cell : grid.cells)
            table.cells.push_back({cell.row, cell.column, cell.rows, cell.columns, toBox(cell.box),
                                   textOfCell(contents[table.cells.size()])});
    }
    return block;
}

} // namespace

std::string previewOf(const cv::Mat& image)
{
    constexpr double LongestSide = 1400;
    constexpr int JpegQuality = 80;
    const double scale = std::min(LongestSide / std::max(image.cols, image.rows), 1.0);
    return encodeImage(resampled(image, scaledSize(image.size(), scale, scale)), "jpeg", JpegQuality);
}

Page pageOfScan(SharedScan scan, std::string preview)
{
    const auto data = std::make_shared<Page::Data>();
    data->text = pageOf(*scan);
    data->scan = std::move(scan);
    data->preview = std::move(preview);
    std::map<int, Article> articles;
    const PageTree tree(data->text);
    for (const ArticleNode& article : tree.articles()) {
        for (const BlockNode& node : article.blocks) {
            if (article.number > 0)
                articles[article.number].blocks.push_back(data->blocks.size());
            data->blocks.push_back(toBlock(node));
        }
    }
    for (ArticleEntry& entry : articleEntriesOf(data->text)) {
        articles[entry.number].headline = std::move(entry.headline);
        articles[entry.number].body = std::move(entry.body);
    }
    for (auto& [number, article] : articles)
        data->articles.push_back(std::move(article));
    return Page(data);
}

const std::filesystem::path& Page::file() const
{
    return m_data->text.file;
}

int Page::number() const
{
    return m_data->text.page + 1;
}

int Page::width() const
{
    return m_data->text.size.width;
}

int Page::height() const
{
    return m_data->text.size.height;
}

int Page::rotation() const
{
    return degreesOf(m_data->text.rotation);
}

std::string Page::text() const
{
    return m_data->text.paragraphs();
}

std::vector<Box> Page::unread() const
{
    std::vector<Box> boxes;
    if (m_data->text.layout)
        std::ranges::transform(m_data->text.layout->unread, std::back_inserter(boxes), toBox);
    return boxes;
}

std::optional<float> Page::quality() const
{
    return m_data->text.layout ? m_data->text.layout->quality : std::nullopt;
}

const std::vector<Block>& Page::blocks() const
{
    return m_data->blocks;
}

const std::vector<Article>& Page::articles() const
{
    return m_data->articles;
}

std::string Page::preview() const
{
    return file().empty() ? m_data->preview : withPublicErrors([&] { return previewOf(pictureUnder(m_data->text)); });
}

std::string Page::toBytes() const
{
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream << QByteArray::fromStdString(file().native()) << m_data->scan->page
           << QByteArray::fromStdString(encodeScan(*m_data->scan)) << QByteArray::fromStdString(m_data->preview);
    return bytes.toStdString();
}

Page Page::fromBytes(std::string_view bytes)
{
    QDataStream stream(QByteArray(bytes.data(), std::ssize(bytes)));
    QByteArray name;
    int index = 0;
    QByteArray encoded;
    QByteArray jpeg;
    if ((stream >> name >> index >> encoded >> jpeg).status() != QDataStream::Ok)
        throw std::invalid_argument("these are not the bytes of a page");
    return withPublicErrors([&] {
        Scan scan = decodeScan(encoded.toStdString(), name.toStdString());
        scan.file = name.toStdString();
        scan.page = index;
        return pageOfScan(std::make_shared<Scan>(std::move(scan)), jpeg.toStdString());
    });
}

std::string Page::documentClass() const
{
    return m_data->text.filing.value_or(Filing()).documentClass;
}

std::vector<Field> Page::fields() const
{
    std::vector<Field> all;
    for (const std::string& name : m_data->text.filing.value_or(Filing()).fields)
        all.push_back({name, m_data->text.textOfField(name)});
    return all;
}

} // namespace midashi::api
