#pragma once

#include "app/gui/services/reading_service.h"
#include "core/project/occurrences.h"

namespace midashi::gui {

/// Turns boxes on the current scan into patterns of the target dictionary.
class Teacher : public QObject {
    Q_OBJECT

public:
    /// The box being taught. A worker fills in its pattern and suggestion.
    struct Crop {
        cv::Rect box;
        std::optional<BitPattern> bits;
        QString suggestion;
    };

    Teacher(Document& document, DictionaryManager& dictionaries, const PageLoader& pages, const ReadingService& reading,
            QObject* parent = nullptr);

    const std::optional<Crop>& crop() const { return m_crop; }
    void startCrop(const cv::Rect& box);
    /// Moves the box, or grows it about its centre. Both amounts are in pattern pixels.
    void nudgeCrop(cv::Point move, cv::Point growth);
    void dropCrop();
    void teachCrop(const QString& label, Usage usage);

    /// Confirms and teaches the selected character, or its whole line.
    void teachSelection(bool wholeLine);
    /// Reads the selected box if it is empty. The reading stays doubtful.
    void proposeReading();
    /// Sets the text of all occurrences to `text`, confirmed, and optionally teaches them. One undo step.
    void overwrite(const QString& title, std::vector<Occurrence> occurrences, const QString& text, bool teaching);

    bool isPreviewing() const { return m_previews.isBusy(); }
    JobQueue& jobs() { return m_jobs; }

signals:
    void cropChanged();
    void overwritten(int count);

private:
    /// The source image for a crop: the page, or the extracted structure that is shown there.
    std::pair<cv::Mat, cv::Point> sourceFor(const cv::Rect& box) const;
    void teach(std::vector<Character> characters, std::function<Usage(const std::string&)> usageOf);

    Document& m_document;
    DictionaryManager& m_dictionaries;
    const PageLoader& m_pages;
    const ReadingService& m_reading;
    std::optional<Crop> m_crop;
    JobQueue m_previews;
    JobQueue m_jobs;
};

} // namespace midashi::gui
