#include "app/gui/menus/form_menu.h"

#include "app/gui/menus/action_builder.h"
#include "app/gui/menus/file_prompts.h"

namespace midashi::gui {

FormMenu::FormMenu(Workbench& bench, QWidget* window) : QMenu(tr("F&orm"), window)
{
    QAction* registerScan =
        gui::addAction(this, {"register-form", tr("&Register This Scan")}, [&bench] { bench.registerCurrentScan(); });
    QAction* read = gui::addAction(this, {"read-forms", tr("Read &All as Forms")}, [&bench] {
        bench.editing.spreadModeOverUntouched(Mode::Form);
        bench.reading.readAll();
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
    connect(&bench.shelf, &DictionaryShelf::ready, this, enable);
    connect(&bench.forms, &FormShelf::ready, this, enable);
    connect(&bench.forms, &FormShelf::changed, this, enable);
    enable();
}

} // namespace midashi::gui
