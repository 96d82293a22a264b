#include "app/gui/menus/page_menu.h"

#include "app/gui/menus/action_builder.h"
#include "widgets/common/layout_names.h"

#include <QClipboard>
#include <QGuiApplication>

namespace midashi::gui {

PageMenu::PageMenu(Document& document, Editing& editing, StructureEditing& structure, QWidget* window)
    : QMenu(tr("&Page"), window), m_structure(structure)
{
    constexpr Qt::Modifiers Command = Qt::CTRL | Qt::SHIFT;
    constexpr Qt::Modifiers Move = Qt::ALT | Qt::SHIFT;
    gui::addAction(this, {"start-article", tr("Start &Article Here"), Command | Qt::Key_A},
                   [&] { structure.startArticle(); });
    gui::addAction(this, {"join-article", tr("Join Previous A&rticle"), Command | Qt::Key_M},
                   [&] { structure.joinPreviousArticle(); });
    gui::addAction(this, {"split-block", tr("&Split Block Here"), Command | Qt::Key_B},
                   [&] { structure.splitBlock(); });
    gui::addAction(this, {"join-block", tr("&Join Previous Block"), Command | Qt::Key_J},
                   [&] { structure.joinPreviousBlock(); });
    addMenu(createKindMenu());
    addSeparator();
    gui::addAction(this, {"block-earlier", tr("Move Block &Earlier"), Move | Qt::Key_Up},
                   [&] { structure.stepBlock(false); });
    gui::addAction(this, {"block-later", tr("Move Block &Later"), Move | Qt::Key_Down},
                   [&] { structure.stepBlock(true); });
    gui::addAction(this, {"article-earlier", tr("Move Article &Up"), Move | Qt::Key_PageUp},
                   [&] { structure.stepArticle(false); });
    gui::addAction(this, {"article-later", tr("Move Article &Down"), Move | Qt::Key_PageDown},
                   [&] { structure.stepArticle(true); });
    addSeparator();
    addMenu(m_table = createTableMenu());
    addSeparator();
    gui::addAction(this, {"ignore-block", tr("&Ignore Block")},
                   [&] { editing.ignoreArea(structure.areaOfCurrentBlock(), false); });
    gui::addAction(this, {"ignore-everywhere", tr("Ignore Its Area &on All Scans")},
                   [&] { editing.ignoreArea(structure.areaOfCurrentBlock(), true); });
    connect(&document, &Document::currentChanged, this, &PageMenu::enableActions);
    enableActions();
}

QMenu* PageMenu::createKindMenu()
{
    constexpr std::array Kinds = {std::pair(BlockKind::Heading, "kind-heading"),
                                  std::pair(BlockKind::Paragraph, "kind-paragraph"),
                                  std::pair(BlockKind::Caption, "kind-caption"),
                                  std::pair(BlockKind::Byline, "kind-byline"),
                                  std::pair(BlockKind::Note, "kind-note"),
                                  std::pair(BlockKind::Ruby, "kind-ruby"),
                                  std::pair(BlockKind::RunningHead, "kind-running-head"),
                                  std::pair(BlockKind::PageNumber, "kind-page-number"),
                                  std::pair(BlockKind::Other, "kind-other")};
    auto* menu = new QMenu(tr("&Kind of Selected Lines"), this);
    int key = Qt::Key_1;
    for (const auto& [kind, name] : Kinds)
        gui::addAction(menu, {name, widgets::kindName(kind), Qt::ALT | static_cast<Qt::Key>(key++)},
                       [this, kind = kind] { m_structure.setKind(kind); });
    return menu;
}

QMenu* PageMenu::createTableMenu()
{
    auto* menu = new QMenu(tr("&Table"), this);
    const auto add = [&](const ActionSpec& spec, const QString& title, TableEdit edit) {
        gui::addAction(menu, spec, [this, title, edit] { m_structure.editTable(title, edit); });
    };
    add({"split-column", tr("Start &Column at This Character")}, tr("Split column"), TableEdit::SplitColumn);
    add({"split-row", tr("Start &Row at This Line")}, tr("Split row"), TableEdit::SplitRow);
    add({"join-columns", tr("&Join Previous Column")}, tr("Join columns"), TableEdit::JoinColumns);
    add({"join-rows", tr("Join &Previous Row")}, tr("Join rows"), TableEdit::JoinRows);
    menu->addSeparator();
    add({"merge-across", tr("Merge with &Next Cell")}, tr("Merge cells"), TableEdit::MergeAcross);
    add({"merge-down", tr("Merge with Cell &Below")}, tr("Merge cells"), TableEdit::MergeDown);
    add({"split-cell", tr("&Split Merged Cell")}, tr("Split cell"), TableEdit::SplitCell);
    menu->addSeparator();
    gui::addAction(menu, {"copy-table", tr("Copy &Table")},
                   [this] { QGuiApplication::clipboard()->setText(m_structure.textOfCurrentTable()); });
    return menu;
}

void PageMenu::setScanShown(bool shown)
{
    m_scanShown = shown;
    enableActions();
}

void PageMenu::enableActions()
{
    const bool applies = m_scanShown && m_structure.applies();
    const bool inTable = applies && m_structure.currentTable() != nullptr;
    for (QAction* action : findChildren<QAction*>())
        if (action != menuAction())
            action->setEnabled(action->parent() == m_table ? inTable : applies);
    for (const char* name : {"split-block", "join-block"})
        findChild<QAction*>(QString::fromLatin1(name))->setEnabled(applies && !inTable);
}

} // namespace midashi::gui
