#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/dictionary_manager.h"
#include "app/gui/services/form_manager.h"
#include "app/gui/services/page_loader.h"

#include <QImage>

namespace midashi::gui {

/// Keeps the current scan's reading and trace up to date, and reads the other scans on request.
/// A result is stored only if its region, the engine and the dictionaries are still what it was read with.
class ReadingService : public QObject {
    Q_OBJECT

public:
    /// The intermediate results of recognising the current region.
    struct Diagnostics {
        cv::Rect area;
        std::shared_ptr<const Trace> trace;
        /// The preprocessed image of the area, if the user chose a binarisation level or structure extraction.
        cv::Mat picture;
        bool isStructure = false;
        std::shared_ptr<const NumeralTrace> numerals;
    };

    ReadingService(Document& document, const DictionaryManager& dictionaries, const FormManager& forms,
                   const PageLoader& pages, QObject* parent = nullptr);

    const Diagnostics& diagnostics() const { return m_diagnostics; }

    /// Reads the current region, or all of the current scan's, even if nothing has changed.
    void readAgain(bool wholeScan);
    /// Reads every scan whose reading is missing or out of date.
    void readAll();
    void readScans(const std::function<bool(const Scan&)>& wanted);
    void cancel();
    /// Whether the lines of a page get their plots. Crops always do.
    void setTracesPages(bool traces);

    bool isBusy() const { return m_current.isBusy() || m_batch.isBusy(); }
    bool isTracing() const { return m_current.isBusy() && m_request.trace; }
    /// Scans done and scans in all; 0 of 0 without a batch.
    std::pair<int, int> batchProgress() const { return {m_batchDone, m_batchTotal}; }

signals:
    void diagnosticsChanged();
    void activityChanged();
    void failed(const QString& message);
    void batchFinished(int read, const QStringList& failures);

private:
    /// Everything that a job on the current scan depends on.
    struct Request {
        int page = 0;
        std::vector<RegionSettings> regions;
        int generation = 0;
        bool trace = false;

        bool operator==(const Request&) const = default;
    };
    struct Result;

    enum class Change { Engine, Dictionaries, Forms };

    void invalidate(Change change);
    bool canRead() const;
    Knowledge knowledge() const { return m_forms.addedTo(m_dictionaries.knowledge()); }
    std::vector<RegionSettings> outdatedRegions(const Scan& scan) const;
    void refresh();
    void startReading(const Request& request);
    void startTracing(const Request& request);
    void store(const Scan& scan, Result result);
    void startBatch(const std::function<bool(const Scan&)>& wanted);
    void feedBatch();

    Document& m_document;
    const DictionaryManager& m_dictionaries;
    const FormManager& m_forms;
    const PageLoader& m_pages;
    /// Counts changes of engine, dictionaries and forms; see Region::readAt.
    int m_generation = 1;
    /// The last change that mattered to the modes that use no forms or layouts.
    int m_textGeneration = 1;
    Request m_request;
    Request m_traced;
    Diagnostics m_diagnostics;
    std::deque<std::shared_ptr<const Scan>> m_queue;
    int m_batchDone = 0;
    int m_batchTotal = 0;
    int m_batchRunning = 0;
    bool m_batchAskedFor = false;
    bool m_tracesPages = true;
    QStringList m_batchFailures;
    JobQueue m_current;
    JobQueue m_batch;
};

} // namespace midashi::gui
