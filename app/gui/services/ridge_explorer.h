#pragma once

#include "app/gui/services/dictionary_manager.h"
#include "app/gui/services/page_loader.h"
#include "core/structure/structure.h"

namespace midashi::gui {

/// The current region's structure, and the parts of its scale space that the user points at. Computed only on demand.
class RidgeExplorer : public QObject {
    Q_OBJECT

public:
    RidgeExplorer(Document& document, const DictionaryManager& dictionaries, const PageLoader& pages,
                  QObject* parent = nullptr);

    void setWanted(bool wanted);
    void setScale(float scale);
    void probe(cv::Point pixel);
    void saveStage(std::size_t stage, const std::filesystem::path& path);

    bool isBusy() const
    {
        return m_extracting.isBusy() || m_slicing.isBusy() || m_probing.isBusy() || m_saving.isBusy();
    }
    void cancel();

signals:
    /// Null while there is none. The thumbnails are of its stages.
    void extracted(std::shared_ptr<const midashi::Structure> structure, const QList<QImage>& thumbnails);
    void sliced(const midashi::ScaleSlice& slice);
    /// S at t = 1 to 100.
    void probed(const std::vector<float>& strengths);
    /// The extraction was cancelled, or failed.
    void gaveUp();
    void busyChanged();
    void failed(const QString& message);
    void warned(const QStringList& warnings);

private:
    struct Request {
        int page = 0;
        RegionSettings settings;
        Engine engine = Engine::Auto;

        bool operator==(const Request&) const = default;
    };

    void refresh();
    void giveUp();
    void slice();

    Document& m_document;
    const DictionaryManager& m_dictionaries;
    const PageLoader& m_pages;
    bool m_wanted = false;
    float m_scale = 1;
    Request m_request;
    std::shared_ptr<const Structure> m_structure;
    JobQueue m_extracting;
    JobQueue m_slicing;
    JobQueue m_probing;
    JobQueue m_saving;
};

} // namespace midashi::gui
