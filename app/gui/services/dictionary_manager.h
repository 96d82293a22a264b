#pragma once

#include "app/gui/services/job_queue.h"
#include "core/recognition/common/knowledge.h"

#include <QUndoStack>

#include <filesystem>

namespace midashi::gui {

/// The dictionaries and word list in use, remembered between runs, and the models that go with them.
/// Edits go straight to their file, in order, on a worker.
class DictionaryManager : public QObject {
    Q_OBJECT

public:
    struct Entry {
        std::filesystem::path path;
        QString name;
        /// Null until loaded, or if loading failed.
        Library::Volume volume;
        bool inUse = true;
    };
    static constexpr int BuiltIn = 0;
    /// The dictionary that every user has from the start.
    static constexpr int Personal = 1;

    explicit DictionaryManager(QUndoStack& undoStack, QObject* parent = nullptr);

    const std::vector<Entry>& entries() const { return m_entries; }
    /// False until the first loading has finished.
    bool isReady() const { return m_ready; }
    Knowledge knowledge() const;
    /// Why the networks failed to load; empty if they loaded.
    const QString& networkFailure() const { return m_networkFailure; }

    /// The entry that teaching adds to.
    int target() const { return m_target; }
    void setTarget(int index);

    /// Opens a dictionary file and makes it the target. With `create`, a missing file becomes an empty dictionary.
    void open(const std::filesystem::path& path, bool create = false);
    void close(int index);
    void setInUse(int index, bool inUse);
    /// Sets the samples that the project learned from corrections. Later recognition uses them, but existing results
    /// are not invalidated.
    void setLessons(Library::Volume lessons);
    /// An empty path for none.
    void setWordList(const std::filesystem::path& path);
    const std::filesystem::path& wordList() const { return m_wordList; }

    /// An empty path for the shipped readers. They also stay if the file cannot be used, which is reported.
    void setTrainedReader(const std::filesystem::path& path);
    void reloadTrainedReader();

    /// Computes an edit on the worker, applies it to an entry's file, and adds it to the undo history.
    void edit(const QString& title, int index, std::function<DictionaryEdit(const Progress&)> makeEdit);

    JobQueue& jobs() { return m_jobs; }

signals:
    void ready();
    /// Entries were added or removed, or the target changed.
    void entriesChanged();
    /// Recognition results may now differ.
    void knowledgeChanged();
    void lessonsChanged();
    void edited(const midashi::DictionaryEdit& done);

private:
    class Command;

    void loadModels();
    void load(const std::filesystem::path& path);
    void announce();
    void store(const std::filesystem::path& path, Library::Volume volume);
    void remember() const;

    QUndoStack& m_undoStack;
    std::vector<Entry> m_entries;
    Library::Volume m_lessons;
    Knowledge m_models;
    std::filesystem::path m_wordList;
    std::filesystem::path m_trainedReader;
    QString m_networkFailure;
    int m_target = Personal;
    bool m_ready = false;
    JobQueue m_jobs;
};

} // namespace midashi::gui
