#include "app/gui/services/dictionary_manager.h"

#include "app/gui/services/locations.h"
#include "core/dictionary/storage.h"
#include "core/io/resources.h"
#include "core/network/line_model.h"
#include "core/recognition/neural/samples.h"
#include "core/support/files.h"

#include <QSettings>

namespace midashi::gui {
namespace {

namespace fs = std::filesystem;

constexpr auto FilesKey = "dictionaries/files";
constexpr auto TargetKey = "dictionaries/target";
constexpr auto WordsKey = "dictionaries/words";

Library::Volume indexed(Dictionary dictionary)
{
    return std::make_shared<IndexedDictionary>(std::move(dictionary));
}

} // namespace

/// It enters the undo stack at once, though its work is queued, so that undo keeps the order of the user's actions.
class DictionaryManager::Command : public QUndoCommand {
public:
    Command(DictionaryManager& dictionaries, const QString& title, fs::path path,
            std::function<DictionaryEdit(const Progress&)> makeEdit)
        : QUndoCommand(title), m_dictionaries(dictionaries),
          m_state(std::make_shared<State>(
              State{std::move(path), std::move(makeEdit), {}, {}, dictionaries.m_models.networks}))
    {
    }

    void redo() override
    {
        apply([](State& state, const Progress& progress) {
            if (!state.wanted)
                state.wanted = state.makeEdit(progress);
            EditedDictionary result =
                editDictionary(state.path, *state.wanted,
                               state.networks ? std::optional(sampleReaderOf(state.networks->defaultLineModel().reader))
                                              : std::nullopt,
                               progress);
            state.done = result.done;
            return result;
        });
    }

    /// Undoes only what this edit really changed: nothing, if it failed or was cancelled.
    void undo() override
    {
        apply([](State& state, const Progress& progress) {
            EditedDictionary result = editDictionary(state.path, state.done.inverse(), progress);
            state.done = {};
            return result;
        });
    }

private:
    /// Only the manager's one worker touches this.
    struct State {
        fs::path path;
        std::function<DictionaryEdit(const Progress&)> makeEdit;
        std::optional<DictionaryEdit> wanted;
        DictionaryEdit done;
        std::shared_ptr<const Networks> networks;
    };

    void apply(EditedDictionary (*change)(State&, const Progress&))
    {
        const auto work = [state = m_state, change](const Progress& progress) {
            makeFolder(state->path.parent_path());
            return change(*state, progress);
        };
        m_dictionaries.m_jobs.start(work,
                                    [&dictionaries = m_dictionaries, path = m_state->path](EditedDictionary result) {
                                        dictionaries.store(path, indexed(std::move(result.dictionary)));
                                        emit dictionaries.edited(result.done);
                                    });
    }

