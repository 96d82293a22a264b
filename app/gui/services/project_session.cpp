#include "app/gui/services/project_session.h"

#include "app/gui/services/locations.h"
#include "core/io/project_file.h"
#include "core/support/files.h"

#include <QDir>
#include <QSettings>
#include <QUuid>

namespace midashi::gui {
namespace {

namespace fs = std::filesystem;

constexpr auto RecentKey = "recent";
constexpr auto LastProjectKey = "last/project";
constexpr auto LastScanKey = "last/scan";
constexpr int MostRecent = 10;

fs::path autosaveFolder()
{
    return userFolder() / "autosave";
}

/// Null if a running instance holds the lock.
std::shared_ptr<QLockFile> lockOn(const fs::path& autosave)
{
    QDir().mkpath(pathToQString(autosaveFolder()));
    auto lock = std::make_shared<QLockFile>(pathToQString(autosave) + QStringLiteral(".lock"));
    // Only a dead owner makes a lock stale, not its age.
    lock->setStaleLockTime(0);
    return lock->tryLock() ? lock : nullptr;
}

} // namespace

struct ProjectSession::Opened {
    Project project;
    std::shared_ptr<ProjectStore> store;
    fs::path path;
    fs::path original;
};

ProjectSession::ProjectSession(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&m_writer, &ProjectWriter::stateChanged, this, &ProjectSession::stateChanged);
    connect(&document, &Document::revised, this,
            [this](const Document::Changes& /*changes*/, bool byHand) { noteWork(byHand); });
    connect(&document, &Document::currentChanged, this, &ProjectSession::rememberPlace);
    connect(&document, &Document::loadingFailed, this,
            [this](const std::exception_ptr& failure) { emit m_jobs.failed(describeFailure(failure)); });
}

void ProjectSession::adopt(Opened opened)
{
    m_writer.follow(std::move(opened.store));
    dropAutosave();
    m_path = std::move(opened.path);
    m_original = std::move(opened.original);
    m_hasWork = m_showsSamples = false;
    m_rememberedScan.reset();
    m_document.reset(std::move(opened.project));
    emit stateChanged();
}

void ProjectSession::newProject(Project project, bool ofSamples)
{
    adopt({std::move(project)});
    m_showsSamples = ofSamples;
}

void ProjectSession::openProject(const fs::path& path)
{
    const auto open = [path = fs::absolute(path).lexically_normal()](const Progress& progress) -> Opened {
        try {
            const auto store = std::make_shared<ProjectStore>(path, ProjectStore::Opening::ToEdit, progress);
            return {store->project(), store, path};
        } catch (const FileError& error) {
            if (error.cause() != Cause::Unwritable)
                throw;
            return {.project = ProjectStore(path, ProjectStore::Opening::ToRead).project(), .original = path};
        }
    };
    const auto work = [open, path](const Progress& progress) {
        Opened opened = open(progress);
        // Here, because writing the settings waits for the disk.
        noteRecent(path);
        return opened;
    };
    m_jobs.start(work, [this, path](Opened opened) {
        const int scan = opened.path == lastProject() ? QSettings().value(LastScanKey).toInt() : 0;
        const fs::path kept = opened.store ? opened.store->keptOldFile() : fs::path();
        adopt(std::move(opened));
        m_document.select({scan});
        if (!kept.empty())
            emit said(tr("The project is now in the current format. The old file is kept as %1.")
                          .arg(pathToQString(kept.filename())));
        else if (m_path.empty())
            emit said(tr("%1 cannot be written, so this is a copy.").arg(pathToQString(path.filename())));
    });
}

void ProjectSession::saveAs(const fs::path& path)
{
    const auto announce = [this] {
        emit said(tr("Saved in %1. Every change goes there at once.").arg(pathToQString(m_path)));
    };
    if (std::error_code missing; (path == m_path || fs::equivalent(path, m_path, missing)) && !m_writer.isBehind())
        return m_writer.synchronise(announce);
    m_writer.moveTo(path, [this, announce, path = fs::absolute(path).lexically_normal()] {
        m_path = path;
        dropAutosave();
        noteRecent(path);
        m_rememberedScan.reset();
        rememberPlace();
        announce();
    });
}

