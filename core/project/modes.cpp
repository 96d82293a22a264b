#include "core/project/modes.h"

#include "core/forms/form_reader.h"
#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/layout/headline_finder.h"
#include "core/layout/title_page.h"
#include "core/numerals/numeral_reader.h"
#include "core/structure/letter_reader.h"
#include "core/support/parallel.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// Paints over the four corners that the largest rectangle of this slope leaves.
void maskCorners(cv::Mat& picture, float slope)
{
    const cv::Size2f size = picture.size();
    const float tilt = std::abs(slope);
    // The rectangle's sides, as far as they reach along the axes.
    const float width = (size.width - tilt * size.height) / (1 - tilt * tilt);
    const float height = size.height - tilt * width;
    if (width <= 0 || height <= 0)
        return;
    std::array<cv::Point, 4> corners = {cv::Point2f(size.width - width, 0), cv::Point2f(size.width, tilt * width),
                                        cv::Point2f(width, size.height), cv::Point2f(0, height)};
    for (cv::Point& corner : corners)
        corner.y = slope < 0 ? picture.rows - corner.y : corner.y;
    cv::Mat1b outside(picture.size(), 255);
    cv::fillConvexPoly(outside, corners, 0);
    picture.setTo(edgeColour(picture), outside);
}

RegionSettings regionAround(const LineFrame& line, cv::Size page)
{
    LineFrame frame = line.extended(0.2F);
    const cv::Point2f half = frame.across() * (0.62F * frame.size);
    const cv::Rect box =
        cv::boundingRect(std::array{frame.start - half, frame.start + half, frame.end - half, frame.end + half});
    const cv::Point2f along = frame.along();
    const float slope = isVertical(frame.direction) ? -along.x / along.y : along.y / along.x;
    const bool tilted = std::abs(slope) * frame.length() > 0.15F * frame.size && std::abs(slope) < 0.5F;
    // A horizontal line may yet turn out to run right to left.
    return {.box = clampedTo(page, box),
            .direction = isVertical(frame.direction) ? std::optional(frame.direction) : std::nullopt,
            .slope = tilted && box == clampedTo(page, box) ? slope : 0};
}

Reading readPage(const cv::Mat& page, const Knowledge& knowledge, const ReadOptions& options,
                 const std::stop_token& stop)
{
    const auto read = [&](const RegionSettings& region) -> std::vector<Line> {
        if (options.direction && isVertical(*options.direction) != region.direction.has_value())
            return {};
        const ReadOptions own{
            options.engine, region.direction ? region.direction : options.direction, {}, 0, options.reject};
        return shifted(readHeadline(pictureOf(page, region), knowledge, own, stop).lines,
                       areaOf(region, page.size()).tl());
    };
    Reading reading;
    for (std::vector<Line>& lines : mapInParallel(headlineRegions(page, knowledge, stop), read))
        std::ranges::move(lines, std::back_inserter(reading.lines));
    return reading;
}

} // namespace

cv::Mat pictureOf(const cv::Mat& page, const RegionSettings& settings)
{
    const cv::Rect area = areaOf(settings, page.size());
    if (!settings.box || area.empty())
        return area.empty() ? cv::Mat() : page;
    // A copy, because OpenCV's filters would look past the edge of a view.
    cv::Mat picture = page(area).clone();
    if (settings.slope != 0)
        maskCorners(picture, settings.slope);
    return picture;
}

Structure structureOf(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                      const std::stop_token& stop)
{
    const cv::Mat picture = pictureOf(page, settings);
    return extractStructure(settings.level ? cv::Mat(binarised(picture, *settings.level)) : picture, knowledge,
                            {.engine = engine, .theta = settings.theta}, stop);
}

std::vector<RegionSettings> headlineRegions(const cv::Mat& page, const Knowledge& knowledge,
                                            const std::stop_token& stop)
{
    if (!knowledge.networks)
        throw std::invalid_argument("finding headlines needs the networks");
    std::vector<RegionSettings> regions;
    for (const LineFrame& line : findHeadlines(page, *knowledge.networks, stop))
        regions.push_back(regionAround(line, page.size()));
    return regions;
}

Reading readAs(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
               const NumeralGuidance& guidance, const std::stop_token& stop)
{
    if (mode == Mode::Headline && !options.structure)
        return readHeadline(image, knowledge, options, stop);
    const cv::Mat picture = options.level ? cv::Mat(binarised(image, *options.level)) : image;
    switch (mode) {
    case Mode::Numerals:
        return readNumerals(picture, knowledge, {options.engine, options.reject, options.trace, guidance}, stop);
    case Mode::Letters:
        return readLetters(picture, knowledge, options, stop);
    case Mode::Page:
        return readPage(picture, knowledge, options, stop);
    case Mode::Title:
        return readTitlePage(picture, knowledge, options, stop);
    case Mode::Form:
        return readForm(picture, knowledge, options, stop);
    case Mode::Headline:
        break;
    }
    const Structure structure =
        extractStructure(picture, knowledge, {.engine = options.engine, .theta = options.theta}, stop);
    return readHeadline(structure.resultInPlace(picture.size()), knowledge, options, stop);
}

Reading readRegion(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                   bool trace, const std::stop_token& stop)
{
    const cv::Mat picture = pictureOf(page, settings);
    if (picture.empty())
        return {};
    const ReadOptions options{engine, settings.direction, settings.level, settings.windowWidth, 0,
                              trace,  settings.structure, settings.theta};
    Reading reading = readAs(settings.mode, picture, knowledge, options, settings.guidance, stop);
    const cv::Point corner = areaOf(settings, page.size()).tl();
    reading.lines = shifted(std::move(reading.lines), corner);
    if (reading.filing)
        for (auto& outline : reading.filing->outlines)
            for (cv::Point& point : outline)
                point += corner;
    return reading;
}

} // namespace midashi
