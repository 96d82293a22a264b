#include "app/gui/model/entry_table_model.h"

#include "app/gui/model/scan_list_model.h"
#include "core/io/export/records.h"
#include "core/io/qt_bridge.h"
#include "core/project/shelving.h"
#include "core/project/text_rows.h"

#include <opencv2/imgproc.hpp>

namespace midashi::gui {

EntryTableModel::EntryTableModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), m_document(document)
{
    connect(&document, &Document::scanChanged, this, &EntryTableModel::follow);
    connect(&m_pictures, &OccurrenceModel::dataChanged, this,
            [this](const QModelIndex& first, const QModelIndex& last) {
                emit dataChanged(index(first.row(), m_pictured), index(last.row(), m_pictured), {PictureRole});
            });
}

std::optional<EntryTableModel::Copy> EntryTableModel::copyOf(const SharedScan& scan)
{
    const auto isForm = [](const Region& region) { return region.settings.mode == Mode::Form; };
    if (std::ranges::none_of(scan->regions, isForm))
        return {};
    const SharedScan loaded = whole(scan);
    const Region& region = *std::ranges::find_if(loaded->regions, isForm);
    if (!region.filing)
        return {};
    const Filing& filing = *region.filing;
    Copy copy{scan, toQString(filing.documentClass), filing.fields, {}};
    const PageText page{scan->file, scan->page, {}, blocksOf(region.lines, false), filing};
    if (page.isBlankOfItsForm())
        return {};
    for (const Line& line : region.lines) {
        Entry& entry = copy.entries[line.field];
        entry.text = toQString(page.textOfField(line.field));
        entry.box |= line.box();
    }
    for (const std::string& field : page.fieldsToReview())
        copy.entries[field].doubtful = true;
    // An empty field is shown whole, so that it can be seen to be empty.
    for (std::size_t i = 0; i < std::min(filing.fields.size(), filing.outlines.size()); ++i)
        copy.entries.try_emplace(filing.fields[i], Entry{{}, cv::boundingRect(filing.outlines[i])});
    if (copy.entries.contains(std::string(OutsideFields)))
        copy.fields.emplace_back(OutsideFields);
    return copy;
}

void EntryTableModel::load()
{
    const auto work = [scans = m_document.project().scans](const Progress& progress) {
        std::vector<Copy> copies;
        for (std::size_t i = 0; i < scans.size(); ++i) {
            progress.step(i, scans.size());
            if (std::optional<Copy> copy = copyOf(scans[i]))
                copies.push_back(std::move(*copy));
        }
        return copies;
    };
    m_jobs.restart(work, [this](std::vector<Copy> copies) {
        beginResetModel();
        m_unidentified = static_cast<int>(std::erase_if(copies, [](const Copy& copy) { return copy.form.isEmpty(); }));
        m_copies = std::move(copies);
        m_rows.clear();
        endResetModel();
        showForm(forms().contains(m_form) ? m_form : forms().value(0));
    });
}

QStringList EntryTableModel::forms() const
{
    QStringList names;
    for (const Copy& copy : m_copies)
        if (!names.contains(copy.form))
            names << copy.form;
    return names;
}

void EntryTableModel::showForm(const QString& form)
{
    beginResetModel();
    m_form = form;
    m_rows.clear();
    m_columns.clear();
    for (std::size_t i = 0; i < m_copies.size(); ++i) {
        if (m_copies[i].form != m_form)
            continue;
        m_rows.push_back(i);
        addColumns(m_columns, m_copies[i].fields);
    }
    m_pictured = m_pictured < columnCount() ? m_pictured : 0;
    cutPictures();
    endResetModel();
}

void EntryTableModel::setPicturedColumn(int column)
{
    if (column < 0 || std::exchange(m_pictured, column) == column)
        return;
    cutPictures();
    emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1), {PictureRole});
}

void EntryTableModel::cutPictures()
{
    std::vector<Occurrence> places;
    for (int row = 0; row < rowCount() && columnCount() > 0; ++row)
        places.push_back({m_copies[m_rows[row]].scan, {}, {entryAt(row, m_pictured).box}});
    m_pictures.setOccurrences(std::move(places));
}

/// A scan that has no row yet, or other fields, is left to the next load().
void EntryTableModel::follow(int scan)
{
    const SharedScan changed = m_document.project().scans[scan];
    const auto row =
        std::ranges::find_if(m_rows, [&](std::size_t i) { return m_copies[i].scan->showsSamePageAs(*changed); });
    if (row == m_rows.end() || !isSnapshot(*changed))
        return;
    if (std::optional<Copy> copy = copyOf(changed); copy && copy->form == m_form) {
        m_copies[*row] = std::move(*copy);
        const auto at = static_cast<int>(row - m_rows.begin());
        emit dataChanged(index(at, 0), index(at, columnCount() - 1));
    }
}

EntryTableModel::Entry EntryTableModel::entryAt(int row, int column) const
{
    const auto& entries = m_copies[m_rows[row]].entries;
    const auto found = entries.find(m_columns[column]);
    return found == entries.end() ? Entry() : found->second;
}

void EntryTableModel::goTo(const QModelIndex& index)
{
    const SharedScan scan = m_copies[m_rows[index.row()]].scan;
    const Entry entry = entryAt(index.row(), index.column());
    if (!entry.text.isEmpty())
        gui::goTo({scan, {}, {entry.box}}, m_document);
    else if (const int found = m_document.indexOf(*scan); found >= 0)
        m_document.select({found});
}

int EntryTableModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

int EntryTableModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
}

QVariant EntryTableModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Entry entry = entryAt(index.row(), index.column());
    if (role == Qt::DisplayRole || role == Qt::EditRole)
        return entry.text;
    if (role == PictureRole && index.column() == m_pictured && !entry.box.empty())
        return m_pictures.index(index.row()).data(Qt::DecorationRole);
    return role == DoubtfulRole ? entry.doubtful : QVariant();
}

QVariant EntryTableModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const bool columns = orientation == Qt::Horizontal;
    if (role != Qt::DisplayRole || section < 0 || section >= (columns ? columnCount() : rowCount()))
        return {};
    if (!columns)
        return nameOf(*m_copies[m_rows[section]].scan);
    return m_columns[section] == OutsideFields ? tr("Outside the fields") : toQString(m_columns[section]);
}

Qt::ItemFlags EntryTableModel::flags(const QModelIndex& index) const
{
    const bool there = index.isValid() && !entryAt(index.row(), index.column()).box.empty();
    return QAbstractTableModel::flags(index) | (there ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool EntryTableModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    goTo(index);
    const SharedScan current = m_document.currentScan();
    if (!current || current->shelved || !current->showsSamePageAs(*m_copies[m_rows[index.row()]].scan))
        return false;
    const QString text = value.toString().simplified();
    const bool same = text == entryAt(index.row(), index.column()).text;
    m_document.editScan(same ? tr("Confirm") : tr("Type"),
                        [&, field = m_columns[index.column()]](Scan& scan, Place& at) {
                            if (same)
                                return confirmField(scan, field);
                            writeField(scan, field, text.toStdString());
                            at = {at.scan};
                        });
    return true;
}

} // namespace midashi::gui
