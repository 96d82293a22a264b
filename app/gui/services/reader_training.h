#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/dictionary_manager.h"
#include "core/io/training/training.h"

namespace midashi::gui {

/// Trains a reader on a worker, and keeps the project's trained reader loaded.
class ReaderTraining : public QObject {
    Q_OBJECT

public:
    ReaderTraining(const Document& document, DictionaryManager& dictionaries, QObject* parent = nullptr);

    struct Request {
        bool confirmedLines = true;
        /// Truth tables, ALTO and PAGE files, and other projects.
        std::vector<std::filesystem::path> truths;
        TrainingOptions options;
    };
    /// A training that is cancelled keeps its checkpoint, and the same request resumes it.
    void start(const Request& request);

    JobQueue& jobs() { return m_jobs; }

signals:
    void finished(const midashi::TrainingReport& report, const std::filesystem::path& output);

private:
    const Document& m_document;
    DictionaryManager& m_dictionaries;
    JobQueue m_jobs;
};

} // namespace midashi::gui
