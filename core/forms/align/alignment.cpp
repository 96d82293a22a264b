#include "core/forms/align/alignment.h"

#include "core/forms/align/overlay.h"
#include "core/image/resample.h"
#include "core/support/error.h"
#include "core/tables/frames.h"

#include <opencv2/imgproc.hpp>

#include <span>

namespace midashi {
namespace {

/// The minimum fraction of the form's frames that must be found. Handwriting across a rule spoils some.
constexpr double LeastFramesFound = 0.45;
/// The minimum fraction of the preprinted text in the form's frames that must lie on the scan's ink.
constexpr double LeastPrintFound = 0.88;
/// Below this fraction, the alignment by frames counts as inexact.
constexpr double ExactPrintFound = 0.985;
constexpr std::size_t MostSeeds = 10;
constexpr std::size_t FewFrames = 10;

using Pairs = std::vector<std::pair<cv::Rect2f, cv::Rect2f>>;

cv::Point2f mapped(const cv::Matx23f& transform, cv::Point2f point)
{
    return transform * cv::Vec3f(point.x, point.y, 1);
}

/// Pairs each frame of the form with the page's frame that the transform maps it to.
Pairs matching(const Form& form, const std::vector<cv::Rect>& found, const cv::Matx23f& toPage, float tolerance)
{
    Pairs pairs;
    for (const Frame& frame : form.frames) {
        const cv::Point2f start = mapped(toPage, frame.box.tl());
        const cv::Point2f end = mapped(toPage, frame.box.br());
        const double wanted = start.x + 0.1 * start.y;
        for (auto box = std::ranges::lower_bound(found, wanted - 2 * tolerance, {}, orderOf);
             box != found.end() && orderOf(*box) < wanted + 2 * tolerance; ++box) {
            if (cv::norm(cv::Point2f(box->tl()) - start) < tolerance &&
                cv::norm(cv::Point2f(box->br()) - end) < tolerance) {
                pairs.emplace_back(frame.box, *box);
                break;
            }
        }
    }
    return pairs;
}

/// The least-squares affine transform between the frames' corners.
cv::Matx23f fitted(const Pairs& pairs)
{
    cv::Matx33d normal;
    cv::Matx32d products;
    for (const auto& [from, to] : pairs) {
        for (const cv::Point2f corner : {cv::Point2f(0, 0), cv::Point2f(1, 0), cv::Point2f(0, 1), cv::Point2f(1, 1)}) {
            const cv::Vec3d source(from.x + corner.x * from.width, from.y + corner.y * from.height, 1);
            normal += source * source.t();
            products += source * cv::Matx12d(to.x + corner.x * to.width, to.y + corner.y * to.height);
        }
    }
    return normal.solve(products, cv::DECOMP_SVD).t();
}

/// Tries each of the form's largest frames against each similar frame of the page, and keeps the hypothesis with the
/// most matches.
Pairs bestMatching(const Form& form, const std::vector<cv::Rect>& found)
{
    std::vector<cv::Rect2f> seeds;
    std::ranges::transform(form.frames, std::back_inserter(seeds), &Frame::box);
    std::ranges::stable_sort(seeds, std::greater(), &cv::Rect2f::area);
    seeds.resize(std::min(seeds.size(), MostSeeds));
    Pairs best;
    for (const cv::Rect2f& seed : seeds) {
        for (const cv::Rect2f box : found) {
            const float scale = (box.width + box.height) / (seed.width + seed.height);
            if (scale < 0.4F || scale > 2.5F || std::abs(scale * seed.height - box.height) > 6 + 0.04F * box.height)
                continue;
            const cv::Point2f shift = centreOf(box) - centreOf(seed) * scale;
            Pairs pairs = matching(form, found, {scale, 0, shift.x, 0, scale, shift.y}, 18);
            // One frame gives the scale only roughly, so the match grows outwards from it.
            for (std::size_t before = 0; pairs.size() > std::max(before, best.size() / 4);) {
                before = pairs.size();
                pairs = matching(form, found, fitted(pairs), 14);
            }
            if (pairs.size() > best.size())
                best = std::move(pairs);
        }
    }
    return best;
}

/// Adds each vertical stack of frames as one frame. A line drawn across a field splits it, and so does a rule that the
/// blank form lacked.
std::vector<cv::Rect> withStacks(const std::vector<cv::Rect>& frames)
{
    constexpr int Tolerance = 8;
    constexpr int ThickestRule = 25;
    std::vector<cv::Rect> all = frames;
    for (cv::Rect stack : frames) {
        const auto isNext = [&](const cv::Rect& other) {
            return std::abs(other.x - stack.x) < Tolerance && std::abs(other.width - stack.width) < Tolerance &&
                   other.y >= stack.br().y && other.y < stack.br().y + ThickestRule;
        };
        for (auto next = frames.begin(); (next = std::ranges::find_if(frames, isNext)) != frames.end();)
            all.push_back(stack |= *next);
    }
    std::ranges::stable_sort(all, {}, orderOf);
    return all;
}

/// Whether the blank has a rule on each side of the frame.
bool isRuled(const Frame& frame, const cv::Mat1b& blank)
{
    constexpr int Reach = 6;
    const cv::Rect& box = frame.box;
    const auto isRule = [&](cv::Point from, cv::Point to) {
        const cv::Rect strip = grown({from, to}, Reach) & boundsOf(blank);
        return 2 * cv::countNonZero(blank(strip)) > std::max(strip.width, strip.height);
    };
    return frame.cells == 1 && isRule(box.tl(), {box.br().x, box.y}) && isRule(box.tl(), {box.x, box.br().y}) &&
           isRule({box.x, box.br().y}, box.br()) && isRule({box.br().x, box.y}, box.br());
}

/// The fraction of the form's preprint that is found in `ink`: of the text in its frames, or if there is none, of all
/// its ink.
double shareOfPrintFound(const Form& form, const cv::Mat1b& ink)
{
    std::vector<cv::Rect> boxes;
    for (const Frame& frame : form.frames)
        std::ranges::transform(frame.printed, std::back_inserter(boxes), &Printed::box);
    if (boxes.empty())
        boxes = {boundsOf(form.blank)};
    double printed = 1;
    double found = 1;
    for (const cv::Rect& box : boxes) {
        cv::Mat1b near;
        cv::dilate(ink(box), near, cv::Mat1b::ones(3, 3));
        printed += cv::countNonZero(form.blank(box));
        found += cv::countNonZero(form.blank(box) & near);
    }
    return found / printed;
}

/// The number of pixels by which the form's characters clearly differ from the scan, outside its frames too: forms with
/// the same grid may differ in only one character of the title.
int differenceInPrint(const Form& form, const cv::Mat1b& ink)
{
    constexpr int LargestCharacter = 160;
    constexpr int LeastArea = 30;
    const auto apartFrom = [](const cv::Mat1b& mask) {
        cv::Mat1b near;
        cv::dilate(mask, near, cv::Mat1b::ones(5, 5));
        return cv::Mat1b(~near);
    };
    cv::Mat1b added = ink & apartFrom(form.blank);
    for (const Frame& frame : form.frames)
        added(frame.box) = 0;
    const cv::Mat1b differs = added | (form.blank & apartFrom(ink));
    std::vector<std::vector<cv::Point>> pieces;
    cv::findContours(withoutSpecks(form.blank, LeastArea), pieces, cv::RETR_LIST, cv::CHAIN_APPROX_SIMPLE);
    int difference = 0;
    for (const std::vector<cv::Point>& piece : pieces) {
        const cv::Rect box = cv::boundingRect(piece);
        if (std::max(box.width, box.height) > LargestCharacter)
            continue;
        const int pixels = cv::countNonZero(differs(box));
        difference += 8 * pixels > cv::countNonZero(form.blank(box)) ? pixels : 0;
    }
    return difference;
}

struct FormMatch {
    const Form* form = nullptr;
    Overlay overlay;
    /// The page's ink, warped into the form's coordinates.
    cv::Mat1b ink;
    double printFound = 0;
    /// Prefers a whole form to another that is only a part of it, since the whole explains more of the page.
    double framesExplained = 0;

