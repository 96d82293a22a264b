#include "app/gui/services/project_keeper.h"

#include "app/gui/services/locations.h"
#include "core/io/ocr_import.h"
#include "core/io/project_file.h"
#include "core/io/resources.h"
#include "core/io/scan_file.h"
#include "core/support/files.h"

#include <QDateTime>
#include <QDir>
#include <QSettings>
#include <QUuid>

#include <set>

namespace midashi::gui {
namespace {

namespace fs = std::filesystem;

constexpr auto RecentKey = "recent";
constexpr int MostRecent = 10;
constexpr int AutosaveDelayMs = 3000;

fs::path autosaveFolder()
{
    return userFolder() / "autosave";
}

QString lockNameOf(const fs::path& autosave)
{
    return pathToQString(autosave) + QStringLiteral(".lock");
}

struct FoundScans {
    Document::Scans scans;
    std::size_t passedOver = 0;
};

FoundScans scansIn(const std::vector<fs::path>& paths, const Progress& progress)
{
    const auto [files, passedOver] = findScans(paths);
    if (files.empty())
        throw FileError(paths.front(), Cause::NoScans);
    Document::Scans scans;
    for (const fs::path& file : files) {
        progress.step(&file - files.data(), files.size());
        int pages = 1;
        try {
            pages = mayHavePages(file) || paths == std::vector{file} ? ScanFile(file).pageCount() : 1;
        } catch (const FileError&) {
            // Among many files it is listed all the same, and says what is wrong when it is shown.
            if (files.size() == 1)
                throw;
        }
        for (int page = 0; page < pages; ++page)
            scans.push_back(std::make_shared<Scan>(Scan{
                .file = fs::absolute(file).lexically_normal(), .page = page, .regions = {{{.mode = Mode::Auto}}}}));
    }
    return {scans, passedOver};
}

} // namespace

ProjectKeeper::ProjectKeeper(Document& document, QObject* parent)
    : QObject(parent), m_document(document),
      m_autosavePath(autosaveFolder() / (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ProjectExtension)),
      m_autosaveLock(lockNameOf(m_autosavePath))
{
    QDir().mkpath(pathToQString(autosaveFolder()));
    m_autosaveLock.tryLock();
    m_autosaveTimer.setSingleShot(true);
    m_autosaveTimer.setInterval(AutosaveDelayMs);
    connect(&m_autosaveTimer, &QTimer::timeout, this, &ProjectKeeper::autosave);
    connect(&m_autosaving, &JobQueue::failed, &m_jobs, &JobQueue::failed);
    connect(&document, &Document::revised, this, [this] {
        if (!m_autosaveTimer.isActive())
            m_autosaveTimer.start();
        emit stateChanged();
    });
}

void ProjectKeeper::adopt(Project project, fs::path path)
{
    m_path = std::move(path);
    m_showsSamples = false;
    m_saved = m_document.revision();
    m_document.reset(std::move(project));
    emit stateChanged();
}

void ProjectKeeper::newProject()
{
    adopt({}, {});
    dropAutosave();
}

void ProjectKeeper::openProject(const fs::path& path)
{
    m_jobs.start([path](const Progress& /*progress*/) { return loadProject(path).project; },
                 [this, path](Project project) {
                     adopt(std::move(project), fs::absolute(path));
                     dropAutosave();
                     noteRecent(path);
                 });
}

void ProjectKeeper::openSamples()
{
    m_jobs.start([](const Progress& progress) { return scansIn({resourceFolder() / "samples"}, progress).scans; },
                 [this](Document::Scans scans) {
                     adopt({std::move(scans)}, {});
                     m_showsSamples = true;
                 });
}

void ProjectKeeper::addSamplesOfModes()
{
    const auto work = [](const Progress& progress) {
        const std::map<fs::path, Mode> modes = {{"1-numerals.png", Mode::Numerals},
                                                {"2-letters.png", Mode::Letters},
                                                {"4-title-page.png", Mode::Title},
                                                {"6-filled-form.png", Mode::Form}};
        Document::Scans scans = scansIn({resourceFolder() / "more-samples"}, progress).scans;
        for (std::shared_ptr<const Scan>& scan : scans) {
            if (const auto mode = modes.find(scan->file.filename()); mode != modes.end()) {
                auto inMode = std::make_shared<Scan>(*scan);
                inMode->regions.front().settings.mode = mode->second;
                scan = std::move(inMode);
            }
        }
        return scans;
    };
    m_jobs.start(work, [this](const Document::Scans& found) {
        m_showsSamples = false;
        appendScans(found);
    });
}

void ProjectKeeper::addScans(std::vector<fs::path> paths)
{
    const fs::path only = paths.size() == 1 ? paths.front() : fs::path();
    m_jobs.start([paths = std::move(paths)](const Progress& progress) { return scansIn(paths, progress); },
                 [this, only](const FoundScans& found) {
                     appendScans(found.scans);
                     if (found.passedOver > 0)
                         emit said(
                             tr("Files passed over, since they are no images or PDFs: %1.").arg(found.passedOver));
                     if (!only.empty())
                         noteRecent(only);
                 });
}

void ProjectKeeper::importTexts(std::vector<fs::path> documents)
{
    const auto work = [documents = std::move(documents)](const Progress& progress) {
        std::pair<std::vector<Scan>, QStringList> result;
        for (const fs::path& document : documents) {
            progress.step(&document - documents.data(), documents.size());
            try {
                std::ranges::move(importScans(document), std::back_inserter(result.first));
            } catch (const FileError&) {
                result.second << describeFailure(std::current_exception());
            }
        }
        return result;
    };
    m_jobs.start(work, [this](std::pair<std::vector<Scan>, QStringList> result) {
        auto& [scans, failures] = result;
        if (m_showsSamples && !hasUnsavedWork() && !scans.empty())
            adopt({{}, m_document.project().engine}, {});
        Project project = m_document.project();
        for (const Scan& scan : scans)
            if (!adoptImport(project, scan))
                failures << describeFailure(std::make_exception_ptr(FileError(scan.file, Cause::Corrected)));
        m_document.takeScans(tr("Import text"), std::move(project.scans));
        if (!scans.empty())
            m_document.select({m_document.indexOf(scans.front())});
        if (!failures.isEmpty())
            emit leftOut(tr("Files that were not imported: %1.").arg(failures.size()), failures);
    });
}

void ProjectKeeper::addImage(const QImage& image)
{
    const auto work = [image](const Progress& progress) {
        const fs::path file =
            userFolder() / "pasted" /
            toPath(QDateTime::currentDateTime().toString(QStringLiteral("yyyy-MM-dd_HHmmss_zzz'.png'")));
        makeFolder(file.parent_path());
        writeFileAtomically(file, encodeImage(toMat(image)));
        return scansIn({file}, progress).scans;
    };
    m_jobs.start(work, [this](const Document::Scans& found) { appendScans(found); });
}

void ProjectKeeper::appendScans(const Document::Scans& found)
{
    if (m_showsSamples && m_path.empty() && !hasUnsavedWork())
        return adopt({found, m_document.project().engine}, {});
    Document::Scans scans = m_document.project().scans;
    const int first = m_document.scanCount();
    std::set<std::pair<std::string, int>> present;
    const auto isNew = [&](const auto& scan) { return present.emplace(scan->file.native(), scan->page).second; };
    std::ranges::for_each(scans, isNew);
    std::ranges::copy_if(found, std::back_inserter(scans), isNew);
    if (std::ssize(scans) > first)
        m_document.setScans(tr("Add scans"), std::move(scans), first);
    else
        m_document.select({m_document.indexOf(*found.front())});
}

void ProjectKeeper::save(const fs::path& path)
{
    const auto work = [path, project = m_document.project()](const Progress& /*progress*/) {
        saveProject({project, {}}, path);
        return fs::absolute(path);
    };
    m_jobs.start(work, [this, revision = m_document.revision()](const fs::path& saved) {
        m_path = saved;
        m_saved = revision;
        noteRecent(saved);
        if (!isModified())
            dropAutosave();
        emit stateChanged();
        emit said(tr("Saved %1.").arg(pathToQString(saved)));
    });
}

void ProjectKeeper::exportTo(Format format, const fs::path& target)
{
    const auto work = [format, target, project = m_document.project()](const Progress& progress) {
        const std::vector<PageText> pages = pagesToExport(project, format);
        if (!pages.empty())
            exportPages(format, pages, target, progress);
        return pages.size();
    };
    m_jobs.start(
        work,
        [this, format, target, total = m_document.scanCount()](std::size_t count) {
            if (count == 0 && format == Format::GroundTruth)
                emit m_jobs.failed(tr("Nothing was exported: ground truth takes confirmed lines, and there are none."));
            else if (count == 0)
                emit m_jobs.failed(format == Format::Fields
                                       ? tr("Nothing was exported: no form or title page has been read.")
                                       : tr("Nothing was exported: no scan has been read."));
            else
                emit said(tr("Exported %1 of %2 scans to %3.").arg(count).arg(total).arg(pathToQString(target)));
        },
        [this](const std::exception_ptr& failure) { reportExportFailure(failure); });
}

void ProjectKeeper::reportExportFailure(const std::exception_ptr& failure)
{
    try {
        std::rethrow_exception(failure);
    } catch (const IncompleteExport& incomplete) {
        QStringList reasons;
        for (const FileError& error : incomplete.leftOut())
            reasons << describeFailure(std::make_exception_ptr(error));
        emit leftOut(tr("Files left out of the export: %1. Any others were written.").arg(reasons.size()), reasons);
    } catch (...) {
        emit m_jobs.failed(describeFailure(failure));
    }
}

void ProjectKeeper::autosave()
{
    if (m_autosaving.isBusy())
        return m_autosaveTimer.start();
    if (!hasUnsavedWork())
        return;
    const auto work = [stored = StoredProject{m_document.project(), m_path},
                       path = m_autosavePath](const Progress& /*progress*/) {
        saveProject(stored, path);
        return true;
    };
    m_autosaving.start(work, [](bool /*saved*/) {});
}

void ProjectKeeper::dropAutosave()
{
    m_autosaving.start(
        [path = m_autosavePath](const Progress& /*progress*/) { return QFile::remove(pathToQString(path)); },
        [](bool /*removed*/) {});
}

std::vector<fs::path> ProjectKeeper::abandonedAutosaves()
{
    std::vector<fs::path> found;
    for (const QFileInfo& file : QDir(pathToQString(autosaveFolder()))
                                     .entryInfoList({u'*' + toQString(ProjectExtension)}, QDir::Files, QDir::Time)) {
        QLockFile lock(lockNameOf(toPath(file.filePath())));
        // Only a dead owner makes a lock stale, not its age.
        lock.setStaleLockTime(0);
        if (lock.tryLock())
            found.push_back(toPath(file.filePath()));
    }
    return found;
}

void ProjectKeeper::recover(const fs::path& autosave)
{
    m_autosaving.finish();
    const auto work = [autosave, own = m_autosavePath](const Progress& /*progress*/) {
        StoredProject stored = loadProject(autosave);
        // It becomes this program's autosave, so a second crash loses nothing either.
        fs::rename(autosave, own);
        return stored;
    };
    m_jobs.start(work, [this](StoredProject stored) {
        adopt(std::move(stored.project), stored.original);
        m_saved = {-1, -1};
        emit stateChanged();
    });
}

void ProjectKeeper::close()
{
    m_autosaveTimer.stop();
    m_jobs.finish();
    dropAutosave();
    m_autosaving.finish();
}

QStringList ProjectKeeper::recentFiles()
{
    return QSettings().value(RecentKey).toStringList();
}

void ProjectKeeper::noteRecent(const fs::path& path)
{
    QStringList files = recentFiles();
    files.prepend(pathToQString(fs::absolute(path).lexically_normal()));
    files.removeDuplicates();
    QSettings().setValue(RecentKey, files.mid(0, MostRecent));
}

} // namespace midashi::gui
