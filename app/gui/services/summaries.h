#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/job_queue.h"
#include "core/io/scan_summary.h"

namespace midashi::gui {

/// Keeps a summary of every scan of the project, and follows its changes on a worker.
class Summaries : public QObject {
    Q_OBJECT

public:
    using All = std::map<ScanKey, std::shared_ptr<const ScanSummary>>;

    explicit Summaries(const Document& document, QObject* parent = nullptr);

    /// Empty until it is known.
    const ScanSummary& of(const Scan& scan) const;
    const All& all() const { return m_known; }
    bool hasArticles() const;
    bool isBusy() const { return m_jobs.isBusy(); }

signals:
    void changed();

private:
    void followList();
    void summariseNext();

    const Document& m_document;
    All m_known;
    std::set<ScanKey> m_due;
    JobQueue m_jobs;
};

} // namespace midashi::gui
