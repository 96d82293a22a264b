#pragma once

#include "app/gui/services/job_queue.h"
#include "core/io/project_file.h"

namespace midashi::gui {

/// Exports on a worker, and reports the outcome.
class ExportService : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// One file, or one for each scan if `target` is a folder.
    void exportTo(const Project& scans, Format format, const std::filesystem::path& target);
    void copyText(const Project& scans);

    JobQueue& jobs() { return m_jobs; }

signals:
    void said(const QString& message);
    /// The export finished, but skipped some files or gave warnings.
    void leftOut(const QString& message, const QStringList& reasons);

private:
    JobQueue m_jobs;
};

} // namespace midashi::gui
