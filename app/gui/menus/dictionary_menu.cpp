#include "app/gui/menus/dictionary_menu.h"

#include "app/gui/menus/action_builder.h"
#include "app/gui/menus/file_prompts.h"
#include "app/gui/panels/dictionary/font_dialog.h"
#include "app/gui/panels/dictionary/training_dialog.h"
#include "core/dictionary/learning.h"
#include "core/dictionary/storage.h"
#include "core/io/pattern_folder.h"
#include "core/io/qt_bridge.h"
#include "core/io/truth.h"
#include "core/support/unicode.h"

#include <QDir>

namespace midashi::gui {

namespace fs = std::filesystem;

DictionaryMenu::DictionaryMenu(Workbench& bench, QWidget* window)
    : QMenu(tr("&Dictionary"), window), m_dictionaries(bench.dictionaries)
{
    gui::addAction(this, {"teach-character", tr("&Teach Character"), Qt::CTRL | Qt::Key_T},
                   [&bench] { bench.teacher.teachSelection(false); });
    gui::addAction(this, {"teach-line", tr("Teach Whole &Line"), Qt::CTRL | Qt::SHIFT | Qt::Key_T},
                   [&bench] { bench.teacher.teachSelection(true); });
    QAction* learning = gui::addAction(this, {"learning", tr("Learn from My Co&rrections")}, &Learner::setEnabled);
    learning->setCheckable(true);
    learning->setChecked(Learner::isEnabled());
    addSeparator();
    m_inUse = addMenu(tr("Dictionaries in &Use"));
    setUpAction(m_inUse->menuAction(), {"dictionary", m_inUse->title(), {}, true});
    connect(m_inUse, &QMenu::aboutToShow, this, &DictionaryMenu::listDictionaries);
    gui::addAction(this, {"new-dictionary", tr("&New Dictionary…")}, [this, window] {
        if (const fs::path path = askWhereToSave(window, tr("New Dictionary"), toPath(tr("patterns")).concat(".mdict"));
            !path.empty())
            m_dictionaries.open(path, true);
    });
    gui::addAction(this, {"open-dictionary", tr("&Open Dictionary…")}, [this, window] {
        for (const fs::path& path : askForFiles(window, tr("Open Dictionary"), tr("Dictionaries (*.mdict)")))
            m_dictionaries.open(path);
    });
    QAction* close = gui::addAction(this, {"close-dictionary", QString()},
                                    [this] { m_dictionaries.close(m_dictionaries.target()); });
    addSeparator();
    addFillActions();
    QAction* exporting = gui::addAction(this, {"export-patterns", QString()}, [this] { exportFolder(); });
    addSeparator();
    gui::addAction(this, {"words", tr("Use a &Word List…")}, [this, window] {
        if (const fs::path path = askForFile(window, tr("Word List"), tr("One word a line (*.txt);;All files (*)"));
            !path.empty())
            m_dictionaries.setWordList(path);
    });
    QAction* noWords =
        gui::addAction(this, {"no-words", tr("&Stop Using the Word List")}, [this] { m_dictionaries.setWordList({}); });
    addSeparator();
    addTrainingActions(bench);

    const auto follow = [this, close, exporting, noWords] {
        const QString target = asMenuText(m_dictionaries.entries()[m_dictionaries.target()].name);
        close->setText(tr("&Close “%1”").arg(target));
        close->setEnabled(m_dictionaries.target() > DictionaryManager::Personal);
        m_fill->setTitle(tr("&Add Patterns to “%1”").arg(target));
        exporting->setText(tr("&Export “%1” as PNGs…").arg(target));
        noWords->setEnabled(!m_dictionaries.wordList().empty());
    };
    connect(&m_dictionaries, &DictionaryManager::entriesChanged, this, follow);
    follow();
}

void DictionaryMenu::addFillActions()
{
    m_fill = addMenu(QString());
    gui::addAction(m_fill, {"from-font", tr("From an Installed &Font…")}, [this] { buildFromFont(); });
    gui::addAction(m_fill, {"learn", tr("By &Learning from Labelled Samples…")}, [this] { learn(); });
    gui::addAction(m_fill, {"merge", tr("From Another &Dictionary…")}, [this] {
        if (const fs::path path = askForFile(parentWidget(), tr("Merge Dictionary"), tr("Dictionaries (*.mdict)"));
            !path.empty())
            m_dictionaries.edit(tr("Merge dictionary"), m_dictionaries.target(),
                                [path](const Progress& /*progress*/) { return loadDictionary(path).contents(); });
    });
    gui::addAction(m_fill, {"import", tr("From a Folder of &PNGs…")}, [this] {
        if (const fs::path folder = askForFolder(parentWidget(), tr("Folder with patterns.tsv")); !folder.empty())
            fill(tr("Import patterns"),
                 [folder](const Progress& progress) { return importPatterns(folder, progress); });
    });
}

void DictionaryMenu::addTrainingActions(Workbench& bench)
{
    QAction* train = gui::addAction(this, {"train", tr("Tra&in the Reader…")}, [this, &bench] {
        const fs::path& project = bench.session.path();
        TrainingDialog dialog((project.empty() ? toPath(QDir::homePath()) / toPath(tr("reader")) : fs::path(project))
                                  .replace_extension(ReaderExtension),
                              parentWidget());
        if (dialog.exec() == QDialog::Accepted)
            bench.training.start(dialog.request());
    });
    gui::addAction(this, {"use-reader", tr("Use a Trained Reader in This &Project…")}, [this, &bench] {
        if (const fs::path path = askForFile(parentWidget(), tr("Trained Reader"), tr("Trained readers (*.mreader)"));
            !path.empty())
            bench.document.setModel(path);
    });
    QAction* stop = gui::addAction(this, {"no-reader", QString()}, [&bench] { bench.document.setModel({}); });
    connect(&bench.training, &ReaderTraining::finished, this,
            [this, &bench](const TrainingReport& report, const fs::path& output) {
                showTrainingReport(
                    report, [&bench, output] { bench.document.setModel(output); }, parentWidget());
            });
    const auto follow = [&bench, train, stop] {
        const fs::path& model = bench.document.project().model;
        stop->setText(tr("Stop Usin&g “%1”").arg(asMenuText(pathToQString(model.stem()))));
        stop->setVisible(!model.empty());
        train->setEnabled(bench.dictionaries.knowledge().networks && !bench.training.jobs().isBusy());
    };
    connect(&bench.document, &Document::modelChanged, this, follow);
    connect(&bench.document, &Document::wasReset, this, follow);
    connect(&bench.dictionaries, &DictionaryManager::ready, this, follow);
    connect(&bench.training.jobs(), &JobQueue::busyChanged, this, follow);
    follow();
}

void DictionaryMenu::listDictionaries()
{
    m_inUse->clear();
    int index = 0;
    for (const DictionaryManager::Entry& entry : m_dictionaries.entries()) {
        QAction* action = m_inUse->addAction(asMenuText(entry.name), this,
                                             [this, index](bool inUse) { m_dictionaries.setInUse(index, inUse); });
        action->setCheckable(true);
        action->setChecked(entry.inUse && entry.volume);
        action->setEnabled(entry.volume != nullptr);
        ++index;
    }
}

void DictionaryMenu::fill(const QString& title, std::function<std::vector<Pattern>(const Progress&)> make)
{
    m_dictionaries.edit(title, m_dictionaries.target(), [make = std::move(make)](const Progress& progress) {
        return DictionaryEdit{{}, make(progress)};
    });
}

void DictionaryMenu::buildFromFont()
{
    FontDialog dialog(parentWidget());
    if (dialog.exec() != QDialog::Accepted)
        return;
    fill(tr("Add patterns from a font"),
         [font = dialog.fontOptions(), typed = dialog.characters(),
          builtIn = m_dictionaries.entries()[DictionaryManager::BuiltIn].volume](const Progress& progress) {
             std::u32string characters = typed;
             if (typed.empty() && builtIn)
                 for (const Pattern& pattern : builtIn->dictionary().patterns())
                     characters += toUtf32(pattern.label);
             return renderPatterns(font, characters, progress).patterns;
         });
}

void DictionaryMenu::learn()
{
    const fs::path table =
        askForFile(parentWidget(), tr("Labelled Samples"), tr("Truth tables (*.tsv);;All files (*)"));
    if (table.empty())
        return;
    const auto unplaced = std::make_shared<std::size_t>();
    m_dictionaries.edit(tr("Learn patterns"), m_dictionaries.target(),
                        [table, unplaced, knowledge = m_dictionaries.knowledge()](const Progress& progress) {
                            Lessons lessons = readLessons(table, knowledge, progress);
                            for (const Lessons::Shortfall& shortfall : lessons.shortfalls)
                                *unplaced += shortfall.total - shortfall.placed;
                            return DictionaryEdit{.added =
                                                      learnByErrorCorrection(lessons.samples, {}, progress).patterns,
                                                  .addedWords = std::move(lessons.words)};
                        });
    m_dictionaries.jobs().start(
        [unplaced](const Progress& /*progress*/) { return *unplaced; },
        [this](std::size_t count) {
            if (count > 0)
                emit said(tr("Characters that were skipped because they do not fit their pictures: %1.").arg(count));
        });
}

void DictionaryMenu::exportFolder()
{
    const Library::Volume volume = m_dictionaries.entries()[m_dictionaries.target()].volume;
    const fs::path folder = volume ? askForFolder(parentWidget(), tr("Export into Folder")) : fs::path();
    if (folder.empty())
        return;
    const auto work = [volume, folder](const Progress& progress) {
        exportPatterns(volume->dictionary().patterns(), folder, progress);
        return pathToQString(folder);
    };
    m_dictionaries.jobs().start(
        work, [this](const QString& written) { emit said(tr("Exported the patterns to %1.").arg(written)); });
}

} // namespace midashi::gui
