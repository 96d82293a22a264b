#include "app/gui/services/ridge_explorer.h"

#include "core/io/export/exporter.h"
#include "core/io/export/output_file.h"
#include "core/io/qt_bridge.h"
#include "core/pipeline/pipeline.h"

namespace midashi::gui {

RidgeExplorer::RidgeExplorer(Document& document, const DictionaryManager& dictionaries, const PageLoader& pages,
                             QObject* parent)
    : QObject(parent), m_document(document), m_dictionaries(dictionaries), m_pages(pages)
{
    connect(&m_saving, &JobQueue::warned, this, &RidgeExplorer::warned);
    connect(&document, &Document::currentChanged, this, &RidgeExplorer::refresh);
    connect(&document, &Document::engineChanged, this, &RidgeExplorer::refresh);
    connect(&pages, &PageLoader::changed, this, &RidgeExplorer::refresh);
    connect(&dictionaries, &DictionaryManager::ready, this, &RidgeExplorer::refresh);
    connect(&m_extracting, &JobQueue::busyChanged, this, &RidgeExplorer::busyChanged);
    connect(&m_extracting, &JobQueue::failed, this, &RidgeExplorer::giveUp);
    for (const JobQueue* jobs : {&m_extracting, &m_saving})
        connect(jobs, &JobQueue::failed, this, &RidgeExplorer::failed);
}

void RidgeExplorer::setWanted(bool wanted)
{
    m_wanted = wanted;
    refresh();
}

void RidgeExplorer::cancel()
{
    if (!m_extracting.isBusy())
        return;
    m_extracting.cancel();
    giveUp();
}

void RidgeExplorer::giveUp()
{
    m_request = {};
    emit gaveUp();
}

void RidgeExplorer::refresh()
{
    const std::shared_ptr<const Scan> scan = m_document.currentScan();
    const Engine engine = m_document.project().engine;
    Request request;
    if (m_wanted && scan && m_pages.holds(*scan) && m_dictionaries.isReady() &&
        (engine != Engine::Auto || m_dictionaries.networkFailure().isEmpty())) {
        const RegionSettings settings = m_document.examinedRegion();
        if (!areaOf(settings, m_pages.page().image.size()).empty())
            request = {m_pages.page().serial,
                       {.box = settings.box, .level = settings.level, .theta = settings.theta, .slope = settings.slope},
                       engine};
    }
    const Request before = std::exchange(m_request, request);
    if (before == request)
        return;
    m_extracting.cancel();
    // If only theta changes, keep the old image until the new one is ready.
    if (before.page != request.page || before.settings.box != request.settings.box) {
        m_slicing.cancel();
        m_probing.cancel();
        m_structure.reset();
        emit extracted(nullptr, {});
    }
    if (request.page == 0)
        return;
    using Result = std::pair<std::shared_ptr<const Structure>, QList<QImage>>;
    const auto work = [request, image = m_pages.page().image,
                       knowledge = m_dictionaries.knowledge()](const Progress& progress) {
        Result result{
            std::make_shared<Structure>(structureOf(image, request.settings, knowledge, request.engine, progress.stop)),
            {}};
        for (const cv::Mat1b& stage : result.first->stages) {
            // Show only the start of a long line, so that it stays legible.
            const int longest = 3 * std::min(stage.cols, stage.rows) / 2;
            const QImage start =
                toQImage(stage).copy(0, 0, std::min(stage.cols, longest), std::min(stage.rows, longest));
            result.second << (stage.empty() ? QImage()
                                            : start.scaled(320, 160, Qt::KeepAspectRatio, Qt::SmoothTransformation));
        }
        return result;
    };
    m_extracting.start(work, [this](const Result& result) {
        m_structure = result.first;
        emit extracted(m_structure, result.second);
        slice();
    });
}

void RidgeExplorer::setScale(float scale)
{
    m_scale = scale;
    // Let a running slice finish, or a quick drag would show nothing until it stopped.
    if (!m_slicing.isBusy())
        slice();
}

void RidgeExplorer::slice()
{
    if (!m_structure)
        return;
    const auto work = [structure = m_structure, scale = m_scale](const Progress& /*progress*/) {
        return sliceAt(structure->surface, scale, structure->ladder.normalisation);
    };
    m_slicing.restart(work, [this, scale = m_scale](const ScaleSlice& found) {
        emit sliced(found);
        if (scale != m_scale)
            slice();
    });
}

void RidgeExplorer::probe(cv::Point pixel)
{
    if (!m_structure)
        return;
    const auto work = [structure = m_structure, pixel](const Progress& /*progress*/) {
        const StructureOptions usual;
        return strengthOverScale(
            structure->surface, pixel,
            ScaleLadder::everyScale(usual.firstScale, usual.lastScale, structure->ladder.normalisation));
    };
    m_probing.restart(work, [this](const std::vector<float>& strengths) { emit probed(strengths); });
}

void RidgeExplorer::saveStage(std::size_t stage, const std::filesystem::path& path)
{
    if (!m_structure)
        return;
    const auto work = [picture = m_structure->stages.at(stage), path,
                       scan = m_document.currentScan()->file](const Progress& progress) {
        refuseToOverwrite(path, std::array{scan});
        writePictureOutput(path, picture, "png", progress);
        return true;
    };
    m_saving.start(work, [](bool /*saved*/) {});
}

} // namespace midashi::gui
