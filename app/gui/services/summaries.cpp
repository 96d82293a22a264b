#include "app/gui/services/summaries.h"

namespace midashi::gui {

Summaries::Summaries(const Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::listChanged, this, &Summaries::followList);
    connect(&document, &Document::wasReset, this, [this] {
        m_known.clear();
        m_jobs.cancel();
        followList();
    });
    connect(&document, &Document::scanChanged, this, [this](int index) {
        m_due.insert(keyOf(*m_document.project().scans[index]));
        summariseNext();
    });
}

const ScanSummary& Summaries::of(const Scan& scan) const
{
    static const ScanSummary none;
    const auto found = m_known.find(keyOf(scan));
    return found != m_known.end() ? *found->second : none;
}

bool Summaries::hasArticles() const
{
    return std::ranges::any_of(m_known, [](const auto& known) { return !known.second->articles.empty(); });
}

void Summaries::followList()
{
    All kept;
    for (const SharedScan& scan : m_document.project().scans) {
        if (All::node_type known = m_known.extract(keyOf(*scan)))
            kept.insert(std::move(known));
        else if (scan->status() != Status::Unread || !scan->isUntouched())
            m_due.insert(keyOf(*scan));
    }
    m_known = std::move(kept);
    emit changed();
    summariseNext();
}

void Summaries::summariseNext()
{
    // A project of an earlier release has no summaries stored, and its list should fill as they are made.
    constexpr std::size_t ScansAtOnce = 250;
    if (m_jobs.isBusy() || m_due.empty())
        return;
    Document::Scans scans;
    for (const SharedScan& scan : m_document.project().scans)
        if (scans.size() < ScansAtOnce && m_due.erase(keyOf(*scan)) > 0)
            scans.push_back(scan);
    if (scans.size() < ScansAtOnce)
        m_due.clear();
    const auto work = [scans](const Progress& progress) {
        All made;
        for (const SharedScan& scan : scans) {
            throwIfCancelled(progress.stop);
            try {
                made[keyOf(*scan)] = std::make_shared<ScanSummary>(summaryOf(scan));
            } catch (const FileError&) {
                // The damage is reported when the scan is shown.
                made[keyOf(*scan)] = std::make_shared<ScanSummary>();
            }
        }
        return made;
    };
    m_jobs.start(work, [this](const All& made) {
        bool anyDiffers = false;
        for (const auto& [key, summary] : made) {
            const auto old = std::exchange(m_known[key], summary);
            anyDiffers |= !old || *old != *summary;
        }
        if (anyDiffers)
            emit changed();
        summariseNext();
    });
}

} // namespace midashi::gui
