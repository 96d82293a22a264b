#include "app/gui/status/notices.h"

#include "app/gui/menus/form_menu.h"
#include "core/io/qt_bridge.h"

#include <QClipboard>
#include <QDateTime>
#include <QFileInfo>
#include <QGuiApplication>
#include <QVBoxLayout>

namespace midashi::gui {

Notices::Notices(Workbench& bench, FileMenu& files, QWidget* parent)
    : QWidget(parent), m_bench(bench), m_files(files), m_recovery(new widgets::Banner(this)),
      m_failure(new widgets::Banner(this)), m_scan(new widgets::Banner(this)), m_page(new widgets::Banner(this)),
      m_unsaved(new widgets::Banner(this))
{
    m_recovery->setObjectName("recovery");
    m_failure->setObjectName("failure");
    m_scan->setObjectName("scanTrouble");
    m_page->setObjectName("wholePage");
    m_unsaved->setObjectName("unsaved");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    for (widgets::Banner* banner : {m_recovery, m_unsaved, m_failure, m_scan, m_page})
        layout->addWidget(banner);

    const auto fail = [this](const QString& message) { m_failure->showMessage(message); };
    const auto warn = [this](const QStringList& warnings) { reportSeveral(tr("Please note:"), warnings); };
    for (const JobQueue* jobs : bench.queues()) {
        connect(jobs, &JobQueue::failed, this, fail);
        connect(jobs, &JobQueue::warned, this, warn);
    }
    connect(&bench.ridges, &RidgeExplorer::warned, this, warn);
    connect(&bench.ridges, &RidgeExplorer::failed, this, fail);
    connect(&bench.pages, &PageLoader::failed, this, fail);
    connect(&bench.reading, &ReadingService::failed, this, fail);
    connect(&bench.reading, &ReadingService::batchFinished, this, [this](int /*read*/, const QStringList& failures) {
        m_failure->hide();
        if (!failures.isEmpty())
            reportSeveral(tr("Scans that could not be read: %1").arg(failures.size()), failures);
    });
    connect(&bench.importer, &ScanImporter::leftOut, this, &Notices::reportSeveral);
    connect(&bench.exports, &ExportService::leftOut, this, &Notices::reportSeveral);
    connect(&bench.document, &Document::aboutToChangeList, this,
            [this] { m_hadProject = m_bench.document.scanCount() > 0; });
    // Hide a failure once another project is opened, or the failed operation has been retried.
    connect(&bench.document, &Document::wasReset, this, [this] {
        if (m_hadProject)
            m_failure->hide();
    });
    connect(&bench.exports, &ExportService::said, m_failure, &QWidget::hide);
    connect(&bench.session, &ProjectSession::said, m_failure, &QWidget::hide);
    connect(&bench.forms, &FormManager::touched, m_failure, &QWidget::hide);
    connect(&bench.session.writer(), &ProjectWriter::failed, this, &Notices::reportUnsaved);
    connect(&bench.session, &ProjectSession::stateChanged, this, [this] {
        if (!m_bench.session.writer().isBehind())
            m_unsaved->hide();
    });
    connect(&bench.pages, &PageLoader::changed, this, &Notices::checkScan);
    connect(&bench.document, &Document::currentChanged, this, &Notices::checkScan);
    connect(&bench.forms, &FormManager::touched, m_page, &QWidget::hide);
    connect(&bench.pages, &PageLoader::changed, this, &Notices::offerPageReading);
    connect(&bench.document, &Document::currentChanged, this, &Notices::offerPageReading);
}

void Notices::offerPageReading()
{
    const int page = m_bench.search.isWorthOffering() ? m_bench.pages.page().serial : 0;
    if (std::exchange(m_offeredPage, page) == page)
        return;
    if (page == 0)
        return m_page->hide();
    const auto readAs = [this](Mode mode) { return [this, mode] { m_bench.editing.changeSettings({.mode = mode}); }; };
    const Region* region = m_bench.document.currentRegion();
    m_page->showMessage(region != nullptr && region->isLaidOut() ? tr("This page has little running text.")
                                                                 : tr("This looks like a whole page."),
                        {{tr("Find Headlines"), [this] { m_bench.search.start(); }},
                         {tr("Read as Title Page"), readAs(Mode::Title)},
                         {tr("Read as Form"), readAs(Mode::Form)},
                         {tr("Register as Blank Form"), [this] { askAndRegisterForm(m_bench, window()); }}});
}

void Notices::checkScan()
{
    const std::shared_ptr<const Scan> scan = m_bench.document.currentScan();
    const bool changed = scan && m_bench.pages.differsFrom(*scan);
    QString trouble = m_bench.pages.page().failure;
    const bool damaged = trouble.isEmpty() && m_bench.document.showsDamagedScan();
    if (damaged)
        trouble = tr("The text that the project holds for %1 is damaged. Reading it again keeps its regions, and the "
                     "corrections that can be saved.")
                      .arg(pathToQString(scan->file.filename()));
    else if (changed)
        trouble = tr("%1 has changed since it was read. Its regions and corrections are kept.")
                      .arg(pathToQString(scan->file));
    if (std::exchange(m_scanTrouble, trouble) == trouble)
        return;
    if (trouble.isEmpty())
        return m_scan->hide();
    if (damaged)
        return m_scan->showMessage(trouble, {{tr("Read Again"), [this] { m_bench.reading.readAgain(true); }}});
    QList<widgets::Banner::Button> buttons{{tr("Relink…"), [this] { m_files.relink(); }}};
    if (changed)
        buttons.prepend({tr("Use This Image"), [this, scan] { m_bench.pages.relink(scan->file); }});
    m_scan->showMessage(trouble, buttons);
}

void Notices::reportSeveral(const QString& message, const QStringList& reasons)
{
    constexpr qsizetype MostListed = 3;
    QList<widgets::Banner::Button> buttons;
    if (reasons.size() > MostListed)
        buttons.append({tr("Copy All"), [reasons] { QGuiApplication::clipboard()->setText(reasons.join(u'\n')); }});
    m_failure->showMessage(message + u'\n' + reasons.mid(0, MostListed).join(u'\n'), buttons);
}

void Notices::reportUnsaved(const QString& failure)
{
    if (m_bench.session.writer().isBehind())
        m_unsaved->showMessage(tr("Changes cannot be saved. %1").arg(failure),
                               {{tr("Save Elsewhere…"), [this] { m_files.save(true); }}});
    else
        m_failure->showMessage(failure);
}

void Notices::offerRecovery()
{
    const std::vector<std::filesystem::path> autosaves = ProjectSession::abandonedAutosaves();
    if (autosaves.empty())
        return;
    const std::filesystem::path& newest = autosaves.front();
    const QString when = QLocale().toString(QFileInfo(pathToQString(newest)).lastModified(), QLocale::ShortFormat);
    const auto recover = [this, newest] {
        if (m_files.mayDiscard())
            m_bench.session.recover(newest);
    };
    const auto discard = [this, newest] {
        ProjectSession::discard(newest);
        offerRecovery();
    };
    m_recovery->showMessage(tr("Midashi ended without saving your work of %1.").arg(when),
                            {{tr("Recover"), recover}, {tr("Discard"), discard}});
}

} // namespace midashi::gui
