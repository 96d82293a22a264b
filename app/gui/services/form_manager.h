#pragma once

#include "app/gui/services/job_queue.h"
#include "core/document/form.h"
#include "core/project/project.h"
#include "core/recognition/common/knowledge.h"

#include <QUndoStack>

#include <filesystem>
#include <map>

namespace midashi::gui {

/// The folder of registered forms, with its vocabularies and layout descriptions. Edits take effect at once, and are
/// saved in order on a worker.
class FormManager : public QObject {
    Q_OBJECT

public:
    using Forms = std::map<std::filesystem::path, std::shared_ptr<const Form>>;

    explicit FormManager(QUndoStack& undoStack, QObject* parent = nullptr);
    /// Waits for the saves.
    ~FormManager() override;

    bool isReady() const { return m_ready; }
    const Forms& forms() const { return m_forms; }
    Knowledge addedTo(Knowledge knowledge) const;

    const std::filesystem::path& folder() const { return m_folder; }
    /// Reloads the folder even if it is unchanged.
    void setFolder(const std::filesystem::path& folder);

    /// The path for a form that is named after the scan.
    std::filesystem::path pathFor(const Scan& scan) const;
    /// If that name is taken, `replacing` says whether the old form goes or the new one gets a number.
    void registerPage(const cv::Mat& page, const Scan& scan, bool replacing, const Knowledge& knowledge);
    void edit(const QString& title, const std::filesystem::path& path, const std::function<void(Form&)>& change);
    void remove(const std::filesystem::path& path);

    JobQueue& jobs() { return m_jobs; }
    /// Loading and saving, which is never cancelled.
    JobQueue& fileJobs() { return m_fileJobs; }

signals:
    /// Recognition results may now differ.
    void changed();
    void ready();
    /// A form was registered or edited, also by undo.
    void touched(const std::filesystem::path& path);

private:
    class Command;
    struct Loaded;

    std::filesystem::path freePathFor(const std::string& name) const;
    void put(const std::filesystem::path& path, const std::shared_ptr<const Form>& form);

    QUndoStack& m_undoStack;
    std::filesystem::path m_folder;
    Forms m_forms;
    std::shared_ptr<const Vocabulary> m_vocabulary;
    std::vector<std::shared_ptr<const LayoutClass>> m_layouts;
    bool m_ready = false;
    int m_edits = 0;
    JobQueue m_jobs;
    JobQueue m_fileJobs;
};

} // namespace midashi::gui