    DictionaryManager& m_dictionaries;
    std::shared_ptr<State> m_state;
};

DictionaryManager::DictionaryManager(QUndoStack& undoStack, QObject* parent)
    : QObject(parent),
      m_undoStack(undoStack), m_entries{{builtInDictionaryPath(), tr("Built-in"), {}},
                                        {userFolder() / "personal.mdict", tr("My dictionary"), indexed({})}}
{
    const QSettings settings;
    for (const QString& file : settings.value(FilesKey).toStringList())
        m_entries.push_back({toPath(file), pathToQString(toPath(file).stem()), {}});
    m_target = std::clamp(settings.value(TargetKey).toInt(), Personal, static_cast<int>(m_entries.size()) - 1);
    loadModels();
    for (const Entry& entry : m_entries)
        if (!entry.volume || fs::exists(entry.path))
            load(entry.path);
    setWordList(toPath(settings.value(WordsKey).toString()));
    m_jobs.start([](const Progress& /*progress*/) { return true; },
                 [this](bool loaded) {
                     m_ready = loaded;
                     emit ready();
                 });
}

void DictionaryManager::loadModels()
{
    const auto work = [](const Progress& /*progress*/) -> std::pair<Knowledge, QString> {
        // The dictionaries are loaded one by one, so that a bad one does not keep the others from loading.
        KnowledgeSources sources{.mode = Mode::Auto, .builtInDictionary = false};
        try {
            return {loadKnowledge(sources), {}};
        } catch (const FileError&) {
            sources.engine = Engine::Csm;
            return {loadKnowledge(sources), describeFailure(std::current_exception())};
        }
    };
    m_jobs.start(
        work,
        [this](std::pair<Knowledge, QString> loaded) { std::tie(m_models, m_networkFailure) = std::move(loaded); },
        [this](const std::exception_ptr& failure) { m_networkFailure = describeFailure(failure); });
}

void DictionaryManager::load(const fs::path& path)
{
    m_jobs.start([path](const Progress& /*progress*/) { return indexed(loadDictionary(path)); },
                 [this, path](Library::Volume volume) { store(path, std::move(volume)); });
}

void DictionaryManager::store(const fs::path& path, Library::Volume volume)
{
    if (const auto entry = std::ranges::find(m_entries, path, &Entry::path); entry != m_entries.end())
        entry->volume = std::move(volume);
    announce();
}

void DictionaryManager::announce()
{
    m_models.learnedWords = wordsOf(knowledge().library);
    emit entriesChanged();
    if (m_ready)
        emit knowledgeChanged();
}

Knowledge DictionaryManager::knowledge() const
{
    std::vector<Library::Volume> volumes;
    for (const Entry& entry : m_entries)
        if (entry.inUse && entry.volume)
            volumes.push_back(entry.volume);
    if (m_lessons)
        volumes.push_back(m_lessons);
    Knowledge knowledge = m_models;
    knowledge.library = Library(std::move(volumes));
    return knowledge;
}

void DictionaryManager::setTarget(int index)
{
    if (index == BuiltIn || std::exchange(m_target, index) == index)
        return;
    remember();
    emit entriesChanged();
}

void DictionaryManager::open(const fs::path& path, bool create)
{
    const auto work = [path, create](const Progress& /*progress*/) {
        refuseBuiltIn(path);
        return indexed(create ? editDictionary(path, {}).dictionary : loadDictionary(path));
    };
    m_jobs.start(work, [this, path](Library::Volume volume) {
        m_target = static_cast<int>(std::ranges::find(m_entries, path, &Entry::path) - m_entries.begin());
        if (m_target == std::ssize(m_entries))
            m_entries.push_back({path, pathToQString(path.stem()), {}});
        remember();
        store(path, std::move(volume));
    });
}

void DictionaryManager::close(int index)
{
    if (index <= Personal)
        return;
    m_entries.erase(m_entries.begin() + index);
    m_target = m_target == index ? Personal : m_target - (m_target > index ? 1 : 0);
    remember();
    announce();
}

void DictionaryManager::setInUse(int index, bool inUse)
{
    m_entries[index].inUse = inUse;
    announce();
}

void DictionaryManager::setLessons(Library::Volume lessons)
{
    m_lessons = std::move(lessons);
    m_models.learnedWords = wordsOf(knowledge().library);
    emit lessonsChanged();
}

void DictionaryManager::setWordList(const fs::path& path)
{
    m_jobs.start(
        [path](const Progress& /*progress*/) {
            return loadWordLists(path.empty() ? std::vector<fs::path>() : std::vector{path});
        },
        [this, path](std::shared_ptr<const WordList> words) {
            m_models.userWords = std::move(words);
            m_wordList = path;
            QSettings().setValue(WordsKey, pathToQString(path));
            announce();
        });
}

void DictionaryManager::setTrainedReader(const fs::path& path)
{
    if (std::exchange(m_trainedReader, path) != path)
        reloadTrainedReader();
}

void DictionaryManager::reloadTrainedReader()
{
    const auto work = [path = m_trainedReader](const Progress& /*progress*/) {
        try {
            return std::pair(loadNetworksWith(path), QString());
        } catch (const FileError&) {
            return std::pair(loadBuiltInNetworks(), describeFailure(std::current_exception()));
        }
    };
    m_jobs.start(work, [this](std::pair<std::shared_ptr<const Networks>, QString> loaded) {
        m_models.networks = std::move(loaded.first);
        if (!loaded.second.isEmpty())
            emit m_jobs.failed(loaded.second);
        announce();
    });
}

void DictionaryManager::edit(const QString& title, int index, std::function<DictionaryEdit(const Progress&)> makeEdit)
{
    if (index == BuiltIn)
        return emit m_jobs.failed(
            describeFailure(std::make_exception_ptr(FileError(m_entries[index].path, Cause::ReadOnly))));
    m_entries[index].inUse = true;
    m_undoStack.push(new Command(*this, title, m_entries[index].path, std::move(makeEdit)));
}

void DictionaryManager::remember() const
{
    QStringList files;
    for (const Entry& entry : std::span(m_entries).subspan(Personal + 1))
        files << pathToQString(entry.path);
    QSettings settings;
    settings.setValue(FilesKey, files);
    settings.setValue(TargetKey, m_target);
}

} // namespace midashi::gui
