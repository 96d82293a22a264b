#pragma once

#include "app/gui/services/project_writer.h"

#include <QLockFile>

namespace midashi::gui {

/// Manages the document's file. Until the user names one, work is autosaved in the user's folder.
class ProjectSession : public QObject {
    Q_OBJECT

public:
    explicit ProjectSession(Document& document, QObject* parent = nullptr);

    /// Empty until the project has a name.
    const std::filesystem::path& path() const { return m_path; }
    /// For an unnamed project: the file that it was copied or recovered from, if any.
    const std::filesystem::path& original() const { return m_original; }
    /// Whether closing would lose corrections, or the readings of several scans.
    bool hasUnsavedWork() const { return m_path.empty() ? m_hasWork : m_writer.isBehind(); }
    /// Whether it shows only the samples, which the first scans that the user opens replace.
    bool showsSamples() const { return m_showsSamples && m_path.empty() && !m_hasWork; }

    void newProject(Project project = {}, bool ofSamples = false);
    /// Opens it at the scan that was last shown.
    void openProject(const std::filesystem::path& path);
    void saveAs(const std::filesystem::path& path);

    /// The autosaves left by instances that did not exit cleanly, newest first.
    static std::vector<std::filesystem::path> abandonedAutosaves();
    void recover(const std::filesystem::path& autosave);
    static void discard(const std::filesystem::path& autosave);
    /// Waits for pending writes, and discards an unnamed project.
    void close();

    static QStringList recentFiles();
    static void noteRecent(const std::filesystem::path& path);
    /// The project that was open when the program last ended; empty if there was none, or if it is gone.
    static std::filesystem::path lastProject();

    /// Opening, and other jobs that must finish before the project is closed.
    JobQueue& jobs() { return m_jobs; }
    ProjectWriter& writer() { return m_writer; }
    void finish();

signals:
    void stateChanged();
    void said(const QString& message);

private:
    struct Opened;

    void adopt(Opened opened);
    void noteWork(bool byHand);
    bool lockAutosave(const std::filesystem::path& autosave);
    void dropAutosave();
    void rememberPlace();

    Document& m_document;
    std::filesystem::path m_path;
    std::filesystem::path m_original;
    bool m_hasWork = false;
    bool m_showsSamples = false;
    std::optional<int> m_rememberedScan;
    std::filesystem::path m_autosave;
    /// Held while the autosave is in use, so that other instances know that it is not abandoned.
    std::shared_ptr<QLockFile> m_autosaveLock;
    ProjectWriter m_writer{m_document};
    JobQueue m_jobs;
};

} // namespace midashi::gui
