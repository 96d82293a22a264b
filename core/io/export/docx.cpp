#include "core/io/export/office_document.h"
#include "core/io/export/page_flow.h"
#include "core/io/export/xml_writer.h"

#include <minizip/zip.h>

#include <QFile>

namespace midashi {
namespace {

constexpr const char* WordNamespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
constexpr const char* RelationsNamespace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/// A4 and its margin, in twentieths of a point, which are 635 of DrawingML's units.
constexpr int PaperWidth = 11906;
constexpr int PaperHeight = 16838;
constexpr int PaperMargin = 1134;
constexpr int TextWidth = PaperWidth - 2 * PaperMargin;
constexpr int DrawingUnitsPerTwip = 635;
/// In half points.
constexpr std::array HeadingSizes = {36, 30, 26, 24, 22, 21};
constexpr int BodySize = 21;

class ZipWriter {
public:
    explicit ZipWriter(std::filesystem::path file)
        : m_file(std::move(file)), m_zip(zipOpen64(m_file.c_str(), APPEND_STATUS_CREATE))
    {
        check(m_zip != nullptr ? ZIP_OK : ZIP_ERRNO);
    }
    ~ZipWriter()
    {
        if (m_zip != nullptr)
            zipClose(m_zip, nullptr);
    }
    ZipWriter(const ZipWriter&) = delete;
    ZipWriter& operator=(const ZipWriter&) = delete;

    /// `next` gives the content piece by piece, and then an empty one.
    void add(const std::string& name, const std::function<std::string()>& next)
    {
        const zip_fileinfo dated{.tmz_date = {.tm_mday = 1, .tm_year = 1980}};
        check(zipOpenNewFileInZip(m_zip, name.c_str(), &dated, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                                  Z_DEFAULT_COMPRESSION));
        for (std::string piece = next(); !piece.empty(); piece = next())
            check(zipWriteInFileInZip(m_zip, piece.data(), static_cast<unsigned>(piece.size())));
        check(zipCloseFileInZip(m_zip));
    }

    void add(const std::string& name, std::string content)
    {
        add(name, [&] { return std::exchange(content, {}); });
    }

    void close() { check(zipClose(std::exchange(m_zip, nullptr), nullptr)); }

private:
    void check(int result) const
    {
        if (result != ZIP_OK)
            throw FileError(m_file, Cause::Unwritable, std::generic_category().message(errno));
    }

