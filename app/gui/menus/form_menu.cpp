#include "app/gui/menus/form_menu.h"

#include "app/gui/menus/action_builder.h"
#include "app/gui/menus/file_prompts.h"
#include "core/io/qt_bridge.h"

#include <QMessageBox>
#include <QPushButton>

namespace midashi::gui {

void askAndRegisterForm(Workbench& bench, QWidget* window)
{
    const SharedScan scan = bench.document.currentScan();
    const std::filesystem::path path = scan ? bench.forms.pathFor(*scan) : "";
    if (!bench.forms.forms().contains(path))
        return bench.registerCurrentScan(false);
    QMessageBox question(QMessageBox::Question, FormMenu::tr("Register Form"),
                         FormMenu::tr("The form “%1” is registered already, and may have your corrections.")
                             .arg(pathToQString(path.stem())),
                         QMessageBox::Cancel, window);
    question.setTextFormat(Qt::PlainText);
    const QAbstractButton* replace = question.addButton(FormMenu::tr("Replace It"), QMessageBox::DestructiveRole);
    const QAbstractButton* both = question.addButton(FormMenu::tr("Keep Both"), QMessageBox::AcceptRole);
    question.setDefaultButton(QMessageBox::Cancel);
    question.exec();
    if (question.clickedButton() == replace || question.clickedButton() == both)
        bench.registerCurrentScan(question.clickedButton() == replace);
}

void askAndDeleteForm(Workbench& bench, const std::filesystem::path& form, QWidget* window)
{
    QMessageBox question(QMessageBox::Question, FormMenu::tr("Delete Form"),
                         FormMenu::tr("Delete the form “%1”?").arg(pathToQString(form.stem())), QMessageBox::Cancel,
                         window);
    question.setTextFormat(Qt::PlainText);
    const QAbstractButton* remove = question.addButton(FormMenu::tr("Delete"), QMessageBox::DestructiveRole);
    question.setDefaultButton(QMessageBox::Cancel);
    question.exec();
    if (question.clickedButton() == remove)
        bench.forms.remove(form);
}

FormMenu::FormMenu(Workbench& bench, QWidget* window) : QMenu(tr("F&orm"), window)
{
    QAction* registerScan = gui::addAction(this, {"register-form", tr("&Register This Scan")},
                                           [&bench, window] { askAndRegisterForm(bench, window); });
    QAction* read = gui::addAction(this, {"read-forms", tr("Read &All as Forms")}, [&bench] {
        bench.editing.spreadModeOverUntouched(Mode::Form, [&bench] { bench.reading.readAll(); });
    });
    m_mainActions = {registerScan, read};
    QAction* remove =
        gui::addAction(this, {"delete-form", tr("&Delete the Form Shown")}, [this] { emit deletionWanted(); });
    addSeparator();
    gui::addAction(this, {"form-folder", tr("Choose the Forms &Folder…")}, [&bench, window] {
        if (const std::filesystem::path folder = askForFolder(window, tr("Folder of Forms, Vocabularies and Layouts"));
            !folder.empty())
            bench.forms.setFolder(folder);
    });
    gui::addAction(this, {"reload-forms", tr("Re&load the Forms Folder")},
                   [&bench] { bench.forms.setFolder(bench.forms.folder()); });

    const auto enable = [&bench, registerScan, read, remove] {
        const bool ready = bench.knowsForms();
        const std::shared_ptr<const Scan> scan = bench.document.currentScan();
        registerScan->setEnabled(ready && scan && bench.pages.holds(*scan));
        read->setEnabled(ready && scan && !bench.forms.forms().empty());
        remove->setEnabled(!bench.forms.forms().empty());
    };
    connect(&bench.pages, &PageLoader::changed, this, enable);
    connect(&bench.document, &Document::currentChanged, this, enable);
    connect(&bench.dictionaries, &DictionaryManager::ready, this, enable);
    connect(&bench.forms, &FormManager::ready, this, enable);
    connect(&bench.forms, &FormManager::changed, this, enable);
    enable();
}

} // namespace midashi::gui
