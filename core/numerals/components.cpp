#include "core/numerals/components.h"

#include "core/image/pixels.h"
#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

#include <deque>

namespace midashi {
namespace {

/// Assigns the pixels under a cut to the first piece that grows into them, or else to a new piece.
int handOutCutPixels(const cv::Mat1b& ink, cv::Mat1i& labels, int count)
{
    const std::vector<cv::Point> lost = pixelsOf(ink & (labels == 0));
    std::deque<cv::Point> waiting(lost.begin(), lost.end());
    for (std::size_t idle = 0; !waiting.empty(); waiting.pop_front()) {
        const cv::Point at = waiting.front();
        const cv::Rect around = grown({at, cv::Size(1, 1)}, 1) & boundsOf(labels);
        int highest = 0;
        for (int y = around.y; y < around.br().y; ++y)
            highest = std::max(highest, *std::max_element(labels[y] + around.x, labels[y] + around.br().x));
        labels(at) = idle > waiting.size() ? count++ : highest;
        idle = labels(at) == 0 ? idle + 1 : 0;
        if (labels(at) == 0)
            waiting.push_back(at);
    }
    return count;
}

} // namespace

std::vector<Component> componentsOf(const cv::Mat1b& ink)
{
    std::vector<Contour> contours;
    std::vector<cv::Vec4i> tree;
    cv::findContours(ink, contours, tree, cv::RETR_CCOMP, cv::CHAIN_APPROX_NONE);
    std::vector<Component> components;
    for (std::size_t i = 0; i < contours.size(); ++i) {
        // The tree's entries are the next sibling, the previous one, the first child and the parent.
        if (tree[i][3] >= 0)
            continue;
        Component& component = components.emplace_back(Component{contours[i], {}, cv::boundingRect(contours[i])});
        for (int loop = tree[i][2]; loop >= 0; loop = tree[loop][0])
            component.loops.push_back(contours[loop]);
    }
    std::ranges::stable_sort(components, {}, [](const Component& component) { return component.box.x; });
    return components;
}

float strokeWidthOf(const cv::Mat1b& ink, const std::vector<Component>& components)
{
    double length = 1;
    for (const Component& component : components) {
        length += cv::arcLength(component.outer, true);
        for (const Contour& loop : component.loops)
            length += cv::arcLength(loop, true);
    }
    return static_cast<float>(2 * cv::countNonZero(ink) / length);
}

std::vector<Piece> separate(const cv::Mat1b& ink, const std::vector<Cut>& cuts)
{
    cv::Mat1i components;
    cv::connectedComponents(ink, components);
    cv::Mat1b parted = ink.clone();
    // Only a 4-connected line separates 8-connected ink.
    for (const Cut& cut : cuts)
        cv::line(parted, cut.upper, cut.lower, 0, 1, cv::LINE_4);
    cv::Mat1i labels;
    const int count = cv::connectedComponents(parted, labels);
    std::vector<Piece> pieces(handOutCutPixels(ink, labels, count) - 1);
    for (const cv::Point pixel : pixelsOf(ink))
        pieces[labels(pixel) - 1].pixels.push_back(pixel);
    for (Piece& piece : pieces) {
        piece.box = cv::boundingRect(piece.pixels);
        piece.component = components(piece.pixels.front());
    }
    return pieces;
}

} // namespace midashi
