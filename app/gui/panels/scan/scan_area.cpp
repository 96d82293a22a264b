#include "app/gui/panels/scan/scan_area.h"

#include "core/image/resample.h"
#include "core/io/qt_bridge.h"

#include <QGridLayout>

namespace midashi::gui {
namespace {

using widgets::ScanView;

std::pair<const TracedLine*, const TracedWindow*> nearestWindow(const Trace& trace, QPointF point)
{
    std::pair<const TracedLine*, const TracedWindow*> nearest;
    double shortest = std::numeric_limits<double>::max();
    for (const TracedLine& line : trace.lines) {
        for (const TracedWindow& window : line) {
            if (const double distance = QLineF(toQRectF(window.box).center(), point).length(); distance < shortest) {
                shortest = distance;
                nearest = {&line, &window};
            }
        }
    }
    return nearest;
}

/// The peak of the curve within `reach` windows of one, which is where the character there matched.
const TracedWindow* peakNear(const TracedLine& line, const TracedWindow* window, std::ptrdiff_t reach)
{
    const TracedWindow* first = window - std::min(reach, window - line.data());
    const TracedWindow* last = window + std::min(reach, &line.back() - window) + 1;
    return std::ranges::max_element(first, last, {}, [](const TracedWindow& at) {
        return std::pair(at.isPeak, at.matches.empty() ? 0 : at.shareOf(at.matches.front().similarity));
    });
}

} // namespace

ScanArea::ScanArea(Document& document, Editing& editing, const PageLoader& pages, ReadingService& reading,
                   Teacher& teacher, QWidget* parent)
    : QWidget(parent), m_document(document), m_editing(editing), m_pages(pages), m_reading(reading), m_teacher(teacher),
      m_view(new ScanView(this)), m_strip(new widgets::LineStrip(this)),
      m_profile(new widgets::ProfilePlot(*m_view, this)), m_similarity(new widgets::SimilarityPlot(*m_view, this)),
      m_grid(new QGridLayout(this))
{
    m_grid->setContentsMargins({});
    m_grid->setSpacing(1);
    m_strip->hide();
    arrange(false);
    showPage();

    connect(&pages, &PageLoader::changed, this, &ScanArea::showPage);
    connect(&reading, &ReadingService::diagnosticsChanged, this, &ScanArea::showDiagnostics);
    connect(&document, &Document::currentChanged, this, [this] {
        m_view->setScan(m_document.currentScan(), m_document.selection(), m_document.selectedRegions());
        m_view->setUnread(toQRect(m_document.selectedUnread().value_or(cv::Rect())));
        const Region* region = m_document.currentRegion();
        const bool read = region != nullptr && !region->lines.empty();
        arrange(read ? isVertical(
                           region->lines[region->isLaidOut() ? std::max(m_document.selection().line, 0) : 0].direction)
                     : m_vertical);
        if (m_onPage)
            m_strip->showLine(toQRect(areaOf(m_document.examinedRegion(), m_document.currentScan()->size)), m_vertical,
                              restingPoint());
        showPlots(m_plotsWanted);
        pointAt({});
    });
    connect(&teacher, &Teacher::cropChanged, this, [this] {
        const auto& crop = m_teacher.crop();
        m_view->setCrop(crop ? toQRect(crop->box) : QRect());
    });

    connect(m_view, &ScanView::pointed, this, [this](QPointF point) { pointAt(point); });
    connect(m_view, &ScanView::pointerLeft, this, [this] { pointAt({}); });
    connect(m_strip, &widgets::LineStrip::pointed, this, [this](QPointF point) { pointAt(point); });
    connect(m_strip, &widgets::LineStrip::pointerLeft, this, [this] { pointAt({}); });
    connect(m_view, &ScanView::picked, &document, &Document::select);
    connect(m_view, &ScanView::unreadPicked, this,
            [this](const QRect& box) { m_document.selectUnread(toCvRect(box)); });
    connect(m_view, &ScanView::regionToggled, this, [this](int region) {
        std::set<int> regions = m_document.selectedRegions();
        if (!regions.insert(region).second && regions.size() > 1)
            regions.erase(region);
        m_document.selectRegions(regions, regions.contains(region) ? region : *regions.begin());
    });
    connect(&editing, &Editing::wentToDoubtful, this, &ScanArea::revealSelection);
    connect(m_view, &ScanView::drawn, this, &ScanArea::useTool);
    connect(m_view, &ScanView::adjusted, this, [this](const QRect& box) { m_editing.adjustSelection(toCvRect(box)); });
    connect(m_similarity, &widgets::SimilarityPlot::pointed, this, [this](double along) {
        pointAt(m_vertical ? QPointF(m_point.x(), along) : QPointF(along, m_point.y()), Aim::Bar);
    });
    connect(m_similarity, &widgets::SimilarityPlot::pointerLeft, this, [this] { pointAt({}); });
}

void ScanArea::showPlots(bool wanted)
{
    m_plotsWanted = wanted;
    m_profile->setVisible(wanted && m_document.showsPlots());
    m_similarity->setVisible(wanted && m_document.showsPlots());
    m_strip->setVisible(wanted && m_onPage);
}

void ScanArea::enlargePlots(bool enlarged)
{
    m_profile->setEnlarged(enlarged);
    m_similarity->setEnlarged(enlarged);
}

void ScanArea::revealSelection()
{
    m_revealing = m_view->imageRect().isEmpty();
    m_view->revealSelection();
}

void ScanArea::showPage()
{
    const PageLoader::Page& page = m_pages.page();
    m_view->setImage(page.levels);
    m_strip->setImage(page.levels);
    if (m_revealing)
        revealSelection();
    if (m_document.scanCount() == 0)
        m_view->setHint(tr("Drop scans or a folder here, paste an image, or choose File ▸ Open."));
    else
        m_view->setHint(page.failure.isEmpty() ? tr("Opening…") : tr("This scan cannot be shown."));
}

void ScanArea::arrange(bool vertical)
{
    const Region* region = m_document.currentRegion();
    const bool onPage = region != nullptr && region->isLaidOut() && !region->lines.empty();
    if (m_vertical == vertical && m_onPage == onPage && m_grid->count() > 0)
        return;
    m_vertical = vertical;
    m_onPage = onPage;
    for (QWidget* widget : std::initializer_list<QWidget*>{m_view, m_strip, m_profile, m_similarity})
        m_grid->removeWidget(widget);
    widgets::AlignedPlot* below = m_similarity;
    widgets::AlignedPlot* beside = m_profile;
    if (vertical)
        std::swap(below, beside);
    below->setOrientation(Qt::Horizontal);
    beside->setOrientation(Qt::Vertical);
    widgets::ImageView* aligned = onPage ? static_cast<widgets::ImageView*>(m_strip) : m_view;
    below->alignWith(*aligned);
    beside->alignWith(*aligned);
    const int row = onPage && !vertical ? 1 : 0;
    const int column = onPage && vertical ? 1 : 0;
    if (onPage)
        m_grid->addWidget(m_view, 0, 0, vertical ? 2 : 1, vertical ? 1 : 2);
    m_grid->addWidget(aligned, row, column);
    m_grid->addWidget(below, row + 1, column);
    m_grid->addWidget(beside, row, column + 1);
}

void ScanArea::showDiagnostics()
{
    m_similarity->setLine(nullptr, {}, {});
    m_diagnostics = m_reading.diagnostics();
    if (m_diagnostics.trace)
        arrange(isVertical(m_diagnostics.trace->profiles.direction));
    m_view->setPreview(toQRect(m_diagnostics.area), toQImage(m_diagnostics.picture));
    m_profile->setTrace(m_diagnostics.trace, m_vertical ? m_diagnostics.area.x : m_diagnostics.area.y);
    pointAt({});
}

QPointF ScanArea::restingPoint() const
{
    if (const Character* selected = m_document.currentCharacter())
        return toQRectF(selected->box).center();
    const Region* region = m_document.currentRegion();
    return toQRectF(region != nullptr && !region->lines.empty() ? region->lines.front().characters.front().box
                                                                : m_diagnostics.area)
        .center();
}

void ScanArea::pointAt(std::optional<QPointF> inImage, Aim aim)
{
    if (!m_diagnostics.trace) {
        m_view->setWindows({}, {});
        m_strip->setWindow({});
        return emit windowShown(nullptr, {});
    }
    m_point = inImage.value_or(restingPoint());
    const QPointF origin = toQRect(m_diagnostics.area).topLeft();
    auto [line, window] = nearestWindow(*m_diagnostics.trace, m_point - origin);
    constexpr std::ptrdiff_t RestingReach = 4;
    // Snap to a nearby peak, since a peak is one bar wide and hard to point at.
    if (window != nullptr && (!inImage || (aim == Aim::Character && peakNear(*line, window, 1)->isPeak)))
        window = peakNear(*line, window, inImage ? 1 : RestingReach);
    m_similarity->setLine(line, origin, line != nullptr ? charactersAlong(*line) : std::vector<Character>());
    m_similarity->setPointed(window);
    m_strip->setWindow(window != nullptr ? toQRectF(window->box).translated(origin) : QRectF());
    const QRectF observed = followWithProfile(m_point - origin).translated(origin);
    m_view->setWindows(inImage && window != nullptr ? toQRectF(window->box).translated(origin) : QRectF(), observed);
    emit windowShown(window, window != nullptr ? m_similarity->textAt(*window) : QString());
}

/// Returns the observation window, in the area.
QRectF ScanArea::followWithProfile(QPointF inArea)
{
    const Profiles& profiles = m_diagnostics.trace->profiles;
    const double wanted = (m_vertical ? inArea.y() : inArea.x()) - profiles.windowWidth / 2.0;
    const int position = std::clamp(qRound(wanted / profiles.step), 0, profiles.projection.rows - 1);
    m_profile->setPosition(position);
    const int start = position * profiles.step;
    return m_vertical ? QRectF(0, start, profiles.projection.cols, profiles.windowWidth)
                      : QRectF(start, 0, profiles.windowWidth, profiles.projection.cols);
}

std::vector<Character> ScanArea::charactersAlong(const TracedLine& line) const
{
    const Region* region = m_document.currentRegion();
    if (region == nullptr)
        return {};
    // On a page the curve belongs to the selected line. Otherwise it belongs to the line that it covers most.
    if (region->isLaidOut())
        return region->lines[std::max(m_document.selection().line, 0)].characters;
    const auto covered = [&](const Line& read) {
        return std::ranges::count_if(read.characters, [&](const Character& character) {
            const cv::Point2f middle = centreOf(character.box - m_diagnostics.area.tl());
            return std::ranges::any_of(line, [&](const TracedWindow& window) { return window.box.contains(middle); });
        });
    };
    const auto best = std::ranges::max_element(region->lines, {}, covered);
    return best != region->lines.end() && 2 * covered(*best) > std::ssize(best->characters) ? best->characters
                                                                                            : std::vector<Character>();
}

void ScanArea::useTool(ScanView::Tool tool, const QRect& box)
{
    if (tool == ScanView::Tool::Region)
        m_editing.addRegion(toCvRect(box));
    else if (tool == ScanView::Tool::Teach)
        m_teacher.startCrop(toCvRect(box));
    else {
        m_editing.addBox(toCvRect(box));
        m_teacher.proposeReading();
    }
}

} // namespace midashi::gui
