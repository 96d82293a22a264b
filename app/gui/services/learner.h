#pragma once

#include "app/gui/services/dictionary_manager.h"
#include "app/gui/services/page_loader.h"
#include "app/gui/services/project_session.h"
#include "core/project/self_teaching.h"

namespace midashi::gui {

/// Adds the user's corrections and confirmations to the project's dictionary as samples, and re-recognises the affected
/// characters elsewhere.
///
/// The samples are derived from the text, so they need no undo commands: undoing a correction is an edit like any
/// other, and removes its sample. A saved project's dictionary is stored beside it.
class Learner : public QObject {
    Q_OBJECT

public:
    Learner(Document& document, DictionaryManager& dictionaries, const PageLoader& pages, const ProjectSession& session,
            QObject* parent = nullptr);

    static constexpr int PictureSide = 44;
    /// A character that a sample has changed.
    struct Change {
        /// Only its file and page.
        SharedScan scan;
        cv::Rect box;
        std::string before;
        std::string after;
        QImage picture;
    };

    static bool isEnabled();
    static void setEnabled(bool enabled);
    static std::filesystem::path dictionaryOf(std::filesystem::path project);

    /// The jobs that learn samples and save them.
    JobQueue& jobs() { return m_jobs; }
    bool isImproving() const { return m_improving.isBusy(); }
    void stopImproving();

signals:
    /// How many characters have changed since the last sample was learned.
    void improved(int count);
    void changed(const std::vector<midashi::gui::Learner::Change>& changes);

private:
    void startOver();
    void followPath();
    void learn(const Document::Changes& changes);
    void spread(const Reach& reach);
    void improveNext();
    void take(const Scan& scan, const std::vector<Improvement>& improvements);
    /// An image loader for a worker. It reuses the displayed image if that is this scan's.
    std::function<cv::Mat()> pictureOf(const SharedScan& scan) const;

    Document& m_document;
    DictionaryManager& m_dictionaries;
    const PageLoader& m_pages;
    const ProjectSession& m_session;
    /// The dictionary's file; empty if it has none.
    std::filesystem::path m_path;
    /// Only the worker of m_jobs touches what this points to. It is replaced with the project.
    std::shared_ptr<Dictionary> m_lessons = std::make_shared<Dictionary>();
    /// The scans that have yet to be re-recognised with some new samples.
    std::map<ScanKey, std::shared_ptr<const Reach>> m_waiting;
    int m_count = 0;
    JobQueue m_jobs;
    JobQueue m_improving;
};

} // namespace midashi::gui
