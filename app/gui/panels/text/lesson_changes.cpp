#include "app/gui/panels/text/lesson_changes.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

namespace midashi::gui {
namespace {

/// Where the changed character still stands as the lesson left it. The scan's index is not set.
std::optional<Place> placeOfChange(const Learner::Change& change, const Scan& scan)
{
    for (int region = 0; region < std::ssize(scan.regions); ++region) {
        const std::vector<Line>& lines = scan.regions[region].lines;
        for (int line = 0; line < std::ssize(lines); ++line) {
            const std::vector<Character>& characters = lines[line].characters;
            const auto found = std::ranges::find(characters, change.box, &Character::box);
            if (found != characters.end() && found->text == change.after && !found->confirmed)
                return Place{-1, region, line, static_cast<int>(found - characters.begin())};
        }
    }
    return std::nullopt;
}

} // namespace

LessonChanges::LessonChanges(Document& document, Editing& editing, const Learner& learner, QWidget* parent)
    : QWidget(parent), m_document(document), m_editing(editing), m_list(new QListWidget)
{
    m_list->setObjectName("lessonChanges");
    m_list->setAccessibleName(tr("Characters that your corrections changed"));
    m_list->setIconSize({Learner::PictureSide, Learner::PictureSide});
    m_list->setFont(widgets::scaledFont(font(), 1.4));
    m_list->setUniformItemSizes(true);
    auto* reject = new QPushButton(tr("Reject (Delete)"));
    reject->setToolTip(tr("Takes the change back, and learns from that"));
    reject->setFocusPolicy(Qt::NoFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->addWidget(m_list);
    layout->addWidget(reject);

    connect(reject, &QPushButton::clicked, this, &LessonChanges::rejectSelected);
    connect(m_list, &QListWidget::clicked, this, [this](const QModelIndex& index) { goTo(index.row()); });
    connect(m_list, &QListWidget::activated, this, [this](const QModelIndex& index) { goTo(index.row()); });
    connect(&learner, &Learner::changed, this, &LessonChanges::add);
    connect(&document, &Document::scanChanged, this, &LessonChanges::dropSettled);
    connect(&document, &Document::wasReset, this,
            [this] { dropIf([](const Learner::Change& /*change*/) { return true; }); });
    connect(&document, &Document::listChanged, this,
            [this] { dropIf([this](const Learner::Change& change) { return m_document.indexOf(*change.scan) < 0; }); });
}

void LessonChanges::add(const std::vector<Learner::Change>& changes)
{
    for (const Learner::Change& change : changes) {
        auto* item = new QListWidgetItem(
            QPixmap::fromImage(change.picture),
            QStringLiteral("%1 → %2").arg(toQString(change.before), toQString(change.after)), m_list);
        item->setToolTip(QStringLiteral("<p>%1</p>").arg(pathToQString(change.scan->file.filename()).toHtmlEscaped()));
        m_changes.push_back(change);
    }
    if (m_list->currentRow() < 0)
        m_list->setCurrentRow(0);
    emit countChanged(m_list->count());
}

void LessonChanges::dropSettled(int scan)
{
    const SharedScan& now = m_document.project().scans[scan];
    if (!now->shelved)
        dropIf([&](const Learner::Change& change) {
            return change.scan->showsSamePageAs(*now) && !placeOfChange(change, *now);
        });
}

void LessonChanges::dropIf(const std::function<bool(const Learner::Change&)>& settled)
{
    const int before = m_list->count();
    for (int row = before - 1; row >= 0; --row) {
        if (settled(m_changes[row])) {
            m_changes.erase(m_changes.begin() + row);
            delete m_list->takeItem(row);
        }
    }
    if (m_list->count() != before)
        emit countChanged(m_list->count());
}

void LessonChanges::goTo(int row)
{
    const Learner::Change change = m_changes.at(row);
    const int scan = m_document.indexOf(*change.scan);
    if (scan != m_document.selection().scan)
        m_document.select({scan});
    if (std::optional<Place> place = placeOfChange(change, *m_document.currentScan())) {
        place->scan = scan;
        m_document.select(*place);
        emit placeWanted();
    } else {
        dropSettled(scan);
    }
}

void LessonChanges::rejectSelected()
{
    if (m_list->currentRow() < 0)
        return;
    const Learner::Change change = m_changes.at(m_list->currentRow());
    goTo(m_list->currentRow());
    if (const Character* selected = m_document.currentCharacter();
        selected != nullptr && selected->box == change.box && selected->text == change.after)
        m_editing.rejectChange(change.before);
}

} // namespace midashi::gui
