#include "app/gui/services/reader_training.h"

#include "core/io/training/truth_lines.h"

namespace midashi::gui {

ReaderTraining::ReaderTraining(const Document& document, DictionaryManager& dictionaries, QObject* parent)
    : QObject(parent), m_document(document), m_dictionaries(dictionaries)
{
    for (const auto signal : {&Document::wasReset, &Document::modelChanged})
        connect(&document, signal, this, [this] { m_dictionaries.setTrainedReader(m_document.project().model); });
}

void ReaderTraining::start(const Request& request)
{
    // Lessons are left out, so that the errors that are counted are the reader's own.
    Knowledge knowledge = m_dictionaries.knowledge();
    knowledge.library = {};
    knowledge.learnedWords = {};
    const auto work = [request, knowledge, project = m_document.project()](const Progress& progress) {
        std::vector<TrueLine> lines;
        if (request.confirmedLines)
            lines = confirmedLinesOf(project, {progress.stop});
        for (const std::filesystem::path& truth : request.truths)
            std::ranges::move(readTrueLines(truth, knowledge, {progress.stop}), std::back_inserter(lines));
        return trainReader(lines, knowledge, request.options, progress);
    };
    m_jobs.restart(work, [this, output = request.options.output](const TrainingReport& report) {
        // The project's own reader has just been replaced on disk.
        if (!report.isWorse() && output == m_document.project().model)
            m_dictionaries.reloadTrainedReader();
        emit finished(report, output);
    });
}

} // namespace midashi::gui
