#include "app/gui/services/export_service.h"

#include "core/io/export/records.h"
#include "core/io/project_pages.h"
#include "core/io/qt_bridge.h"

#include <QClipboard>
#include <QGuiApplication>

namespace midashi::gui {

namespace {

QStringList reasonsFor(const std::vector<FileError>& errors)
{
    QStringList reasons;
    for (const FileError& error : errors)
        reasons << describeFailure(std::make_exception_ptr(error));
    return reasons;
}

} // namespace

void ExportService::exportTo(const Project& scans, Format format, const std::filesystem::path& target)
{
    // Filled by the worker, and read once it has ended.
    const auto warnings = std::make_shared<QStringList>();
    const auto work = [=](Progress progress) {
        progress.warn = [warnings](const Warning& warning) { *warnings << describeWarning(warning); };
        return exportProject(scans, {format, true}, target, progress);
    };
    const auto done = [this, format, target, warnings, total = scans.scans.size()](std::size_t count) {
        if (count > 0)
            emit said(tr("Exported %1 of %2 scans to %3.").arg(count).arg(total).arg(pathToQString(target)));
        else if (format == Format::GroundTruth)
            emit m_jobs.failed(tr("Nothing was exported: ground truth takes confirmed lines, and there are none."));
        else if (format == Format::Fields)
            emit m_jobs.failed(tr("Nothing was exported: no form or title page has been read."));
        else
            emit m_jobs.failed(tr("Nothing was exported: no scan has been read."));
        if (!warnings->isEmpty())
            emit leftOut(tr("The export is written. Please note:"), *warnings);
    };
    const auto failed = [this, warnings](const std::exception_ptr& failure) {
        try {
            std::rethrow_exception(failure);
        } catch (const IncompleteExport& incomplete) {
            const QStringList reasons = reasonsFor(incomplete.leftOut());
            emit leftOut(tr("Files left out of the export: %1. Any others were written.").arg(reasons.size()),
                         reasons + *warnings);
        } catch (...) {
            if (warnings->isEmpty())
                emit m_jobs.failed(describeFailure(failure));
            else
                emit leftOut(describeFailure(failure), *warnings);
        }
    };
    m_jobs.start(work, done, failed);
}

void ExportService::copyText(const Project& scans)
{
    const auto work = [scans](const Progress& progress) {
        std::string text;
        std::vector<FileError> damaged;
        for (const SharedScan& scan : scans.scans) {
            progress.step(&scan - scans.scans.data(), scans.scans.size());
            for (const PageText& page : soundPagesToExport({{scan}}, Format::Text, damaged))
                text += scans.scans.size() > 1 ? namedTextRecord(page) : textRecord(page);
        }
        return std::pair(toQString(text).trimmed(), reasonsFor(damaged));
    };
    m_jobs.start(work, [this](const std::pair<QString, QStringList>& result) {
        const auto& [text, reasons] = result;
        QGuiApplication::clipboard()->setText(text);
        emit said(tr("The text is on the clipboard."));
        if (!reasons.isEmpty())
            emit leftOut(tr("Scans whose text was not copied: %1").arg(reasons.size()), reasons);
    });
}

} // namespace midashi::gui
