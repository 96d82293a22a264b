#include "app/gui/services/reading_service.h"

#include "core/image/colour.h"
#include "core/io/scan_file.h"
#include "core/pipeline/curves.h"
#include "core/pipeline/pipeline.h"
#include "core/project/scan_reading.h"

#include <QThread>

namespace midashi::gui {

struct ReadingService::Result {
    ScanReading reading;
    int generation = 0;
};

ReadingService::ReadingService(Document& document, const DictionaryManager& dictionaries, const FormManager& forms,
                               const PageLoader& pages, QObject* parent)
    : QObject(parent), m_document(document), m_dictionaries(dictionaries), m_forms(forms), m_pages(pages),
      m_batch(QThread::idealThreadCount())
{
    connect(&document, &Document::currentChanged, this, &ReadingService::refresh);
    connect(&pages, &PageLoader::changed, this, &ReadingService::refresh);
    const auto begin = [this] {
        refresh();
        feedBatch();
    };
    connect(&dictionaries, &DictionaryManager::ready, this, begin);
    connect(&forms, &FormManager::ready, this, begin);
    connect(&forms, &FormManager::changed, this, [this] { invalidate(Change::Forms); });
    connect(&dictionaries, &DictionaryManager::knowledgeChanged, this, [this] { invalidate(Change::Dictionaries); });
    // Restart a running recognition, or it would finish after the new samples have been applied, and miss them.
    connect(&dictionaries, &DictionaryManager::lessonsChanged, this, [this] {
        if (!m_request.trace && !m_request.regions.empty()) {
            m_request = {-1};
            refresh();
        }
    });
    connect(&document, &Document::engineChanged, this, [this] { invalidate(Change::Engine); });
    connect(&document, &Document::wasReset, this, [this] {
        cancel();
        m_generation = m_textGeneration = 1;
        m_request = m_traced = {};
        m_diagnostics = {};
        emit diagnosticsChanged();
    });
    connect(&m_current, &JobQueue::failed, this, &ReadingService::failed);
    for (const JobQueue* jobs : {&m_current, &m_batch})
        connect(jobs, &JobQueue::busyChanged, this, &ReadingService::activityChanged);
}

void ReadingService::invalidate(Change change)
{
    ++m_generation;
    if (change != Change::Forms)
        m_textGeneration = m_generation;
    refresh();
    // A batch that the user started restarts with the new knowledge. Otherwise, unless the engine changed, the scans
    // that are read but not confirmed are read again.
    if (m_batchAskedFor)
        readAll();
    else
        startBatch([&](const Scan& scan) {
            return change != Change::Engine && scan.status() != Status::Unread && scan.status() != Status::Confirmed;
        });
}

bool ReadingService::canRead() const
{
    return m_dictionaries.isReady() && m_forms.isReady() &&
           (m_document.project().engine != Engine::Auto || m_dictionaries.networkFailure().isEmpty());
}

std::vector<RegionSettings> ReadingService::outdatedRegions(const Scan& scan) const
{
    std::vector<RegionSettings> regions;
    for (const Region& region : scan.regions) {
        const bool filed = traitsOf(region.settings.mode).hasFields;
        if (region.readAt < (region.kept ? 1 : filed ? m_generation : m_textGeneration))
            regions.push_back(region.settings);
    }
    return regions;
}

void ReadingService::refresh()
{
    const std::shared_ptr<const Scan> scan = m_document.currentScan();
    Request request;
    if (scan && !scan->shelved && m_pages.holds(*scan) && !m_pages.differsFrom(*scan) && canRead()) {
        request = {m_pages.page().serial, outdatedRegions(*scan), m_generation, false};
        const Region& region = *m_document.currentRegion();
        if (request.regions.empty() && (m_tracesPages || !region.isLaidOut() || region.settings.level))
            request = {request.page, {m_document.examinedRegion()}, m_textGeneration, true};
    }
    if (!m_diagnostics.area.empty() && (request != m_traced || request.page == 0)) {
        m_diagnostics = {};
        emit diagnosticsChanged();
    }
    if (std::exchange(m_request, request) == request)
        return;
    m_current.cancel();
    if (request.trace)
        startTracing(request);
    else if (!request.regions.empty())
        startReading(request);
    else if (scan && m_dictionaries.isReady() && m_forms.isReady() && !canRead())
        emit failed(m_dictionaries.networkFailure());
}

void ReadingService::startReading(const Request& request)
{
    const auto work = [request, scan = m_document.currentScan(), page = m_pages.page(), knowledge = knowledge(),
                       engine = m_document.project().engine](const Progress& progress) {
        return Result{
            {*scan, {page.image, page.fingerprint, page.grid}, request.regions, knowledge, {engine}, progress.stop},
            request.generation};
    };
    m_current.start(work, [this, scan = m_document.currentScan()](Result result) { store(*scan, std::move(result)); });
}

void ReadingService::startTracing(const Request& request)
{
    const Region& region = *m_document.currentRegion();
    const std::optional<Line> line = region.isLaidOut() && m_document.project().engine != Engine::Paper
                                         ? std::optional(region.lines[std::max(m_document.selection().line, 0)])
                                         : std::nullopt;
    const auto work = [line, settings = request.regions.front(), image = m_pages.page().image, knowledge = knowledge(),
                       engine = m_document.project().engine](const Progress& progress) {
        Diagnostics diagnostics{areaOf(settings, image.size()), {}, {}};
        if (diagnostics.area.empty())
            return diagnostics;
        if (line) {
            diagnostics.trace = std::make_shared<Trace>(traceOnPage(image, *line, settings, knowledge, progress.stop));
        } else if (traitsOf(settings.mode).hasTrace) {
            Reading reading = readRegion(image, settings, knowledge, engine, true, progress.stop);
            diagnostics.numerals = reading.numerals;
            if (reading.trace)
                diagnostics.trace = std::make_shared<Trace>(std::move(*reading.trace));
        }
        diagnostics.isStructure = settings.structure && settings.mode == Mode::Headline;
        if (diagnostics.isStructure)
            diagnostics.picture =
                structureOf(image, settings, knowledge, engine, progress.stop).resultInPlace(diagnostics.area.size());
        else if (settings.level)
            diagnostics.picture = binarised(image(diagnostics.area), *settings.level);
        return diagnostics;
    };
    m_current.start(work, [this, request](Diagnostics diagnostics) {
        m_traced = request;
        m_diagnostics = std::move(diagnostics);
        emit diagnosticsChanged();
    });
}

void ReadingService::store(const Scan& scan, Result result)
{
    const int index = m_document.indexOf(scan);
    if (index < 0 || result.generation != m_generation)
        return;
    SharedScan before;
    try {
        before = whole(m_document.project().scans[index]);
    } catch (const FileError&) {
        return emit failed(describeFailure(std::current_exception()));
    }
    Scan updated = *before;
    if (std::move(result.reading).storeIn(updated, m_generation))
        m_document.storeReading(index, before, std::move(updated));
}

void ReadingService::readAgain(bool wholeScan)
{
    SharedScan before = m_document.currentScan();
    if (!before)
        return;
    try {
        if (before->shelved && m_document.showsDamagedScan())
            before = std::make_shared<Scan>(before->shelved->shelf->salvage(*before));
        else
            before = whole(before);
    } catch (const FileError&) {
        return emit failed(describeFailure(std::current_exception()));
    }
    const Place place = m_document.selection();
    Scan scan = *before;
    for (int region = 0; region < std::ssize(scan.regions); ++region)
        if (wholeScan || region == place.region)
            scan.regions[region].readAt = 0;
    m_request = {-1};
    m_document.storeReading(place.scan, before, std::move(scan));
}

void ReadingService::readAll()
{
    readScans([](const Scan& /*scan*/) { return true; });
}

void ReadingService::readScans(const std::function<bool(const Scan&)>& wanted)
{
    if (m_dictionaries.isReady() && m_forms.isReady() && !canRead())
        return emit failed(m_dictionaries.networkFailure());
    startBatch(wanted);
    m_batchAskedFor = m_batchTotal > 0;
    if (!m_batchAskedFor)
        emit batchFinished(0, {});
}

void ReadingService::startBatch(const std::function<bool(const Scan&)>& wanted)
{
    m_queue.clear();
    for (const auto& scan : m_document.project().scans)
        if (wanted(*scan) && !outdatedRegions(*scan).empty())
            m_queue.push_back(scan);
    m_batchTotal = static_cast<int>(m_queue.size());
    m_batchDone = m_batchRunning = 0;
    m_batchAskedFor = false;
    m_batchFailures.clear();
    m_batch.cancel();
    feedBatch();
}

void ReadingService::feedBatch()
{
    const auto advance = [this] {
        --m_batchRunning;
        if (++m_batchDone < m_batchTotal)
            return feedBatch();
        const int read = std::exchange(m_batchTotal, 0) - static_cast<int>(m_batchFailures.size());
        m_batchDone = 0;
        if (std::exchange(m_batchAskedFor, false))
            emit batchFinished(read, m_batchFailures);
    };
    // A few at a time, so that the queue holds no pictures and each job sees the latest regions.
    while (canRead() && !m_queue.empty() && m_batchRunning < QThread::idealThreadCount()) {
        const int index = m_document.indexOf(*m_queue.front());
        const std::shared_ptr<const Scan> scan = index >= 0 ? m_document.project().scans[index] : m_queue.front();
        m_queue.pop_front();
        ++m_batchRunning;
        const auto work = [scan, regions = outdatedRegions(*scan), generation = m_generation, knowledge = knowledge(),
                           engine = m_document.project().engine](const Progress& progress) {
            ScanFile file(scan->file, scan->decoding);
            const Fingerprint fingerprint = file.fingerprint();
            if (scan->fingerprint && scan->fingerprint != fingerprint)
                throw FileError(scan->file, Cause::Changed);
            const ScanPage page = file.page(*scan);
            return Result{
                {*whole(scan), {page.image, fingerprint, page.grid}, regions, knowledge, {engine}, progress.stop},
                generation};
        };
        const auto done = [this, scan, advance](Result result) {
            store(*scan, std::move(result));
            advance();
        };
        m_batch.start(work, done, [this, advance](const std::exception_ptr& failure) {
            m_batchFailures << describeFailure(failure);
            advance();
        });
    }
}

void ReadingService::setTracesPages(bool traces)
{
    if (std::exchange(m_tracesPages, traces) != traces)
        refresh();
}

void ReadingService::cancel()
{
    m_current.cancel();
    startBatch([](const Scan& /*scan*/) { return false; });
}

} // namespace midashi::gui
