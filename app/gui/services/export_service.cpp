#include "app/gui/services/export_service.h"

#include "core/io/export/records.h"
#include "core/io/qt_bridge.h"

#include <QClipboard>
#include <QGuiApplication>

namespace midashi::gui {

void ExportService::exportTo(const Project& scans, Format format, const std::filesystem::path& target)
{
    const auto work = [=](const Progress& progress) { return exportProject(scans, {format, true}, target, progress); };
    const auto done = [this, format, target, total = scans.scans.size()](std::size_t count) {
        if (count > 0)
            emit said(tr("Exported %1 of %2 scans to %3.").arg(count).arg(total).arg(pathToQString(target)));
        else if (format == Format::GroundTruth)
            emit m_jobs.failed(tr("Nothing was exported: ground truth takes confirmed lines, and there are none."));
        else if (format == Format::Fields)
            emit m_jobs.failed(tr("Nothing was exported: no form or title page has been read."));
        else
            emit m_jobs.failed(tr("Nothing was exported: no scan has been read."));
    };
    m_jobs.start(work, done, [this](const std::exception_ptr& failure) { reportFailure(failure); });
}

void ExportService::copyText(const Project& scans)
{
    const auto work = [scans](const Progress& progress) {
        std::string text;
        for (const SharedScan& scan : scans.scans) {
            progress.step(&scan - scans.scans.data(), scans.scans.size());
            for (const PageText& page : pagesToExport({{scan}}, Format::Text))
                text += scans.scans.size() > 1 ? namedTextRecord(page) : textRecord(page);
        }
        return toQString(text).trimmed();
    };
    m_jobs.start(work, [this](const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        emit said(tr("The text is on the clipboard."));
    });
}

void ExportService::reportFailure(const std::exception_ptr& failure)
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

} // namespace midashi::gui
