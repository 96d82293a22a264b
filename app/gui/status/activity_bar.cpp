#include "app/gui/status/activity_bar.h"

#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace midashi::gui {

ActivityBar::ActivityBar(Workbench& bench, QWidget* parent)
    : QStatusBar(parent), m_bench(bench), m_work(new QLabel), m_counts(new QLabel), m_progress(new QProgressBar),
      m_cancel(new QToolButton)
{
    m_progress->setAccessibleName(tr("Progress"));
    m_progress->setFixedSize(200, fontMetrics().height() + 2);
    m_cancel->setObjectName("cancelWork");
    m_cancel->setText(tr("Cancel"));
    m_cancel->setFixedHeight(m_progress->height() + 2);
    m_work->setObjectName("currentWork");
    m_work->setMinimumWidth(1);
    addPermanentWidget(m_work);
    addPermanentWidget(m_progress);
    addPermanentWidget(m_cancel);
    addPermanentWidget(m_counts);
    m_delay.setSingleShot(true);
    m_delay.setInterval(150);

    const auto schedule = [this] {
        if (!m_delay.isActive())
            m_delay.start();
    };
    connect(&m_delay, &QTimer::timeout, this, &ActivityBar::refresh);
    connect(&bench.session, &ProjectSession::stateChanged, this, schedule);
    connect(&bench.document, &Document::scanChanged, this, schedule);
    connect(&bench.document, &Document::listChanged, this, schedule);
    connect(&bench.reading, &ReadingService::activityChanged, this, schedule);
    for (const JobQueue* jobs : bench.queues()) {
        connect(jobs, &JobQueue::busyChanged, this, [this, schedule] {
            m_percent.reset();
            schedule();
        });
        connect(jobs, &JobQueue::progressed, this, [this, schedule](int percent) {
            m_percent = percent;
            schedule();
        });
    }
    connect(&bench.session.writer(), &ProjectWriter::progressed, this, [this](int percent) { m_percent = percent; });
    connect(&bench.session, &ProjectSession::stateChanged, this, [this] { m_percent.reset(); });
    connect(&bench.importer, &ScanImporter::said, this, &ActivityBar::say);
    connect(&bench.exports, &ExportService::said, this, &ActivityBar::say);
    connect(&bench.teacher, &Teacher::overwritten, this,
            [this](int count) { say(tr("Places changed: %1.").arg(count)); });
    connect(&bench.ridges, &RidgeExplorer::busyChanged, this, schedule);
    connect(&bench.search, &HeadlineSearch::finished, this,
            [this](int found) { say(tr("Headlines found: %1").arg(found)); });
    connect(m_cancel, &QToolButton::clicked, this, [&bench] { bench.cancel(); });
    connect(&bench.editing, &Editing::said, this, &ActivityBar::say);
    connect(&bench.session, &ProjectSession::said, this, &ActivityBar::say);
    connect(&bench.dictionaries, &DictionaryManager::edited, this, [this](const DictionaryEdit& done) {
        say(tr("Patterns added: %1. Removed: %2.").arg(done.added.size()).arg(done.removed.size()));
    });
    refresh();
}

void ActivityBar::say(const QString& message)
{
    showMessage(message, 8000);
}

QString ActivityBar::currentWork() const
{
    Workbench& bench = m_bench;
    const std::initializer_list<std::pair<bool, QString>> kinds = {
        {bench.session.jobs().isBusy(), tr("Opening files")},
        {bench.exports.jobs().isBusy(), tr("Exporting")},
        {bench.dictionaries.jobs().isBusy(),
         bench.dictionaries.isReady() ? tr("Changing the dictionary") : tr("Loading the models")},
        {bench.forms.jobs().isBusy(), tr("Registering the form")},
        {bench.search.jobs().isBusy(), tr("Finding headlines")},
        {bench.hitSearches.isBusy() || bench.labelSearches.isBusy(), tr("Searching")},
        {bench.editing.jobs().isBusy(), tr("Changing the scans")},
        {bench.teacher.jobs().isBusy() || bench.teacher.isPreviewing(), tr("Teaching")},
        {bench.reading.batchProgress().second > 0, tr("Reading the scans")},
        {bench.learner.jobs().isBusy() || bench.learner.isImproving(), tr("Learning from the corrections")},
        {bench.pages.isBusy(), tr("Opening the scan")},
        {bench.reading.isBusy(), bench.reading.isTracing() ? tr("Computing the plots") : tr("Reading this scan")},
        {bench.ridges.isBusy(), tr("Finding ridges")},
        {bench.summaries.isBusy(), tr("Listing the articles")},
        {bench.training.jobs().isBusy(), tr("Training the reader")}};
    const auto* busy = std::ranges::find(kinds, true, &std::pair<bool, QString>::first);
    return busy != kinds.end() ? busy->second : tr("Saving");
}

void ActivityBar::refresh()
{
    const bool busy = m_bench.isBusy();
    m_work->setText(busy ? currentWork() : QString());
    m_progress->setAccessibleDescription(m_work->text());
    m_progress->setVisible(busy);
    m_cancel->setVisible(busy);
    const auto [done, total] = m_percent ? std::pair(*m_percent, 100) : m_bench.reading.batchProgress();
    m_progress->setRange(0, total);
    m_progress->setValue(done);
    m_progress->setFormat(m_percent ? QStringLiteral("%p%") : QStringLiteral("%v / %m"));
    if (busy)
        m_delay.start();

    std::map<Status, int> counts;
    for (const auto& scan : m_bench.document.project().scans)
        ++counts[scan->status()];
    m_counts->setText(tr("Scans: %1 · unread: %2 · doubtful: %3 · confirmed: %4")
                          .arg(m_bench.document.scanCount())
                          .arg(counts[Status::Unread])
                          .arg(counts[Status::Doubtful])
                          .arg(counts[Status::Confirmed]));
}

} // namespace midashi::gui
