#include "app/gui/services/page_loader.h"

#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/project/regions.h"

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

struct Link {
    std::shared_ptr<const Scan> scan;
    fs::path file;
    std::optional<Fingerprint> fingerprint;
    cv::Size size;
    std::optional<SourceGrid> grid;
};

std::vector<Link> linksFor(const Document::Scans& scans, const fs::path& old, const fs::path& chosen,
                           const Progress& progress)
{
    const auto first = std::ranges::find(scans, old, &Scan::file);
    ScanFile file(chosen, first != scans.end() ? (*first)->decoding : Decoding::Current);
    std::vector<Link> links;
    for (const auto& scan : scans) {
        progress.step(&scan - scans.data(), scans.size());
        const fs::path beside = chosen.parent_path() / scan->file.filename();
        std::error_code ignored;
        if (scan->file == old) {
            const bool same = scan->fingerprint == file.fingerprint();
            links.push_back({scan, chosen, file.fingerprint(), same ? scan->size : file.page(*scan).image.size(),
                             file.grid(scan->page)});
        } else if (scan->file.parent_path() == old.parent_path() && !fs::exists(scan->file, ignored) &&
                   fs::exists(beside, ignored)) {
            // Its fingerprint stays, so a different picture of the same name is still reported.
            links.push_back({scan, beside, scan->fingerprint, scan->size, scan->grid});
        }
    }
    return links;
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
    const auto apply = [this](const std::vector<Link>& links) {
        std::map<int, std::shared_ptr<const Scan>> changes;
        for (const Link& link : links) {
            const int index = m_document.indexOf(*link.scan);
            if (index < 0)
                continue;
            Scan scan = *m_document.project().scans[index];
            scan.file = link.file;
            if (const int other = m_document.indexOf(scan); other >= 0 && other != index)
                return emit failed(
                    tr("%1 is already in the project. Remove it there first.").arg(pathToQString(link.file)));
            rescale(scan, link.size);
            scan.grid = link.grid;
            if (std::exchange(scan.fingerprint, link.fingerprint) != link.fingerprint)
                for (Region& region : scan.regions)
                    region.readAt = region.imported ? region.readAt : 0;
            changes[index] = std::make_shared<Scan>(std::move(scan));
        }
        m_pageNumber = -1;
        m_document.replaceScans(tr("Relink"), std::move(changes));
    };
    m_relinking.restart([scans = m_document.project().scans, old = m_file,
                         file](const Progress& progress) { return linksFor(scans, old, file, progress); },
                        apply);
}

} // namespace midashi::gui