    double fit() const { return printFound + 0.1 * framesExplained; }

    /// Adopts the other alignment if it matches more of the preprint.
    void attempt(const std::optional<Overlay>& other, const cv::Mat1b& pageInk)
    {
        if (!other)
            return;
        const cv::Mat1b pulled = other->pulled(pageInk, form->blank.size(), 0) > 100;
        if (const double found = shareOfPrintFound(*form, pulled); found > printFound)
            *this = {form, *other, pulled, found, framesExplained};
    }
};

FormMatch byFrames(const Form& form, const std::vector<cv::Rect>& found, const cv::Mat1b& ink)
{
    const auto ruled =
        std::ranges::count_if(form.frames, [&](const Frame& frame) { return isRuled(frame, form.blank); });
    const double needed = LeastFramesFound * static_cast<double>(ruled);
    Pairs pairs = bestMatching(form, found);
    // In a form with many frames, a few split ones do not matter.
    if (static_cast<double>(pairs.size()) < needed && form.frames.size() <= FewFrames)
        pairs = bestMatching(form, withStacks(found));
    FormMatch match{&form};
    if (pairs.empty() || static_cast<double>(pairs.size()) < needed)
        return match;
    const cv::Matx23f affine = fitted(pairs);
    cv::Matx33d toPage = cv::Matx33d::eye();
    std::ranges::copy(affine.val, toPage.val);
    match.framesExplained = static_cast<double>(pairs.size()) / static_cast<double>(found.size());
    match.attempt(Overlay{toPage, {}}, ink);
    return match;
}

const FormMatch& bestOf(const std::vector<FormMatch>& matches)
{
    constexpr double Close = 0.05;
    constexpr double CostOfPixel = Close / 100;
    const FormMatch& best = *std::ranges::max_element(matches, {}, &FormMatch::fit);
    const auto isClose = [&](const FormMatch& match) { return match.fit() >= best.fit() - Close; };
    if (std::ranges::count_if(matches, isClose) == 1)
        return best;
    std::vector<double> fits;
    std::ranges::transform(matches, std::back_inserter(fits), [&](const FormMatch& match) {
        return isClose(match) ? match.fit() - CostOfPixel * differenceInPrint(*match.form, match.ink)
                              : std::numeric_limits<double>::lowest();
    });
    return matches[std::ranges::max_element(fits) - fits.begin()];
}

} // namespace

std::optional<Aligned> identify(const cv::Mat1b& page, const std::vector<std::shared_ptr<const Form>>& forms,
                                const std::stop_token& stop)
{
    const FormPicture picture = formPictureOf(page);
    const std::vector<cv::Rect> found = findFrames(rulesOf(picture));
    std::vector<FormMatch> matches;
    for (const auto& form : forms) {
        throwIfCancelled(stop);
        matches.push_back(byFrames(*form, found, picture.ink));
    }
    const auto isExact = [](const FormMatch& match) { return match.printFound >= ExactPrintFound; };
    const auto isFound = [](const FormMatch& match) { return match.printFound >= LeastPrintFound; };
    for (FormMatch& match : std::ranges::any_of(matches, isExact) ? std::span<FormMatch>() : matches)
        if (!match.ink.empty())
            match.attempt(overlayOf(match.form->blank, picture.ink, match.overlay.toPage, true), picture.ink);
    for (FormMatch& match : std::ranges::any_of(matches, isFound) ? std::span<FormMatch>() : matches) {
        for (const cv::Matx33d& place : roughPlacesOf(match.form->blank, picture)) {
            throwIfCancelled(stop);
            if (!isFound(match))
                match.attempt(overlayOf(match.form->blank, picture.ink, place, false), picture.ink);
        }
    }
    std::erase_if(matches, std::not_fn(isFound));
    if (matches.empty())
        return {};
    const FormMatch& best = bestOf(matches);
    const cv::Matx33f toPage = best.overlay.toPage;
    return Aligned{best.form,
                   {best.overlay.pulled(picture.grey, best.form->blank.size(), 255), best.ink},
                   toPage.get_minor<2, 3>(0, 0),
                   {toPage(2, 0), toPage(2, 1), toPage(2, 2)}};
}

} // namespace midashi
