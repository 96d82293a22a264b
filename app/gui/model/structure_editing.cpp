#include "app/gui/model/structure_editing.h"

#include "core/image/resample.h"
#include "core/io/export/page_text.h"
#include "core/io/export/table_text.h"
#include "core/io/qt_bridge.h"
#include "core/io/text_file.h"
#include "core/project/arrangement.h"
#include "core/project/drawn_regions.h"
#include "core/project/structure_edits.h"

namespace midashi::gui {
namespace {

std::size_t blockOf(const Region& region, const Place& at)
{
    return locate(arrangementOf(region), at.line).first;
}

/// The character with this box, or else the nearest.
Place placeOfBox(const Region& region, const cv::Rect& box, const Place& before)
{
    Place nearest{before.scan, before.region};
    double least = box.empty() ? 0 : std::numeric_limits<double>::max();
    for (int line = 0; line < std::ssize(region.lines); ++line) {
        for (int index = 0; index < std::ssize(region.lines[line].characters); ++index) {
            const cv::Rect& own = region.lines[line].characters[index].box;
            if (const double distance = cv::norm(own.tl() - box.tl()) + cv::norm(own.br() - box.br()); distance < least)
                std::tie(nearest, least) = std::pair(Place{before.scan, before.region, line, index}, distance);
        }
    }
    return nearest;
}

} // namespace

StructureEditing::StructureEditing(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::currentChanged, this, [this] { m_pointedCell.reset(); });
}

bool StructureEditing::applies() const
{
    const Place& at = m_document.selection();
    return at.isCharacter() && ((m_document.currentRegion()->isLaidOut() && !m_document.currentRegion()->filing) ||
                                placeOnPageOf(*m_document.currentScan(), at.region));
}

const TableGrid* StructureEditing::currentTable() const
{
    return applies() ? tableOf(*m_document.currentRegion(), m_document.selection().line) : nullptr;
}

std::vector<std::vector<Line>> StructureEditing::currentCells() const
{
    const TableGrid* table = currentTable();
    if (table == nullptr)
        return {};
    const std::vector<Line>& all = m_document.currentRegion()->lines;
    std::vector<Line> lines;
    std::ranges::copy_if(all, std::back_inserter(lines),
                         [&](const Line& line) { return line.block == all[m_document.selection().line].block; });
    return linesByCell(*table, lines);
}

QString StructureEditing::textOfCurrentTable(const std::optional<cv::Rect>& places) const
{
    const TableGrid* table = currentTable();
    if (table == nullptr)
        return {};
    const cv::Rect wanted = places.value_or(cv::Rect(0, 0, table->columns, table->rows));
    const std::vector<std::vector<Line>> contents = currentCells();
    QList<QStringList> rows(wanted.height, QStringList(wanted.width, {}));
    for (std::size_t i = 0; i < contents.size(); ++i)
        if (const TableCell& cell = table->cells[i]; wanted.contains({cell.column, cell.row}))
            rows[cell.row - wanted.y][cell.column - wanted.x] =
                toQString(shieldedFromSpreadsheets(textOfCell(contents[i]))).simplified();
    QString text;
    for (const QStringList& row : rows)
        text += row.join(u'\t') + u'\n';
    return text;
}

cv::Rect StructureEditing::areaOfCurrentBlock() const
{
    const Arrangement blocks = arrangementOf(*m_document.currentRegion());
    const std::vector<Line>& lines = blocks[locate(blocks, m_document.selection().line).first].lines;
    const cv::Rect first = lines.front().box();
    return grown(boxOf(lines), std::min(first.width, first.height) / 3);
}

void StructureEditing::editRegion(const QString& title, int region, const Edit& edit)
{
    const Character* selected = m_document.currentCharacter();
    const cv::Rect box = selected != nullptr ? selected->box : cv::Rect();
    m_document.editScan(title, [&](Scan& scan, Place& at) {
        if (const std::optional<PlaceOnPage> place = placeOnPageOf(scan, region)) {
            absorbRegion(scan, region);
            region = place->region - (place->region > region ? 1 : 0);
            at = placeOfBox(scan.regions[region], box, {at.scan, region});
        }
        edit(scan.regions.at(region), at);
        at = placeOfBox(scan.regions[at.region], box, at);
    });
}

void StructureEditing::editAtSelection(const QString& title, const Edit& edit)
{
    if (applies())
        editRegion(title, m_document.selection().region, edit);
}

void StructureEditing::splitBlock()
{
    editAtSelection(tr("Split block"), [](Region& region, const Place& at) { midashi::splitBlock(region, at.line); });
}

void StructureEditing::joinPreviousBlock()
{
    editAtSelection(tr("Join blocks"),
                    [](Region& region, const Place& at) { midashi::joinPreviousBlock(region, at.line); });
}

void StructureEditing::startArticle()
{
    editAtSelection(tr("Start article"),
                    [](Region& region, const Place& at) { midashi::startArticle(region, at.line); });
}

void StructureEditing::joinPreviousArticle()
{
    editAtSelection(tr("Join articles"),
                    [](Region& region, const Place& at) { midashi::joinPreviousArticle(region, at.line); });
}

void StructureEditing::setKind(BlockKind kind)
{
    editAtSelection(tr("Change kind"), [&](Region& region, const Place& at) {
        midashi::setKind(region, at.line, m_document.lastSelectedLine(), kind);
    });
}

void StructureEditing::stepBlock(bool later)
{
    editAtSelection(tr("Move block"), [later](Region& region, const Place& at) {
        midashi::stepBlock(region, blockOf(region, at), later);
    });
}

void StructureEditing::stepArticle(bool later)
{
    editAtSelection(tr("Move article"), [later](Region& region, const Place& at) {
        midashi::stepArticle(region, blockOf(region, at), later);
    });
}

void StructureEditing::moveBlocks(int region, std::size_t first, std::size_t count, std::size_t target,
                                  std::optional<int> article)
{
    editRegion(article ? tr("Move block") : tr("Move article"), region,
               [&](Region& page, const Place& /*at*/) { midashi::moveBlocks(page, first, count, target, article); });
}

void StructureEditing::editTable(const QString& title, TableEdit edit)
{
    const std::optional<cv::Rect> cell =
        edit == TableEdit::SplitColumn || edit == TableEdit::SplitRow ? std::nullopt : m_pointedCell;
    editAtSelection(title, [&](Region& region, const Place& at) {
        editTableAt(region, at.line, cell.value_or(region.lines[at.line].characters[at.character].box), edit);
    });
}

void StructureEditing::mergeCells(const cv::Rect& places)
{
    editAtSelection(tr("Merge cells"),
                    [&](Region& region, const Place& at) { midashi::mergeCells(region, at.line, places); });
}

void StructureEditing::moveTableLine(cv::Point from, cv::Point to)
{
    editAtSelection(tr("Move table line"),
                    [&](Region& region, const Place& at) { midashi::moveTableLine(region, at.line, from, to); });
}

void StructureEditing::writeCell(int cell, const QString& text)
{
    editAtSelection(tr("Type"), [&](Region& region, const Place& at) {
        midashi::writeCell(region, at.line, cell, text.simplified().toStdString());
    });
}

} // namespace midashi::gui