    std::filesystem::path m_file;
    zipFile m_zip;
};

std::string wordContentTypes()
{
    const std::string word = "application/vnd.openxmlformats-officedocument.wordprocessingml.";
    XmlWriter xml;
    {
        const auto types =
            xml.open("Types", {{"xmlns", "http://schemas.openxmlformats.org/package/2006/content-types"}});
        xml.empty("Default",
                  {{"Extension", "rels"}, {"ContentType", "application/vnd.openxmlformats-package.relationships+xml"}});
        xml.empty("Default", {{"Extension", "jpg"}, {"ContentType", "image/jpeg"}});
        xml.empty("Override", {{"PartName", "/word/document.xml"}, {"ContentType", word + "document.main+xml"}});
        xml.empty("Override", {{"PartName", "/word/styles.xml"}, {"ContentType", word + "styles+xml"}});
    }
    return xml.finish();
}

std::string pictureName(int number)
{
    return "picture" + std::to_string(number);
}

/// To one part of this type, and to so many pictures.
std::string relationsTo(const std::string& type, const char* part, int pictures)
{
    const std::string base = RelationsNamespace + std::string("/");
    XmlWriter xml;
    {
        const auto all =
            xml.open("Relationships", {{"xmlns", "http://schemas.openxmlformats.org/package/2006/relationships"}});
        xml.empty("Relationship", {{"Id", type}, {"Type", base + type}, {"Target", part}});
        for (int i = 1; i <= pictures; ++i)
            xml.empty(
                "Relationship",
                {{"Id", pictureName(i)}, {"Type", base + "image"}, {"Target", "media/" + pictureName(i) + ".jpg"}});
    }
    return xml.finish();
}

void addWordStyle(XmlWriter& xml, const std::string& id, const std::string& name, int size, int level = 0)
{
    const auto style =
        xml.open("w:style", {{"w:type", "paragraph"}, {"w:styleId", id}, {"w:default", id == "Normal" ? 1 : 0}});
    xml.empty("w:name", {{"w:val", name}});
    xml.empty("w:qFormat");
    {
        const auto paragraph = xml.open("w:pPr");
        xml.empty("w:keepNext", {{"w:val", level > 0 ? 1 : 0}});
        xml.empty("w:spacing", {{"w:before", level > 0 ? 240 : 0}, {"w:after", id == "Cell" ? 0 : 100}});
        if (level > 0)
            xml.empty("w:outlineLvl", {{"w:val", level - 1}});
    }
    const auto run = xml.open("w:rPr");
    xml.empty("w:b", {{"w:val", level > 0 ? 1 : 0}});
    xml.empty("w:sz", {{"w:val", size}});
    xml.empty("w:lang", {{"w:eastAsia", "ja-JP"}});
}

std::string wordStyles()
{
    constexpr int SmallSize = 18;
    XmlWriter xml;
    {
        const auto styles = xml.open("w:styles", {{"xmlns:w", WordNamespace}});
        addWordStyle(xml, "Normal", "Normal", BodySize);
        addWordStyle(xml, "Caption", "caption", SmallSize);
        addWordStyle(xml, "Cell", "Cell", SmallSize);
        for (int level = 1; level <= std::ssize(HeadingSizes); ++level)
            addWordStyle(xml, "Heading" + std::to_string(level), "heading " + std::to_string(level),
                         HeadingSizes.at(level - 1), level);
    }
    return xml.finish();
}

void addWordRun(XmlWriter& xml, const std::string& text, std::optional<int> size = {})
{
    const auto run = xml.open("w:r");
    if (size) {
        const auto properties = xml.open("w:rPr");
        xml.empty("w:sz", {{"w:val", *size}});
    }
    xml.leaf("w:t", text, {{"xml:space", "preserve"}});
}

void addWordRuby(XmlWriter& xml, const FlowText::Run& run, int size)
{
    const auto outer = xml.open("w:r");
    const auto ruby = xml.open("w:ruby");
    {
        const auto properties = xml.open("w:rubyPr");
        xml.empty("w:rubyAlign", {{"w:val", "distributeSpace"}});
        xml.empty("w:hps", {{"w:val", size / 2}});
        xml.empty("w:hpsRaise", {{"w:val", size - 2}});
        xml.empty("w:hpsBaseText", {{"w:val", size}});
        xml.empty("w:lid", {{"w:val", "ja-JP"}});
    }
    {
        const auto reading = xml.open("w:rt");
        addWordRun(xml, run.ruby, size / 2);
    }
    const auto base = xml.open("w:rubyBase");
    addWordRun(xml, run.text);
}

void addWordParagraph(XmlWriter& xml, const FlowText& text, const std::string& style, int size = BodySize)
{
    const auto paragraph = xml.open("w:p");
    {
        const auto properties = xml.open("w:pPr");
        xml.empty("w:pStyle", {{"w:val", style}});
    }
    for (const FlowText::Run& run : text.runs) {
        if (run.ruby.empty())
            addWordRun(xml, run.text);
        else
            addWordRuby(xml, run, size);
    }
}

/// Word repeats a cell in each row that it spans.
void addWordRow(XmlWriter& xml, const FlowItem& table, int row)
{
    std::map<int, std::size_t> byColumn;
    for (std::size_t i = 0; i < table.cells.size(); ++i)
        if (const TableCell& cell = table.grid.cells[i]; cell.row <= row && row < cell.row + cell.rows)
            byColumn[cell.column] = i;
    const auto tableRow = xml.open("w:tr");
    for (const auto& [column, index] : byColumn) {
        const TableCell& cell = table.grid.cells[index];
        const auto tableCell = xml.open("w:tc");
        {
            const auto properties = xml.open("w:tcPr");
            xml.empty("w:gridSpan", {{"w:val", cell.columns}});
            if (cell.rows > 1)
                xml.empty("w:vMerge", {{"w:val", cell.row == row ? "restart" : "continue"}});
        }
        addWordParagraph(xml, cell.row == row ? table.cells[index] : FlowText(), "Cell");
    }
}

void addWordTable(XmlWriter& xml, const FlowItem& table)
{
    {
        const auto whole = xml.open("w:tbl");
        {
            const auto properties = xml.open("w:tblPr");
            xml.empty("w:tblW", {{"w:w", 0}, {"w:type", "auto"}});
            const auto borders = xml.open("w:tblBorders");
            for (const char* side : {"w:top", "w:left", "w:bottom", "w:right", "w:insideH", "w:insideV"})
                xml.empty(side, {{"w:val", "single"}, {"w:sz", 4}});
        }
        {
            const auto grid = xml.open("w:tblGrid");
            for (int column = 0; column < table.grid.columns; ++column)
                xml.empty("w:gridCol", {{"w:w", TextWidth / table.grid.columns}});
        }
        for (int row = 0; row < table.grid.rows; ++row)
            addWordRow(xml, table, row);
    }
    // Word joins two tables that have nothing between them.
    xml.empty("w:p");
}

void addWordPicture(XmlWriter& xml, int number, cv::Size2d share)
{
    constexpr const char* Drawing = "http://schemas.openxmlformats.org/drawingml/2006/";
    const double scale = TextWidth * DrawingUnitsPerTwip / std::max(share.height, 1.0);
    const XmlWriter::Attributes extent = {{"cx", cvRound(share.width * scale)}, {"cy", cvRound(share.height * scale)}};
    const XmlWriter::Attributes identity = {{"id", number}, {"name", pictureName(number)}};
    const auto paragraph = xml.open("w:p");
    const auto run = xml.open("w:r");
    const auto drawing = xml.open("w:drawing");
    const auto placed = xml.open("wp:inline");
    xml.empty("wp:extent", extent);
    xml.empty("wp:docPr", identity);
    const auto graphic = xml.open("a:graphic");
    const auto data = xml.open("a:graphicData", {{"uri", Drawing + std::string("picture")}});
    const auto picture = xml.open("pic:pic");
    {
        const auto properties = xml.open("pic:nvPicPr");
        xml.empty("pic:cNvPr", identity);
        xml.empty("pic:cNvPicPr");
    }
    {
        const auto fill = xml.open("pic:blipFill");
        xml.empty("a:blip", {{"r:embed", pictureName(number)}});
        const auto stretch = xml.open("a:stretch");
        xml.empty("a:fillRect");
    }
    const auto shape = xml.open("pic:spPr");
    {
        const auto transform = xml.open("a:xfrm");
        xml.empty("a:off", {{"x", 0}, {"y", 0}});
        xml.empty("a:ext", extent);
    }
    xml.empty("a:prstGeom", {{"prst", "rect"}});
}

/// An archive takes one entry at a time, so the text waits in a file of its own while the pictures go in.
class WordDocument : public OfficeDocument {
public:
    WordDocument(const std::filesystem::path& file, bool vertical)
        : m_zip(file), m_text(pathToQString(file.parent_path() / "document.xml")), m_vertical(vertical)
    {
        const std::string drawing = "http://schemas.openxmlformats.org/drawingml/2006/";
        check(m_text.open(QIODevice::ReadWrite));
        m_zip.add("[Content_Types].xml", wordContentTypes());
        m_xml.emplace(m_text);
        m_xml->leaveOpen("w:document", {{"xmlns:w", WordNamespace},
                                        {"xmlns:r", RelationsNamespace},
                                        {"xmlns:wp", drawing + "wordprocessingDrawing"},
                                        {"xmlns:a", drawing + "main"},
                                        {"xmlns:pic", drawing + "picture"}});
        m_xml->leaveOpen("w:body");
    }

