#include "core/io/export/article_index.h"
#include "core/io/export/office_document.h"
#include "core/io/export/page_flow.h"
#include "core/io/qt_bridge.h"

#include <xlsxwriter.h>

#include <QRegularExpression>

namespace midashi {
namespace {

struct SheetNumber {
    double value;
    /// Shows it as it was printed.
    std::string format;
};

/// Codes with a leading zero or with more digits than a number keeps are none.
std::optional<SheetNumber> sheetNumberIn(const std::string& text)
{
    constexpr qsizetype MostDigits = 15;
    static const QRegularExpression pattern(
        QStringLiteral(R"(\A([-−–―△▲]?) ?(0|[1-9][0-9]*|[1-9][0-9]{0,2}(,[0-9]{3})+)(?:\.([0-9]+))?(%?)\z)"));
    const QRegularExpressionMatch match = pattern.match(toQString(text));
    const QString digits = match.captured(2).remove(u',') + match.captured(4);
    if (!match.hasMatch() || digits.size() > MostDigits)
        return std::nullopt;
    const auto decimals = static_cast<std::size_t>(match.capturedLength(4));
    const bool percent = match.capturedLength(5) > 0;
    const double value = digits.toDouble() / std::pow(10, decimals + (percent ? 2 : 0));
    return SheetNumber{match.capturedLength(1) > 0 ? -value : value,
                       std::string(match.capturedLength(3) > 0 ? "#,##0" : "0")
                           .append(decimals > 0 ? "." : "")
                           .append(decimals, '0')
                           .append(percent ? "%" : "")};
}

class ExcelWorkbook : public OfficeDocument {
public:
    explicit ExcelWorkbook(std::filesystem::path file)
        : m_file(std::move(file)), m_folder(m_file.parent_path().string())
    {
        lxw_workbook_options options{.tmpdir = m_folder.data()};
        m_book.reset(workbook_new_opt(m_file.c_str(), &options));
        check(m_book ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
    }

    void add(std::span<const PageText> pages, const Progress& progress) override
    {
        for (const PageText& page : pages) {
            progress.step(&page - pages.data(), pages.size());
            if (page.filing) {
                if (!page.isBlankOfItsForm())
                    addEntries(page, *page.filing);
                continue;
            }
            Outliner outliner;
            for (const FlowArticle& article : flowOf(page, outliner))
                for (const FlowItem& item : article.items)
                    if (item.kind == BlockKind::Table)
                        addTable(item, page);
            std::ranges::move(articleRowsOf(page), std::back_inserter(m_articles));
        }
    }

    void finish() override
    {
        if (!m_articles.empty())
            addArticles();
        check(workbook_close(m_book.release()));
    }

private:
    struct Look {
        std::string numberFormat = "@";
        bool doubtful = false;
        bool header = false;

        auto operator<=>(const Look&) const = default; // NOLINT(modernize-use-nullptr): a false alarm in clang-tidy 14
    };

    lxw_format* formatFor(const Look& look)
    {
        constexpr lxw_color_t DoubtfulTint = 0xFFE0B2;
        lxw_format*& format = m_formats[look];
        if (format != nullptr)
            return format;
        format = workbook_add_format(m_book.get());
        format_set_num_format(format, look.numberFormat.c_str());
        format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
        if (look.doubtful)
            format_set_bg_color(format, DoubtfulTint);
        if (look.header)
            format_set_bold(format);
        return format;
    }

    /// Text is written as a string, so it never becomes a formula.
    void writeText(lxw_worksheet* sheet, int row, int column, const std::string& text, const Look& look)
    {
        constexpr qsizetype MostCharacters = 32'767;
        const QString whole = toQString(text);
        const QString fitting = whole.size() > MostCharacters ? whole.left(MostCharacters - 1) + u'…' : whole;
        check(worksheet_write_string(sheet, row, column, fitting.toUtf8().constData(), formatFor(look)));
    }

    void writeValue(lxw_worksheet* sheet, int row, int column, const std::string& text, bool doubtful)
    {
        if (const std::optional<SheetNumber> number = sheetNumberIn(text))
            check(worksheet_write_number(sheet, row, column, number->value, formatFor({number->format, doubtful})));
        else
            writeText(sheet, row, column, text, {.doubtful = doubtful});
    }

    lxw_worksheet* addSheet(const std::string& name)
    {
        lxw_worksheet* sheet = workbook_add_worksheet(m_book.get(), name.c_str());
        check(sheet != nullptr ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
        return sheet;
    }

    void addTable(const FlowItem& table, const PageText& page)
    {
        constexpr qsizetype LongestStem = 16;
        constexpr double WidestColumn = 40;
        static const QRegularExpression forbidden(QStringLiteral(R"([^\w .-])"),
                                                  QRegularExpression::UseUnicodePropertiesOption);
        const QString stem = pathToQString(page.file.stem()).remove(forbidden).left(LongestStem);
        lxw_worksheet* sheet = addSheet(QStringLiteral("%1 %2 p%3")
                                            .arg(QString::number(++m_tables), stem, QString::number(page.page + 1))
                                            .toStdString());
        std::vector<double> widths(table.grid.columns, LXW_DEF_COL_WIDTH);
        for (std::size_t i = 0; i < table.cells.size(); ++i) {
            const TableCell& cell = table.grid.cells[i];
            const std::string text = table.cells[i].plain();
            if (cell.rows * cell.columns > 1)
                check(worksheet_merge_range(sheet, cell.row, cell.column, cell.row + cell.rows - 1,
                                            cell.column + cell.columns - 1, "", formatFor({})));
            writeValue(sheet, cell.row, cell.column, text, table.cells[i].isDoubtful);
            // A kanji is one unit of UTF-16, three bytes, and two figures wide.
            if (cell.columns == 1 && cell.column < std::ssize(widths))
                widths[cell.column] = std::clamp(static_cast<double>(toQString(text).size() + std::ssize(text)) / 2 + 2,
                                                 widths[cell.column], WidestColumn);
        }
        for (int column = 0; column < std::ssize(widths); ++column)
            check(worksheet_set_column(sheet, column, column, widths[column], nullptr));
    }

    void addEntries(const PageText& page, const Filing& filing)
    {
        constexpr std::array Fixed = {"file", "page", "class"};
        if (m_entries == nullptr) {
            m_entries = addSheet("Entries");
            for (int column = 0; column < std::ssize(Fixed); ++column)
                writeText(m_entries, 0, column, Fixed.at(column), {.header = true});
        }
        const int row = ++m_entryRows;
        writeText(m_entries, row, 0, page.file.string(), {});
        writeValue(m_entries, row, 1, std::to_string(page.page + 1), false);
        writeText(m_entries, row, 2, filing.documentClass, {.doubtful = filing.documentClass.empty()});
        const std::vector<std::string> review = page.fieldsToReview();
        std::vector<std::string> fields = filing.fields;
        if (!page.textOfField(std::string(OutsideFields)).empty())
            fields.emplace_back(OutsideFields);
        for (const std::string& field : fields) {
            const int column = m_fieldColumns.try_emplace(field, Fixed.size() + m_fieldColumns.size()).first->second;
            writeText(m_entries, 0, column, field, {.header = true});
            writeValue(m_entries, row, column, page.textOfField(field), std::ranges::count(review, field) > 0);
        }
    }

    void addArticles()
    {
        constexpr double TextColumnWidth = 30;
        lxw_worksheet* sheet = addSheet("Articles");
        worksheet_freeze_panes(sheet, 1, 0);
        for (int column = 0; column < std::ssize(ArticleColumns); ++column) {
            const std::string_view name = ArticleColumns.at(column);
            const bool counts = name == "page" || name == "article" || name == "doubtful";
            writeText(sheet, 0, column, std::string(name), {.header = true});
            check(worksheet_set_column(sheet, column, column, counts ? LXW_DEF_COL_WIDTH : TextColumnWidth, nullptr));
            for (int row = 0; row < std::ssize(m_articles); ++row) {
                if (counts)
                    writeValue(sheet, row + 1, column, m_articles[row].at(column), false);
                else
                    writeText(sheet, row + 1, column, m_articles[row].at(column), {});
            }
        }
    }

    void check(lxw_error result) const
    {
        if (result != LXW_NO_ERROR)
            throw FileError(m_file, Cause::Unwritable, lxw_strerror(result));
    }

    std::filesystem::path m_file;
    std::string m_folder;
    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> m_book{nullptr, lxw_workbook_free};
    std::map<Look, lxw_format*> m_formats;
    int m_tables = 0;
    lxw_worksheet* m_entries = nullptr;
    int m_entryRows = 0;
    std::map<std::string, int> m_fieldColumns;
    std::vector<ArticleRow> m_articles;
};

} // namespace

std::unique_ptr<OfficeDocument> excelWorkbook(const std::filesystem::path& file)
{
    return std::make_unique<ExcelWorkbook>(file);
}

} // namespace midashi
