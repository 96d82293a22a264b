#include "app/gui/services/scan_importer.h"

#include "app/gui/services/locations.h"
#include "core/io/ocr_import.h"
#include "core/io/resources.h"
#include "core/io/scan_file.h"
#include "core/support/files.h"

#include <QDateTime>

namespace midashi::gui {
namespace {

namespace fs = std::filesystem;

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
            // Among several files, a bad one is still listed, and reports its error when it is shown.
            if (files.size() == 1)
                throw;
        }
        for (int page = 0; page < pages; ++page)
            scans.push_back(std::make_shared<Scan>(Scan{
                .file = fs::absolute(file).lexically_normal(), .page = page, .regions = {{{.mode = Mode::Auto}}}}));
    }
    return {scans, passedOver};
}

struct Imported {
    Document::Scans added;
    Document::Changes changes;
    QStringList failures;

    void add(const Scan& imported, const Project& project)
    {
        const auto old = std::ranges::find_if(project.scans,
                                              [&](const SharedScan& scan) { return scan->showsSamePageAs(imported); });
        if (old == project.scans.end())
            return added.push_back(packed(std::make_shared<Scan>(imported)));
        const SharedScan before = whole(*old);
        const auto after = std::make_shared<Scan>(*before);
        adoptImport(*after, imported);
        changes.push_back({packed(before), packed(after)});
    }
};

} // namespace

void ScanImporter::openSamples()
{
    m_session.jobs().start(
        [](const Progress& progress) { return scansIn({resourceFolder() / "samples"}, progress).scans; },
        [this](Document::Scans scans) { m_session.newProject({std::move(scans)}, true); });
}

void ScanImporter::addSamplesOfModes()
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
    m_session.jobs().start(work, [this](const Document::Scans& found) { appendScans(found, true); });
}

void ScanImporter::addScans(std::vector<fs::path> paths)
{
    const fs::path only = paths.size() == 1 ? paths.front() : fs::path();
    m_session.jobs().start(
        [paths = std::move(paths)](const Progress& progress) { return scansIn(paths, progress); },
        [this, only](const FoundScans& found) {
            appendScans(found.scans);
            if (found.passedOver > 0)
                emit said(tr("Files passed over, since they are no images or PDFs: %1.").arg(found.passedOver));
            if (!only.empty())
                ProjectSession::noteRecent(only);
        });
}

void ScanImporter::addImage(const QImage& image)
{
    const auto work = [image](const Progress& progress) {
        const fs::path file =
            userFolder() / "pasted" /
            toPath(QDateTime::currentDateTime().toString(QStringLiteral("yyyy-MM-dd_HHmmss_zzz'.png'")));
        makeFolder(file.parent_path());
        writeFileAtomically(file, encodeImage(toMat(image)));
        return scansIn({file}, progress).scans;
    };
    m_session.jobs().start(work, [this](const Document::Scans& found) { appendScans(found); });
}

void ScanImporter::importTexts(std::vector<fs::path> documents)
{
    const auto work = [documents = std::move(documents), project = m_document.project()](const Progress& progress) {
        Imported result;
        for (const fs::path& document : documents) {
            progress.step(&document - documents.data(), documents.size());
            try {
                for (const Scan& scan : importScans(document, progress))
                    result.add(scan, project);
            } catch (const FileError&) {
                result.failures << describeFailure(std::current_exception());
            }
        }
        return result;
    };
    m_session.jobs().start(work, [this](Imported result) {
        if (!result.changes.empty())
            m_document.changeScans(tr("Import text"), std::move(result.changes));
        if (!result.added.empty())
            appendScans(result.added);
        if (!result.failures.isEmpty())
            emit leftOut(tr("Files that were not imported: %1").arg(result.failures.size()), result.failures);
    });
}

void ScanImporter::appendScans(const Document::Scans& found, bool besideSamples)
{
    const bool replacing = m_session.showsSamples() && !besideSamples;
    std::set<ScanKey> present;
    const auto isNew = [&](const SharedScan& scan) { return present.insert(keyOf(*scan)).second; };
    if (!replacing)
        std::ranges::for_each(m_document.project().scans, isNew);
    Document::Scans scans;
    std::ranges::copy_if(found, std::back_inserter(scans), isNew);
    if (replacing)
        m_session.newProject({std::move(scans), m_document.project().engine});
    else if (scans.empty())
        m_document.select({m_document.indexOf(*found.front())});
    else
        m_document.addScans(tr("Add scans"), scans);
}

} // namespace midashi::gui
