#include "app/gui/services/page_loader.h"

#include "app/gui/model/editing.h"
#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/project/regions.h"
#include "core/support/files.h"

namespace midashi::gui {
namespace {

namespace fs = std::filesystem;

PageLoader::Page loadPage(const Scan& scan)
{
    constexpr int SmallestLevel = 256;
    ScanFile file(scan.file, scan.decoding);
    const ScanPage loaded = file.page(scan);
    PageLoader::Page page{0, loaded.image, file.fingerprint(), loaded.grid};
    cv::Mat level = page.image;
    page.levels << toQImage(level);
    while (std::max(level.cols, level.rows) > SmallestLevel) {
        level = resampled(level, scaledSize(level.size(), 0.5, 0.5));
        page.levels << toQImage(level);
    }
    return page;
}

/// Relinks the scans of `old` to `chosen`, and the missing scans of its folder to files of the same name beside
/// `chosen`.
Document::Changes relinked(const Document::Scans& scans, const fs::path& old, const fs::path& chosen,
                           const Progress& progress)
{
    const auto first = std::ranges::find(scans, old, &Scan::file);
    ScanFile file(chosen, first != scans.end() ? (*first)->decoding : Decoding::Current);
    const Fingerprint fingerprint = file.fingerprint();
    const auto beside = [&](const Scan& scan) { return chosen.parent_path() / scan.file.filename(); };
    Document::Scans moved;
    std::ranges::copy_if(scans, std::back_inserter(moved), [&](const SharedScan& scan) {
        return scan->file == old ||
               (scan->file.parent_path() == old.parent_path() && !isThere(scan->file) && isThere(beside(*scan)));
    });
    const auto relink = [&](Scan& scan) {
        // The others keep their fingerprints, so a different picture of the same name is still reported.
        const bool isChosen = scan.file == old;
        scan.file = isChosen ? chosen : beside(scan);
        if (!isChosen || std::exchange(scan.fingerprint, fingerprint) == fingerprint)
            return;
        const ScanPage page = file.page(scan);
        rescale(scan, page.image.size());
        scan.grid = page.grid;
        for (Region& region : scan.regions)
            region.readAt = region.kept ? region.readAt : 0;
    };
    return changesBy(relink, moved, progress);
}

} // namespace

PageLoader::PageLoader(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::currentChanged, this, &PageLoader::follow);
    connect(&document, &Document::wasReset, this, [this] { m_pageNumber = -1; });
    connect(&m_relinking, &JobQueue::failed, this, &PageLoader::failed);
}

void PageLoader::follow()
{
    const std::shared_ptr<const Scan> scan = m_document.currentScan();
    if (scan && isWanted(*scan))
        return;
    m_file = scan ? scan->file : fs::path();
    m_pageNumber = scan ? scan->page : 0;
    m_rotation = scan ? scan->turn() : Rotation::None;
    m_page = {};
    m_loading.cancel();
    emit changed();
    if (!scan)
        return;
    const auto loaded = [this](Page page) {
        m_page = std::move(page);
        m_page.serial = ++m_loadings;
        emit changed();
    };
    m_loading.start([scan](const Progress& /*progress*/) { return loadPage(*scan); }, loaded,
                    [this](const std::exception_ptr& failure) {
                        m_page.failure = describeFailure(failure);
                        emit changed();
                    });
}

void PageLoader::relink(const fs::path& file)
{
    const auto apply = [this](Document::Changes changes) {
        for (const auto& [before, after] : changes)
            if (!after->showsSamePageAs(*before) && m_document.indexOf(*after) >= 0)
                return emit failed(
                    tr("%1 is already in the project. Remove it there first.").arg(pathToQString(after->file)));
        m_pageNumber = -1;
        m_document.changeScans(tr("Relink"), std::move(changes));
        follow();
    };
    m_relinking.restart([scans = m_document.project().scans, old = m_file,
                         file](const Progress& progress) { return relinked(scans, old, file, progress); },
                        apply);
}

} // namespace midashi::gui
