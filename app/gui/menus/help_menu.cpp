#include "app/gui/menus/help_menu.h"

#include "app/gui/menus/action_builder.h"

#include <QDialogButtonBox>
#include <QMenuBar>
#include <QMessageBox>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace midashi::gui {

HelpMenu::HelpMenu(QMenuBar* bar) : QMenu(tr("&Help"), bar)
{
    gui::addAction(this, {"shortcuts", tr("&Keyboard Shortcuts"), Qt::Key_F1}, [this, bar] { listShortcuts(*bar); });
    gui::addAction(this, {"about", tr("&About Midashi")}, [bar] {
        QMessageBox::about(
            bar->window(), tr("About Midashi"),
            tr("Midashi %1 reads decorated headlines, offline.\n\nIt builds on the complementary similarity measure of "
               "Minako Sawaki and Norihiro Hagita (1996, 1998).")
                .arg(QStringLiteral(MIDASHI_VERSION)));
    });
}

void HelpMenu::listShortcuts(const QMenuBar& bar)
{
    auto* dialog = new QDialog(bar.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Keyboard Shortcuts"));
    auto* list = new QTreeWidget;
    list->setHeaderLabels({tr("Action"), tr("Keys")});
    list->setRootIsDecorated(false);

    auto* reviewing = new QTreeWidgetItem(list, {tr("In the text")});
    new QTreeWidgetItem(reviewing, {tr("Next or previous doubtful character"), QStringLiteral("Tab, Shift+Tab")});
    new QTreeWidgetItem(reviewing, {tr("Pick an alternative"), QStringLiteral("1–9")});
    new QTreeWidgetItem(reviewing, {tr("Confirm and go to the next doubtful character"), QStringLiteral("Enter")});
    for (const QAction* menu : bar.actions()) {
        auto* group = new QTreeWidgetItem(list, {menu->iconText()});
        for (const QAction* action : menu->menu()->findChildren<QAction*>())
            if (!action->shortcut().isEmpty())
                new QTreeWidgetItem(group, {action->iconText(), action->shortcut().toString(QKeySequence::NativeText)});
    }
    list->expandAll();
    list->resizeColumnToContents(0);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(list);
    layout->addWidget(buttons);
    dialog->resize(560, 600);
    dialog->show();
}

} // namespace midashi::gui
