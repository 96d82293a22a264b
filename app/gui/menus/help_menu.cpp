#include "app/gui/menus/help_menu.h"

#include "app/gui/menus/action_builder.h"

#include <QDialogButtonBox>
#include <QMenuBar>
#include <QMessageBox>
#include <QRegularExpression>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace midashi::gui {
namespace {

/// The action's name with its submenu, and without the access key that Japanese adds in brackets.
QString plainName(const QAction& action)
{
    static const QRegularExpression mnemonic(QStringLiteral("\\([A-Z]\\)"));
    const auto* menu = qobject_cast<const QMenu*>(action.parent());
    const bool nested =
        menu != nullptr && action.menu() == nullptr && qobject_cast<const QMenu*>(menu->parent()) != nullptr;
    QString name = nested ? menu->menuAction()->iconText() + QStringLiteral(" ▸ ") : QString();
    return name.append(action.iconText()).remove(mnemonic);
}

} // namespace

HelpMenu::HelpMenu(QMenuBar* bar) : QMenu(tr("&Help"), bar)
{
    gui::addAction(this, {"shortcuts", tr("&Keyboard Shortcuts"), Qt::Key_F1}, [this, bar] { listShortcuts(*bar); });
    gui::addAction(this, {"about", tr("&About Midashi")}, [bar] {
        QMessageBox::about(bar->window(), tr("About Midashi"),
                           tr("Midashi %1 reads decorated headlines, handwritten numerals, ornamental letters and "
                              "forms, offline.\n\nIt builds on papers by Sawaki and Hagita; Fujisawa, Nakano and "
                              "Kurino; and Omachi, Inoue and Aso.")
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
    auto* cropping = new QTreeWidgetItem(list, {tr("While cropping")});
    new QTreeWidgetItem(cropping, {tr("Move the box"), QStringLiteral("← ↑ → ↓")});
    new QTreeWidgetItem(cropping, {tr("Resize the box"), QStringLiteral("Shift+← ↑ → ↓")});
    for (const QAction* menu : bar.actions()) {
        auto* group = new QTreeWidgetItem(list, {plainName(*menu)});
        for (const QAction* action : menu->menu()->findChildren<QAction*>())
            if (!action->shortcut().isEmpty())
                new QTreeWidgetItem(group, {plainName(*action), action->shortcut().toString(QKeySequence::NativeText)});
        group->setHidden(group->childCount() == 0);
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
