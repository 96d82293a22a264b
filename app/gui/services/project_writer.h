#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/job_queue.h"

#include <QTimer>

namespace midashi::gui {

/// Keeps a project file and the document in sync: writes every change at once, on a worker, and polls for changes by
/// other processes. A failed write is retried, and its scan stays in memory until it succeeds.
class ProjectWriter : public QObject {
    Q_OBJECT

public:
    explicit ProjectWriter(Document& document, QObject* parent = nullptr);
    /// Waits for the writes.
    ~ProjectWriter() override;

    /// Attaches to this store; call just before the document is reset to its project. Null for a document without a
    /// file.
    void follow(std::shared_ptr<ProjectStore> store);
    /// Writes the whole document into a file, and on success switches to that file.
    void moveTo(const std::filesystem::path& path, std::function<void()> moved);
    /// Flushes pending writes, checks that the file still exists, and fetches changes by other processes.
    void synchronise(std::function<void()> succeeded);
    /// Runs once the earlier writes are done and their file is closed.
    void afterWrites(std::function<void()> work);

    bool hasFile() const { return m_hasFile || m_moves > 0; }
    /// Whether the file lacks changes because writing failed.
    bool isBehind() const { return m_behind; }
    bool isBusy() const { return m_moves > 0 || (m_written < m_sent && !m_behind); }
    void finish() { m_jobs.finish(); }
    void cancelMove() { std::exchange(m_moveStop, {}).request_stop(); }

signals:
    void stateChanged();
    void progressed(int percent);
    void failed(const QString& message);

private:
    struct Backlog;
    struct Report;

    /// Returns the scans that were merged with another program's changes.
    using Write = std::function<Document::Scans(ProjectStore&)>;

    /// `scans` are those that `write` changes.
    void send(const Document::Scans& scans, Write write);
    void poll();
    void take(Report report);
    bool isSaved(const Scan& scan) const;

    Document& m_document;
    /// Only the worker touches what this points to. It is replaced with the project.
    std::shared_ptr<Backlog> m_backlog;
    std::shared_ptr<const Shelf> m_shelf;
    bool m_hasFile = false;
    bool m_behind = false;
    int m_moves = 0;
    /// Sequence numbers of changes.
    int m_sent = 0;
    int m_written = 0;
    std::map<ScanKey, int> m_lastSent;
    std::stop_source m_moveStop;
    QTimer m_polling;
    JobQueue m_jobs;
};

} // namespace midashi::gui
