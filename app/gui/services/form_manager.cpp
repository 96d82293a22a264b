#include "app/gui/services/form_manager.h"

#include "app/gui/services/locations.h"
#include "core/forms/form_file.h"
#include "core/forms/register/registration.h"
#include "core/io/resources.h"
#include "core/io/vocabulary_file.h"
#include "core/support/files.h"

#include <QSettings>

namespace midashi::gui {
namespace {

namespace fs = std::filesystem;

constexpr auto FormFolderKey = "forms/folder";

} // namespace

/// A null form stands for none.
class FormManager::Command : public QUndoCommand {
public:
    Command(FormManager& dictionaries, const QString& title, fs::path path, std::shared_ptr<const Form> after)
        : QUndoCommand(title), m_dictionaries(dictionaries), m_path(std::move(path)),
          m_before(dictionaries.m_forms.contains(m_path) ? dictionaries.m_forms.at(m_path) : nullptr),
          m_after(std::move(after))
    {
    }

    void undo() override { m_dictionaries.put(m_path, m_before); }
    void redo() override { m_dictionaries.put(m_path, m_after); }

private:
    FormManager& m_dictionaries;
    fs::path m_path;
    std::shared_ptr<const Form> m_before;
    std::shared_ptr<const Form> m_after;
};

/// One bad file is reported, and does not keep the others from loading.
struct FormManager::Loaded {
    Forms forms;
    std::shared_ptr<const Vocabulary> vocabulary = std::make_shared<Vocabulary>();
    std::vector<std::shared_ptr<const LayoutClass>> layouts;
    QStringList failures;

    explicit Loaded(const fs::path& folder)
    {
        std::error_code missing;
        std::vector<fs::path> files(fs::directory_iterator(folder, missing), {});
        std::erase_if(files, [](const fs::path& file) { return file.filename().string().starts_with('.'); });
        std::ranges::sort(files);
        std::vector<fs::path> tables;
        std::vector<fs::path> descriptions;
        for (const fs::path& file : files) {
            if (file.extension() == FormExtension)
                attempt([&] { forms.emplace(file, std::make_shared<Form>(loadForm(file))); });
            else if (file.extension() == ".tsv" && attempt([&] { loadVocabulary({file}); }))
                tables.push_back(file);
            else if (file.extension() == ".mlayout" && attempt([&] { loadLayouts({file}); }))
                descriptions.push_back(file);
        }
        attempt([&] { vocabulary = loadVocabulary(tables); });
        attempt([&] { layouts = loadLayouts(descriptions); });
    }

    bool attempt(const std::function<void()>& load)
    {
        try {
            load();
        } catch (const FileError&) {
            failures << describeFailure(std::current_exception());
            return false;
        }
        return true;
    }
};

FormManager::FormManager(QUndoStack& undoStack, QObject* parent) : QObject(parent), m_undoStack(undoStack)
{
    const QString remembered = QSettings().value(FormFolderKey).toString();
    setFolder(remembered.isEmpty() ? userFolder() / "forms" : toPath(remembered));
}

FormManager::~FormManager()
{
    const QSignalBlocker blocker(this);
    m_fileJobs.finish();
}

Knowledge FormManager::addedTo(Knowledge knowledge) const
{
    for (const auto& [path, form] : m_forms)
        knowledge.forms.push_back(form);
    knowledge.vocabulary = m_vocabulary;
    knowledge.layouts = m_layouts;
    return knowledge;
}

void FormManager::setFolder(const fs::path& folder)
{
    if (!m_folder.empty())
        QSettings().setValue(FormFolderKey, pathToQString(folder));
    m_folder = folder;
    m_fileJobs.start([folder](const Progress& /*progress*/) { return Loaded(folder); },
                     [this, edits = m_edits](Loaded loaded) {
                         // Load again: data that was loaded before an edit was saved would revert that edit.
                         if (edits != m_edits)
                             return setFolder(fs::path(m_folder));
                         m_forms = std::move(loaded.forms);
                         m_vocabulary = std::move(loaded.vocabulary);
                         m_layouts = std::move(loaded.layouts);
                         if (!loaded.failures.isEmpty())
                             emit m_fileJobs.failed(loaded.failures.join(u'\n'));
                         if (std::exchange(m_ready, true))
                             emit changed();
                         else
                             emit ready();
                     });
}

fs::path FormManager::freePathFor(const std::string& name) const
{
    fs::path path = m_folder / (name + FormExtension);
    for (int copy = 2; m_forms.contains(path) || isThere(path); ++copy)
        path = m_folder / std::string(name).append("-").append(std::to_string(copy)).append(FormExtension);
    return path;
}

fs::path FormManager::pathFor(const Scan& scan) const
{
    return m_folder / (formNameFor(scan.file, scan.page) + FormExtension);
}

void FormManager::registerPage(const cv::Mat& page, const Scan& scan, bool replacing, const Knowledge& knowledge)
{
    const auto work = [page, file = scan.file, knowledge = addedTo(knowledge)](const Progress& progress) {
        Form form = registerForm(page, knowledge, progress).form;
        if (form.frames.empty())
            throw FileError(file, Cause::NoTable);
        return form;
    };
    m_jobs.start(work, [this, named = pathFor(scan), replacing](Form form) {
        const fs::path path = replacing ? named : freePathFor(named.stem());
        form.name = path.stem();
        m_undoStack.push(new Command(*this, tr("Register form"), path, std::make_shared<Form>(std::move(form))));
    });
}

void FormManager::edit(const QString& title, const fs::path& path, const std::function<void(Form&)>& change)
{
    const auto found = m_forms.find(path);
    if (found == m_forms.end())
        return;
    auto form = std::make_shared<Form>(*found->second);
    change(*form);
    if (form->frames != found->second->frames)
        m_undoStack.push(new Command(*this, title, path, std::move(form)));
}

void FormManager::remove(const fs::path& path)
{
    if (m_forms.contains(path))
        m_undoStack.push(new Command(*this, tr("Delete form"), path, nullptr));
}

void FormManager::put(const fs::path& path, const std::shared_ptr<const Form>& form)
{
    const auto save = [path, form](const Progress& /*progress*/) {
        makeFolder(path.parent_path());
        if (form) {
            saveForm(*form, path);
            return true;
        }
        backUpForm(path);
        std::error_code failure;
        if (fs::remove(path, failure); failure)
            throw FileError(path, Cause::Unwritable, failure.message());
        return true;
    };
    m_fileJobs.start(save, [](bool /*saved*/) {});
    ++m_edits;
    // Undo can reach a folder that is no longer shown.
    if (path != m_folder / path.filename())
        return;
    m_forms.erase(path);
    if (form)
        m_forms.emplace(path, form);
    emit changed();
    emit touched(path);
}

} // namespace midashi::gui