    void add(std::span<const PageText> pages, const Progress& progress) override
    {
        const std::vector<std::vector<FlowArticle>> flows = flowsOf(pages);
        for (std::size_t page = 0; page < pages.size(); ++page) {
            progress.step(page, pages.size());
            PagePictures pictures(pages[page]);
            for (const FlowArticle& article : flows[page])
                for (const FlowItem& item : article.items)
                    addItem(item, pictures);
        }
    }

    void finish() override
    {
        constexpr qint64 PieceBytes = 1 << 20;
        XmlWriter& xml = m_xml.value();
        {
            const auto section = xml.open("w:sectPr");
            xml.empty("w:pgSz", {{"w:w", PaperWidth}, {"w:h", PaperHeight}});
            xml.empty(
                "w:pgMar",
                {{"w:top", PaperMargin}, {"w:right", PaperMargin}, {"w:bottom", PaperMargin}, {"w:left", PaperMargin}});
            if (m_vertical)
                xml.empty("w:textDirection", {{"w:val", "tbRl"}});
        }
        xml.finish();
        check(m_text.error() == QFile::NoError && m_text.flush() && m_text.seek(0));
        m_zip.add("word/document.xml", [this] { return m_text.read(PieceBytes).toStdString(); });
        m_zip.add("word/styles.xml", wordStyles());
        m_zip.add("word/_rels/document.xml.rels", relationsTo("styles", "styles.xml", m_pictures));
        m_zip.add("_rels/.rels", relationsTo("officeDocument", "word/document.xml", 0));
        m_zip.close();
    }

private:
    void addItem(const FlowItem& item, PagePictures& pictures)
    {
        XmlWriter& xml = m_xml.value();
        if (item.kind == BlockKind::Heading) {
            const int level = std::min<int>(item.level, HeadingSizes.size());
            addWordParagraph(xml, item.text, "Heading" + std::to_string(level), HeadingSizes.at(level - 1));
        } else if (item.kind == BlockKind::Table) {
            addWordTable(xml, item);
        } else if (item.kind != BlockKind::Picture) {
            addWordParagraph(xml, item.text, item.kind == BlockKind::Caption ? "Caption" : "Normal");
        } else if (PagePictures::Picture picture = pictures.cut(item.box); picture.jpeg.empty()) {
            addWordParagraph(xml, {{{"[A picture is missing: " + picture.failure + "]"}}}, "Caption");
        } else {
            m_zip.add("word/media/" + pictureName(++m_pictures) + ".jpg", std::move(picture.jpeg));
            addWordPicture(xml, m_pictures, picture.share);
        }
    }

    void check(bool succeeded) const
    {
        if (!succeeded)
            throw FileError(toPath(m_text.fileName()), Cause::Unwritable, m_text.errorString().toStdString());
    }

    ZipWriter m_zip;
    QFile m_text;
    std::optional<XmlWriter> m_xml;
    bool m_vertical;
    int m_pictures = 0;
};

} // namespace

std::unique_ptr<OfficeDocument> wordDocument(const std::filesystem::path& file, bool vertical)
{
    return std::make_unique<WordDocument>(file, vertical);
}

} // namespace midashi
