#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/job_queue.h"
#include "core/io/export/exporter.h"

#include <QImage>
#include <QLockFile>
#include <QTimer>

namespace midashi::gui {

/// Moves the document to and from files on a worker: opening, saving, autosaving, recovering and exporting.
class ProjectKeeper : public QObject {
    Q_OBJECT

public:
    explicit ProjectKeeper(Document& document, QObject* parent = nullptr);

    /// Empty until the project has been saved.
    const std::filesystem::path& path() const { return m_path; }
    bool isModified() const { return m_document.revision().all != m_saved.all; }
    /// Whether closing would lose more than readings that the machine can make again.
    bool hasUnsavedWork() const
    {
        return m_path.empty() ? m_document.revision().byHand != m_saved.byHand : isModified();
    }

    void newProject();
    void openProject(const std::filesystem::path& path);
    /// The shipped samples, which give way to the first scans that the user opens.
    void openSamples();
    /// Each is set to its mode, but for the blank form.
    void addSamplesOfModes();
    /// Files and folders; every page becomes a scan.
    void addScans(std::vector<std::filesystem::path> paths);
    /// From ALTO and PAGE files.
    void importTexts(std::vector<std::filesystem::path> documents);
    /// Keeps a pasted picture as a file in the user's folder.
    void addImage(const QImage& image);
    void save(const std::filesystem::path& path);
    void exportTo(Format format, const std::filesystem::path& target);

    /// The autosaves of programs that ended without closing, newest first.
    static std::vector<std::filesystem::path> abandonedAutosaves();
    void recover(const std::filesystem::path& autosave);
    /// Waits for saves, and removes this program's autosave.
    void close();

    static QStringList recentFiles();
    JobQueue& jobs() { return m_jobs; }

signals:
    void stateChanged();
    void said(const QString& message);
    /// The work was done but for some files.
    void leftOut(const QString& message, const QStringList& reasons);

private:
    void adopt(Project project, std::filesystem::path path);
    void appendScans(const Document::Scans& found);
    void reportExportFailure(const std::exception_ptr& failure);
    void autosave();
    void dropAutosave();
    static void noteRecent(const std::filesystem::path& path);

    Document& m_document;
    std::filesystem::path m_path;
    Document::Revision m_saved;
    bool m_showsSamples = false;
    std::filesystem::path m_autosavePath;
    /// Held for as long as this program runs, which is how others know the autosave is not abandoned.
    QLockFile m_autosaveLock;
    QTimer m_autosaveTimer;
    JobQueue m_jobs;
    /// Apart, so that an autosave neither shows as activity nor waits for a long export.
    JobQueue m_autosaving;
};

} // namespace midashi::gui
