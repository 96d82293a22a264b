#include "core/forms/alignment.h"

#include "core/forms/frames.h"
#include "core/image/resample.h"
#include "core/support/error.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// Handwriting across a rule spoils some frames, but this share must be found.
constexpr double LeastFramesFound = 0.45;
/// The share of the text printed in the form's frames that must lie on ink.
constexpr double LeastPrintFound = 0.88;
constexpr std::size_t MostSeeds = 10;
constexpr std::size_t FewFrames = 10;

using Pairs = std::vector<std::pair<cv::Rect2f, cv::Rect2f>>;

cv::Point2f mapped(const cv::Matx23f& transform, cv::Point2f point)
{
    return transform * cv::Vec3f(point.x, point.y, 1);
}

/// The frames of a page are sorted by this, which narrows the search.
double sortKeyOf(const cv::Rect& box)
{
    return box.x + 0.1 * box.y;
}

/// Each frame of the form, with the frame of the page that the transform puts it on.
Pairs matching(const Form& form, const std::vector<cv::Rect>& found, const cv::Matx23f& toPage, float tolerance)
{
    Pairs pairs;
    for (const Frame& frame : form.frames) {
        const cv::Point2f start = mapped(toPage, frame.box.tl());
        const cv::Point2f end = mapped(toPage, frame.box.br());
        const double wanted = start.x + 0.1 * start.y;
        for (auto box = std::ranges::lower_bound(found, wanted - 2 * tolerance, {}, sortKeyOf);
             box != found.end() && sortKeyOf(*box) < wanted + 2 * tolerance; ++box) {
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

/// Lays each of the form's largest frames on each like frame of the page, and keeps the guess that most agree with.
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

/// Also each stack of frames as one. A line drawn across a field parts it, and so does a rule that the blank lacked.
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
    std::ranges::stable_sort(all, {}, sortKeyOf);
    return all;
}

cv::Mat1b warped(const cv::Mat1b& page, const cv::Matx23f& toPage, cv::Size size, int border)
{
    cv::Mat1b result;
    cv::warpAffine(page, result, toPage, size, cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_CONSTANT, border);
    return result;
}

double shareOfPrintFound(const Form& form, const cv::Mat1b& ink)
{
    double printed = 1;
    double found = 1;
    for (const Frame& frame : form.frames) {
        for (const Printed& character : frame.printed) {
            cv::Mat1b near;
            cv::dilate(ink(character.box), near, cv::Mat1b::ones(3, 3));
            printed += cv::countNonZero(form.blank(character.box));
            found += cv::countNonZero(form.blank(character.box) & near);
        }
    }
    return found / printed;
}

/// The pixels by which the form's characters clearly differ from the scan, outside its frames too: forms of one grid
/// may differ in no more than a character of the title.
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

struct Rival {
    Aligned aligned;
    double fit = 0;
};

Aligned bestOf(std::vector<Rival> rivals)
{
    constexpr double Close = 0.05;
    constexpr double CostOfPixel = Close / 100;
    const double best = std::ranges::max_element(rivals, {}, &Rival::fit)->fit;
    std::erase_if(rivals, [best](const Rival& rival) { return rival.fit < best - Close; });
    if (rivals.size() > 1)
        for (auto& [aligned, fit] : rivals)
            fit -= CostOfPixel * differenceInPrint(*aligned.form, aligned.picture.ink);
    return std::ranges::max_element(rivals, {}, &Rival::fit)->aligned;
}

} // namespace

std::optional<Aligned> identify(const cv::Mat1b& page, const std::vector<std::shared_ptr<const Form>>& forms,
                                const std::stop_token& stop)
{
    const FormPicture picture = formPictureOf(page);
    const std::vector<cv::Rect> found = findFrames(rulesOf(picture));
    std::vector<Rival> rivals;
    for (const auto& form : forms) {
        throwIfCancelled(stop);
        // A comb is one frame of the form and many of the page.
        const double needed =
            LeastFramesFound * static_cast<double>(std::ranges::count(form->frames, 1, &Frame::cells));
        Pairs pairs = bestMatching(*form, found);
        // Among the many frames of a larger form, a few that are parted do not matter.
        if (static_cast<double>(pairs.size()) < needed && form->frames.size() <= FewFrames)
            pairs = bestMatching(*form, withStacks(found));
        if (pairs.empty() || static_cast<double>(pairs.size()) < needed)
            continue;
        const cv::Matx23f toPage = fitted(pairs);
        const cv::Mat1b ink = warped(picture.ink, toPage, form->blank.size(), 0) > 100;
        const double printFound = shareOfPrintFound(*form, ink);
        // Of a form and a part of it, the whole explains more of the page.
        const double fit = printFound + 0.1 * static_cast<double>(pairs.size()) / static_cast<double>(found.size());
        if (printFound >= LeastPrintFound)
            rivals.push_back({{form.get(), {{}, ink}, toPage}, fit});
    }
    if (rivals.empty())
        return {};
    Aligned best = bestOf(std::move(rivals));
    best.picture.grey = warped(picture.grey, best.toPage, best.form->blank.size(), 255);
    return best;
}

} // namespace midashi
