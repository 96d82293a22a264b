#include "core/layout/titles/title_page.h"

#include "core/image/resample.h"
#include "core/layout/titles/class_matcher.h"
#include "core/layout/titles/row_labels.h"

namespace midashi {

Reading readTitlePage(const cv::Mat& page, const Knowledge& knowledge, const ReadOptions& options,
                      const std::stop_token& stop)
{
    PageRows rows(page, knowledge, stop);
    std::optional<FoundFields> found;
    const auto tryClasses = [&](bool builtIn) {
        for (const auto& layout : knowledge.layouts)
            if (!found && layout->builtIn == builtIn)
                found = matchClass(*layout, rows);
    };
    tryClasses(false);
    if (!found) {
        rows.takeMainDirection();
        found = labelRows(rows, knowledge);
    }
    // The built-in descriptions are of horizontal pages.
    if (!rows.areVertical())
        tryClasses(true);
    Filing filing{.titlePage = true};
    Reading reading;
    if (found) {
        filing.documentClass = found->documentClass;
        for (const FoundField& field : found->fields) {
            filing.fields.push_back(field.rule.name);
            std::ranges::move(linesOf(field, rows), std::back_inserter(reading.lines));
        }
    }
    reading.filing = std::move(filing);
    for (Line& line : reading.lines)
        for (Character& character : line.characters)
            character.box = enclosing(rows.inInput(character.box));
    finish(reading.lines, page.size(), options.reject);
    return reading;
}

} // namespace midashi
