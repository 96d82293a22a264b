#include "app/gui/services/headline_search.h"

#include "app/gui/model/editing.h"
#include "core/pipeline/pipeline.h"
#include "core/project/regions.h"

namespace midashi::gui {

HeadlineSearch::HeadlineSearch(Document& document, const DictionaryManager& dictionaries, const PageLoader& pages,
                               QObject* parent)
    : QObject(parent), m_document(document), m_dictionaries(dictionaries), m_pages(pages)
{
    connect(&document, &Document::wasReset, &m_jobs, &JobQueue::cancel);
}

bool HeadlineSearch::isWorthOffering() const
{
    constexpr int ShortestSide = 800;
    const std::shared_ptr<const Scan> scan = m_document.currentScan();
    const cv::Size size = m_pages.page().image.size();
    const auto [shorter, longer] = std::minmax(size.width, size.height);
    if (!scan || !m_pages.holds(*scan) || shorter < ShortestSide || longer >= 2 * shorter || !scan->isUntouched())
        return false;
    std::ptrdiff_t lead = 0;
    for (const Line& line : scan->regions.front().lines)
        lead += (line.role == TextRole::Body ? 1 : -1) * std::ssize(line.characters);
    return scan->status() != Status::Unread && lead <= 0;
}

void HeadlineSearch::start()
{
    const std::shared_ptr<const Scan> scan = m_document.currentScan();
    if (!scan || !m_pages.holds(*scan) || !m_dictionaries.isReady())
        return;
    if (!m_dictionaries.networkFailure().isEmpty())
        return emit m_jobs.failed(m_dictionaries.networkFailure());
    const auto work = [image = m_pages.page().image, knowledge = m_dictionaries.knowledge()](const Progress& progress) {
        return headlineRegions(image, knowledge, progress.stop);
    };
    m_jobs.start(work, [this, scan](const std::vector<RegionSettings>& found) {
        // The user may have gone on to another scan meanwhile.
        if (const int index = m_document.indexOf(*scan); index >= 0 && !found.empty()) {
            const auto replace = [&](Scan& changed) { replaceRegions(changed, found); };
            try {
                m_document.changeScans(tr("Find headlines"),
                                       changesBy(replace, {m_document.project().scans[index]}, {}));
            } catch (const FileError&) {
                return emit m_jobs.failed(describeFailure(std::current_exception()));
            }
        }
        emit finished(static_cast<int>(found.size()));
    });
}

} // namespace midashi::gui
