#include "core/forms/read/choices.h"

#include "core/forms/register/content.h"
#include "core/image/resample.h"
#include "core/support/unicode.h"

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
        const bool awaitsWords = item.size() == 1 && isTickBox(item.front().text) && printed.box.y < centreOf(last).y;
        if (separator || (apart && !awaitsWords) || isTickBox(printed.text))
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
        std::vector<Character> words = items[i].characters;
        if (words.size() > 1 && isTickBox(words.front().text))
            words.erase(words.begin());
        for (std::size_t at = 0; at < words.size() && confidences[i] > 0; ++at) {
            const bool spaced = at == 0 || (isAscii(firstCodePoint(words[at].text)) &&
                                            5 * (words[at].box.x - words[at - 1].box.br().x) > words[at].box.height);
            chosen.characters.push_back(
                {isTickBox(words[at].text) ? "☑" : words[at].text, words[at].box, confidences[i], {}, {}, spaced});
        }
    }
    return {chosen};
}

} // namespace midashi
