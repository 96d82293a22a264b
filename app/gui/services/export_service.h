#pragma once

#include "app/gui/services/job_queue.h"
#include "core/io/figures/figure.h"
#include "core/io/project_file.h"

namespace midashi::gui {

/// Exports on a worker, and reports the outcome.
class ExportService : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// One file, or one for each scan if `target` is a folder.
    void exportTo(const Project& scans, Format format, const std::filesystem::path& target,
                  const PageOptions& options = {});
    /// As plain and as rich text.
    void copyText(const Project& scans);
    /// With its source after it.
    void copyArticle(const SharedScan& scan, int article, const QString& source);
    /// See writeClipping().
    void saveArticle(const SharedScan& scan, int article, const std::filesystem::path& target);
    /// `make` runs on the worker.
    void saveFigure(std::function<Figure(const std::stop_token&)> make, const std::filesystem::path& target);
    /// As CSV.
    void saveRows(std::vector<std::vector<std::string>> rows, const std::filesystem::path& target);

    /// With a language, what is copied has today's kanji.
    void setNewKanjiOf(std::shared_ptr<const Language> language) { m_copying.newKanjiOf = std::move(language); }

    JobQueue& jobs() { return m_jobs; }

signals:
    void said(const QString& message);
    /// The export finished, but skipped some files or gave warnings.
    void leftOut(const QString& message, const QStringList& reasons);

private:
    void putOnClipboard(const QString& plain, const QString& html);

    PageOptions m_copying;
    JobQueue m_jobs;
};

} // namespace midashi::gui
