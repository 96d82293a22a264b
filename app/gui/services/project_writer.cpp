#include "app/gui/services/project_writer.h"

#include "core/io/project_file.h"

namespace midashi::gui {

struct ProjectWriter::Report {
    std::shared_ptr<Backlog> backlog;
    /// The number of the last change that is in the file.
    int written = 0;
    ProjectStore::News news;
    QString failure;
};

struct ProjectWriter::Backlog : std::enable_shared_from_this<Backlog> {
    struct Entry {
        int number;
        Write write;
    };

    std::shared_ptr<ProjectStore> store;
    std::deque<Entry> entries;

    Report workOff(bool withNews)
    {
        Report report{shared_from_this()};
        try {
            for (; !entries.empty(); entries.pop_front()) {
                if (store)
                    std::ranges::move(entries.front().write(*store), std::back_inserter(report.news.scans));
                report.written = entries.front().number;
            }
            if (store && withNews) {
                ProjectStore::News news = store->news();
                std::ranges::move(news.scans, std::back_inserter(report.news.scans));
                report.news.removed = std::move(news.removed);
            }
        } catch (const std::exception& failure) {
            // A failed poll is simply retried, and is reported only if the file is gone.
            const auto* error = dynamic_cast<const FileError*>(&failure);
            if (!entries.empty() || (error != nullptr && error->cause() == Cause::Replaced))
                report.failure = describeFailure(std::current_exception());
        }
        return report;
    }
};

ProjectWriter::ProjectWriter(Document& document, QObject* parent)
    : QObject(parent), m_document(document), m_backlog(std::make_shared<Backlog>())
{
    constexpr int PollingMs = 1000;
    connect(&document, &Document::revised, this, [this](const Document::Changes& changes) {
        Document::Scans scans;
        for (const auto& [before, after] : changes)
            scans.push_back(after ? after : before);
        send(scans, [changes](ProjectStore& store) { return store.apply(changes); });
    });
    connect(&document, &Document::addingUndone, this, [this](const Document::Scans& scans) {
        send(scans, [scans](ProjectStore& store) {
            store.withdraw(scans);
            return Document::Scans();
        });
    });
    connect(&document, &Document::engineChanged, this, [this] {
        send({}, [engine = m_document.project().engine](ProjectStore& store) {
            store.setEngine(engine);
            return Document::Scans();
        });
    });
    connect(&document, &Document::modelChanged, this, [this] {
        send({}, [model = m_document.project().model](ProjectStore& store) {
            store.setModel(model);
            return Document::Scans();
        });
    });
    connect(&m_jobs, &JobQueue::progressed, this, &ProjectWriter::progressed);
    connect(&m_jobs, &JobQueue::failed, this, &ProjectWriter::failed);
    connect(&m_polling, &QTimer::timeout, this, &ProjectWriter::poll);
    m_polling.start(PollingMs);
}

ProjectWriter::~ProjectWriter()
{
    const QSignalBlocker own(this);
    const QSignalBlocker documents(m_document);
    m_jobs.finish();
}

void ProjectWriter::follow(std::shared_ptr<ProjectStore> store)
{
    // Closing a file takes time, so the worker does it.
    afterWrites([old = std::exchange(m_backlog, std::make_shared<Backlog>())] { old->store.reset(); });
    m_hasFile = store != nullptr;
    m_shelf = store ? store->shelf() : nullptr;
    m_backlog->store = std::move(store);
    m_behind = false;
    m_written = m_sent;
    m_lastSent.clear();
}

void ProjectWriter::afterWrites(std::function<void()> work)
{
    m_jobs.start(
        [work = std::move(work)](const Progress& /*progress*/) {
            work();
            return true;
        },
        [](bool /*done*/) {});
}

void ProjectWriter::moveTo(const std::filesystem::path& path, std::function<void()> moved)
{
    const auto work = [path, backlog = m_backlog, project = m_document.project(),
                       stop = m_moveStop.get_token()](const Progress& progress) {
        try {
            saveProject({project, {}}, path, {stop, progress.report});
        } catch (const Cancelled&) {
            return std::shared_ptr<const Shelf>();
        }
        backlog->store = std::make_shared<ProjectStore>(path, ProjectStore::Opening::ToEdit);
        backlog->store->project();
        backlog->entries.clear();
        return backlog->store->shelf();
    };
    const auto done = [this, backlog = m_backlog, sent = m_sent,
                       moved = std::move(moved)](std::shared_ptr<const Shelf> shelf) {
        --m_moves;
        if (shelf && backlog == m_backlog) {
            m_shelf = std::move(shelf);
            m_hasFile = true;
            take({backlog, sent});
            moved();
        }
        emit stateChanged();
    };
    ++m_moves;
    m_jobs.start(work, done, [this](const std::exception_ptr& failure) {
        --m_moves;
        emit failed(describeFailure(failure));
        emit stateChanged();
    });
    emit stateChanged();
}

void ProjectWriter::send(const Document::Scans& scans, Write write)
{
    if (!hasFile())
        return;
    ++m_sent;
    for (const SharedScan& scan : scans)
        m_lastSent[keyOf(*scan)] = m_sent;
    const auto work = [backlog = m_backlog,
                       entry = Backlog::Entry{m_sent, std::move(write)}](const Progress& /*progress*/) {
        backlog->entries.push_back(entry);
        return backlog->workOff(false);
    };
    m_jobs.start(work, [this](Report report) { take(std::move(report)); });
}

void ProjectWriter::poll()
{
    if (m_hasFile && !m_jobs.isBusy())
        synchronise([] {});
}

void ProjectWriter::synchronise(std::function<void()> succeeded)
{
    m_jobs.start([backlog = m_backlog](const Progress& /*progress*/) { return backlog->workOff(true); },
                 [this, succeeded = std::move(succeeded)](Report report) {
                     const bool good = report.failure.isEmpty() && report.backlog == m_backlog;
                     take(std::move(report));
                     if (good)
                         succeeded();
                 });
}

void ProjectWriter::take(Report report)
{
    if (report.backlog != m_backlog)
        return;
    m_written = std::max(m_written, report.written);
    std::erase_if(m_lastSent, [this](const auto& entry) { return entry.second <= m_written; });
    // Skip scans with a pending write: that write merges with the external change in the file, and returns the result.
    for (std::vector<SharedScan>* scans : {&report.news.scans, &report.news.removed})
        std::erase_if(*scans, [this](const SharedScan& scan) { return !isSaved(*scan); });
    m_document.applyExternalChanges(report.news);
    if (m_shelf)
        m_document.shelve(m_shelf, [this](const Scan& scan) { return isSaved(scan); });
    const bool behind = !report.failure.isEmpty();
    if (std::exchange(m_behind, behind) == behind)
        return;
    if (behind)
        emit failed(report.failure);
    emit stateChanged();
}

bool ProjectWriter::isSaved(const Scan& scan) const
{
    return !m_lastSent.contains(keyOf(scan));
}

} // namespace midashi::gui
