#include "core/layout/level_page.h"

#include "core/layout/geometry/perspective.h"

namespace midashi {

LevelPage levelled(const cv::Mat& picture, CoarseLayout coarse, const PageNetwork& network, const std::stop_token& stop)
{
    // In degrees. The lines' own tilts take care of less.
    constexpr float NegligibleSkew = 1.7F;
    // A wrong guess, as from the stripes of a screen, leaves far less text to be seen.
    constexpr float LeastTextKept = 0.85F;
    std::vector<Sheet> sheets = sheetsOn(coarse.grey);
    const bool several = sheets.size() > 1;
    LevelPage page{RectifiedPage(picture), std::move(coarse)};
    const auto adopt = [&](RectifiedPage rectified) {
        CoarseLayout seen = coarseLayoutOf(rectified.image(), network, stop);
        const bool better = seen.textArea() > LeastTextKept * page.coarse.textArea();
        if (better)
            page = {std::move(rectified), std::move(seen)};
        return better;
    };
    if (several && adopt({picture, sheets}))
        return page;
    if (sheets.size() == 1 && std::abs(sheets.front().degrees) > NegligibleSkew)
        adopt({picture, std::move(sheets)});
    if (const std::optional<cv::Matx33f> correction = perspectiveCorrection(page.coarse.frames()))
        adopt(page.rectified.corrected(*correction));
    return page;
}

} // namespace midashi
