#include "core/forms/read/choices.h"

#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {

std::vector<Line> choicesOf(const Frame& frame)
{
    std::vector<Line> items(1);
    for (const Printed& printed : frame.printed) {
        const std::vector<Character>& item = items.back().characters;
        const bool separator = printed.text == "・" || printed.text == "/";
        const cv::Rect last = item.empty() ? printed.box : item.back().box;
        const bool apart = printed.box.x - last.br().x > 0.8 * last.height || printed.box.y > centreOf(last).y;
        if (separator || apart || printed.text == "□")
            items.emplace_back();
        if (!separator)
            items.back().characters.push_back({printed.text, printed.box, 1});
    }
    std::erase_if(items, [](const Line& item) { return item.characters.empty(); });
    return items;
}

std::vector<Line> markedChoices(const Entry& entry, const Frame& frame)
{
    const std::vector<Line> items = choicesOf(frame);
    std::vector<std::vector<cv::Point>> marks;
    cv::findContours(dilated(entry.ink, 13), marks, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE, entry.corner);
    std::vector<float> confidences(items.size());
    for (const std::vector<cv::Point>& outline : marks) {
        const cv::Rect2f mark = cv::boundingRect(outline);
        const auto fit = [&](const Line& item) {
            const cv::Rect2f box = item.box();
            const float covered = (box & mark).area() / std::min(box.area(), mark.area());
            return covered - 0.05F *
                                 static_cast<float>(cv::norm(centreOf(item.characters.front().box) - centreOf(mark))) /
                                 box.height;
        };
        const auto best = std::ranges::max_element(items, {}, fit);
        const auto rivals =
            std::ranges::count_if(items, [&](const Line& item) { return fit(item) > fit(*best) - 0.25F; });
        float& confidence = confidences[best - items.begin()];
        confidence = std::max(confidence, fit(*best) > 0.1F && rivals == 1 ? 0.95F : 0.5F);
    }
    Line chosen;
    for (std::size_t i = 0; i < items.size(); ++i) {
        bool first = true;
        for (const Character& character : items[i].characters)
            if (confidences[i] > 0 && character.text != "□")
                chosen.characters.push_back(
                    {character.text, character.box, confidences[i], {}, {}, std::exchange(first, false)});
    }
    return {chosen};
}

} // namespace midashi
