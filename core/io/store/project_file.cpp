#include "core/io/project_file.h"

#include "core/io/store/tables.h"
#include "core/io/store/version1.h"
#include "core/project/scan_codec.h"
#include "core/support/files.h"

#include <QFile>
#include <QTemporaryDir>

namespace midashi {
namespace {

StoredProject allOf(const ProjectTables& tables)
{
    // A read transaction, so that concurrent writes are not seen.
    tables.database.run("BEGIN");
    StoredProject stored{{{}, tables.engine(), tables.removedPages(), tables.model()}, tables.original()};
    for (const auto& [row, outline] : tables.list(nullptr)) {
        Scan scan = decodeScan(tables.stored(row, ProjectTables::Part::Content), tables.database.path());
        scan.file = outline->file;
        scan.page = outline->page;
        stored.project.scans.push_back(std::make_shared<Scan>(std::move(scan)));
    }
    return stored;
}

/// The database is built in a temporary folder, and replaces the file only when it is complete.
void writeAnew(const StoredProject& stored, const std::filesystem::path& path, const Progress& progress)
{
    DraftFile file(path);
    const QTemporaryDir folder(file.folder().empty() ? QString()
                                                     : QFile::decodeName((file.folder() / ".midashi-XXXXXX").c_str()));
    if (!folder.isValid())
        throw FileError(path, Cause::Unwritable, folder.errorString().toStdString());
    const std::string draft = QFile::encodeName(folder.filePath(QStringLiteral("draft"))).toStdString();
    Database database(draft, Database::Access::Create, path);
    database.run("PRAGMA synchronous = OFF");
    const ProjectTables tables(std::move(database), true);
    tables.database.transact([&] { tables.writeAll(stored, progress); });
    tables.database.copyTo(file);
    // SQLite would replay the journal of a deleted database into this one.
    std::error_code ignored;
    for (const char* ending : {"-journal", "-wal", "-shm"})
        std::filesystem::remove(withoutLinks(path).string() + ending, ignored);
    file.commit();
}

} // namespace

StoredProject loadProject(const std::filesystem::path& path)
{
    if (isDatabaseFile(path))
        return allOf(ProjectTables(Database(path, Database::Access::Read)));
    return decodeProject(readFile(path), path);
}

StoredProject decodeProject(std::string_view bytes, const std::filesystem::path& path)
{
    return isDatabase(bytes) ? allOf(ProjectTables(Database::ofContent(bytes, path))) : decodeVersion1(bytes, path);
}

void saveProject(const StoredProject& stored, const std::filesystem::path& path, const Progress& progress)
{
    // In place, since other programs may have it open.
    std::optional<ProjectTables> tables;
    try {
        if (isDatabaseFile(path))
            tables.emplace(Database(path, Database::Access::Write));
    } catch (const FileError& error) {
        if (error.cause() == Cause::Unwritable)
            throw;
    }
    if (!tables)
        return writeAnew(stored, path, progress);
    tables->database.prepareForWriting();
    tables->database.transact([&] {
        if (tables->isOld())
            tables->upgrade();
        tables->writeAll(stored, progress);
    });
}

} // namespace midashi