void ProjectSession::noteWork(bool byHand)
{
    const auto isRead = [](const SharedScan& scan) { return scan->status() != Status::Unread; };
    if (!m_path.empty() || (m_hasWork && m_writer.hasFile()))
        return;
    m_hasWork |= byHand || (!m_showsSamples && std::ranges::count_if(m_document.project().scans, isRead) > 1);
    if (m_hasWork &&
        lockAutosave(autosaveFolder() / (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ProjectExtension)))
        m_writer.moveTo(m_autosave, [] {});
    emit stateChanged();
}

bool ProjectSession::lockAutosave(const fs::path& autosave)
{
    m_autosaveLock = lockOn(autosave);
    m_autosave = m_autosaveLock ? autosave : fs::path();
    return m_autosaveLock != nullptr;
}

void ProjectSession::dropAutosave()
{
    if (m_autosaveLock)
        m_writer.afterWrites(
            [path = std::exchange(m_autosave, {}), lock = std::move(m_autosaveLock)] { discard(path); });
}

void ProjectSession::discard(const fs::path& autosave)
{
    std::error_code ignored;
    for (const char* ending : {"", "-journal", "-wal", "-shm"})
        fs::remove(autosave.string() + ending, ignored);
}

std::vector<fs::path> ProjectSession::abandonedAutosaves()
{
    std::vector<fs::path> found;
    for (const QFileInfo& file : QDir(pathToQString(autosaveFolder()))
                                     .entryInfoList({u'*' + toQString(ProjectExtension)}, QDir::Files, QDir::Time))
        if (lockOn(toPath(file.filePath())))
            found.push_back(toPath(file.filePath()));
    return found;
}

void ProjectSession::recover(const fs::path& autosave)
{
    const std::shared_ptr<QLockFile> lock = lockOn(autosave);
    if (!lock)
        return;
    const auto work = [autosave](const Progress& progress) -> Opened {
        const auto store = std::make_shared<ProjectStore>(autosave, ProjectStore::Opening::ToEdit, progress);
        if (!store->keptOldFile().empty())
            discard(store->keptOldFile());
        return {store->project(), store, {}, store->original()};
    };
    m_jobs.start(work, [this, autosave, lock](Opened opened) {
        adopt(std::move(opened));
        // It becomes this program's autosave, so a second crash loses nothing either.
        std::tie(m_autosave, m_autosaveLock, m_hasWork) = std::tuple(autosave, lock, true);
        emit stateChanged();
    });
}

void ProjectSession::finish()
{
    m_jobs.finish();
    m_writer.finish();
}

void ProjectSession::close()
{
    finish();
    m_writer.follow(nullptr);
    dropAutosave();
    m_writer.finish();
}

void ProjectSession::rememberPlace()
{
    if (const int scan = m_document.selection().scan; std::exchange(m_rememberedScan, scan) != scan) {
        QSettings settings;
        settings.setValue(LastProjectKey, pathToQString(m_path));
        settings.setValue(LastScanKey, scan);
    }
}

fs::path ProjectSession::lastProject()
{
    const fs::path path = toPath(QSettings().value(LastProjectKey).toString());
    return isThere(path) ? path : fs::path();
}

QStringList ProjectSession::recentFiles()
{
    return QSettings().value(RecentKey).toStringList();
}

void ProjectSession::noteRecent(const fs::path& path)
{
    QStringList files = recentFiles();
    files.prepend(pathToQString(fs::absolute(path).lexically_normal()));
    files.removeDuplicates();
    QSettings().setValue(RecentKey, files.mid(0, MostRecent));
}

} // namespace midashi::gui
