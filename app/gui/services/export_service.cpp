#include "app/gui/services/export_service.h"

#include "core/io/export/clipping.h"
#include "core/io/export/markdown.h"
#include "core/io/export/output_file.h"
#include "core/io/export/records.h"
#include "core/io/project_pages.h"
#include "core/io/qt_bridge.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>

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

void ExportService::exportTo(const Project& scans, Format format, const std::filesystem::path& target,
                             const PageOptions& options)
{
    // Filled by the worker, and read once it has ended.
    const auto warnings = std::make_shared<QStringList>();
    const auto work = [=](Progress progress) {
        progress.warn = [warnings](const Warning& warning) { *warnings << describeWarning(warning); };
        return exportProject(scans, {format, true, options}, target, progress);
    };
    const auto done = [this, format, target, warnings, total = scans.scans.size()](std::size_t count) {
        if (count > 0)
            emit said(tr("Exported %1 of %2 scans to %3.").arg(count).arg(total).arg(pathToQString(target)));
        else if (format == Format::GroundTruth)
            emit m_jobs.failed(tr("Nothing was exported: ground truth takes confirmed lines, and there are none."));
        else if (needsFields(format))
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
    const auto work = [scans, options = m_copying](const Progress& progress) {
        std::string text;
        std::string html;
        Outliner outliner;
        std::vector<FileError> damaged;
        for (const SharedScan& scan : scans.scans) {
            progress.step(&scan - scans.scans.data(), scans.scans.size());
            for (PageText& page : soundPagesToExport({{scan}}, Format::Text, damaged)) {
                options.applyTo(page);
                text += scans.scans.size() > 1 ? namedTextRecord(page) : textRecord(page);
                html += richTextOf(page, outliner);
            }
        }
        return std::tuple(toQString(text).trimmed(), toQString(html), reasonsFor(damaged));
    };
    m_jobs.start(work, [this](const std::tuple<QString, QString, QStringList>& result) {
        const auto& [text, html, reasons] = result;
        putOnClipboard(text, html);
        if (!reasons.isEmpty())
            emit leftOut(tr("Scans whose text was not copied: %1").arg(reasons.size()), reasons);
    });
}

void ExportService::copyArticle(const SharedScan& scan, int article, const QString& source)
{
    const auto work = [=, options = m_copying](const Progress& /*progress*/) {
        PageText page = onlyArticle(pageOf(*whole(scan)), article);
        options.applyTo(page);
        Outliner outliner;
        return std::pair(toQString(page.paragraphs()) + QStringLiteral("\n\n") + source,
                         toQString(richTextOf(page, outliner)) +
                             QStringLiteral("<p><cite>%1</cite></p>").arg(source.toHtmlEscaped()));
    };
    m_jobs.start(work, [this](const std::pair<QString, QString>& text) { putOnClipboard(text.first, text.second); });
}

void ExportService::putOnClipboard(const QString& plain, const QString& html)
{
    auto* data = new QMimeData;
    data->setText(plain);
    data->setHtml(QStringLiteral("<meta charset=\"utf-8\">") + html);
    QGuiApplication::clipboard()->setMimeData(data);
    emit said(tr("The text is on the clipboard."));
}

void ExportService::saveArticle(const SharedScan& scan, int article, const std::filesystem::path& target)
{
    const auto work = [=](const Progress& progress) {
        writeClipping(onlyArticle(pageOf(*whole(scan)), article), target, progress);
        return target;
    };
    m_jobs.start(work,
                 [this](const std::filesystem::path& file) { emit said(tr("Saved %1.").arg(pathToQString(file))); });
}

void ExportService::saveFigure(std::function<Figure(const std::stop_token&)> make, const std::filesystem::path& target)
{
    const auto work = [make = std::move(make), target](const Progress& progress) {
        writeFigure(make(progress.stop), target, progress);
        return target;
    };
    m_jobs.start(work,
                 [this](const std::filesystem::path& file) { emit said(tr("Saved %1.").arg(pathToQString(file))); });
}

void ExportService::saveRows(std::vector<std::vector<std::string>> rows, const std::filesystem::path& target)
{
    const auto work = [rows = std::move(rows), target](const Progress& progress) {
        // Excel reads UTF-8 only after a byte-order mark.
        std::string text = "\uFEFF";
        for (const std::vector<std::string>& row : rows)
            text += csvRow(row);
        OutputFile file(target);
        file.append(text);
        file.commit(progress);
        return target;
    };
    m_jobs.start(work,
                 [this](const std::filesystem::path& file) { emit said(tr("Saved %1.").arg(pathToQString(file))); });
}

} // namespace midashi::gui
