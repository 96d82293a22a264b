#include "core/project/modes.h"

#include "core/forms/form_reader.h"
#include "core/image/colour.h"
#include "core/layout/headline_finder.h"
#include "core/project/auto_mode.h"
#include "core/project/crop_modes.h"
#include "core/project/line_regions.h"
#include "core/project/page_modes.h"
#include "core/project/turned_reading.h"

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

const Networks& networksOf(const Knowledge& knowledge)
{
    if (!knowledge.networks)
        throw std::invalid_argument("reading a page needs the networks");
    return *knowledge.networks;
}

/// A form is upright when it matches a registered one.
Reading readFormAnyWayUp(const cv::Mat& scan, const Knowledge& knowledge, const ReadOptions& options,
                         const std::stop_token& stop)
{
    const auto read = [&](Rotation rotation) {
        ReadOptions asItLies = options;
        asItLies.rotation = Rotation::None;
        return readTurned(scan, rotation,
                          [&](const cv::Mat& upright) { return readForm(upright, knowledge, asItLies, stop); });
    };
    const auto isRecognised = [](const Reading& reading) {
        return !reading.filing.value_or(Filing()).documentClass.empty();
    };
    Reading first = read(options.rotation.value_or(Rotation::None));
    if (!options.rotation && !isRecognised(first))
        for (const Rotation rotation : Turns)
            if (Reading other = read(rotation); isRecognised(other))
                return other;
    return first;
}

Reading readInMode(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                   const NumeralGuidance& guidance, const std::stop_token& stop)
{
    if (mode == Mode::Auto && knowledge.networks)
        return readCropOrPage(image, knowledge, options, stop);
    if (mode == Mode::Handwriting)
        return readCrop(Mode::Headline, image, forHandwriting(knowledge), options, guidance, stop);
    if (mode == Mode::Auto || mode == Mode::Headline || mode == Mode::Numerals || mode == Mode::Letters)
        return readCrop(mode == Mode::Auto ? Mode::Headline : mode, image, knowledge, options, guidance, stop);
    const cv::Mat picture = options.level ? cv::Mat(binarised(image, *options.level)) : image;
    if (mode == Mode::Form)
        return readFormAnyWayUp(picture, knowledge, options, stop);
    return readWholePage(mode, picture, glimpseOf(picture, networksOf(knowledge), stop), knowledge, options, stop);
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
    std::vector<RegionSettings> regions;
    for (const LineFrame& line : findHeadlines(page, networksOf(knowledge), stop))
        regions.push_back(regionAround(line, page.size()));
    return regions;
}

Registration registerTurnedForm(const cv::Mat& blank, std::optional<Rotation> rotation, const Knowledge& knowledge,
                                const Progress& progress)
{
    const Networks& networks = networksOf(knowledge);
    const Rotation turn =
        rotation ? *rotation
                 : uprightRotation(blank, glimpseOf(blank, networks, progress.stop), networks, progress.stop);
    const cv::Mat upright = turned(blank, turn);
    Registration registration = registerForm(upright, knowledge, progress);
    const auto back = [&](float x, float y) { return turned(cv::Point2f(x, y), upright.size(), -turn); };
    const cv::Point2f origin = back(0, 0);
    const cv::Point2f right = back(1, 0) - origin;
    const cv::Point2f down = back(0, 1) - origin;
    registration.page.toInput =
        chained({right.x, down.x, origin.x, right.y, down.y, origin.y}, registration.page.toInput);
    return registration;
}

TextRole usualRole(Mode mode, const std::string& field)
{
    if (mode == Mode::Title)
        return field == "title" ? TextRole::Headline : field == "abstract" ? TextRole::Body : TextRole::Other;
    if (mode == Mode::Handwriting)
        return TextRole::Body;
    return mode == Mode::Form || mode == Mode::Numerals ? TextRole::Other : TextRole::Headline;
}

Reading readAs(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
               const NumeralGuidance& guidance, const std::stop_token& stop)
{
    if (image.empty() || (image.type() != CV_8UC1 && image.type() != CV_8UC3))
        throw std::invalid_argument("readAs needs an 8-bit grey or RGB image");
    Reading reading = readInMode(mode, image, knowledge, options, guidance, stop);
    for (Line& line : reading.lines)
        if (line.block == 0)
            line.role = roleGivenTo(turned(line.box(), image.size(), reading.rotation), options.roles)
                            .value_or(usualRole(mode, line.field));
    return reading;
}

Reading readRegion(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                   bool trace, const std::stop_token& stop)
{
    return readTurnedRegion(page, settings, knowledge, engine, trace, Rotation::None, stop);
}

Reading readTurnedRegion(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                         bool trace, std::optional<Rotation> rotation, const std::stop_token& stop)
{
    const cv::Mat picture = pictureOf(page, settings);
    if (picture.empty())
        return {};
    const cv::Point corner = areaOf(settings, page.size()).tl();
    ReadOptions options{
        engine,         settings.direction, settings.level, settings.windowWidth, 0, trace, settings.structure,
        settings.theta, rotation,           settings.roles};
    for (GivenRole& role : options.roles)
        role.box -= corner;
    Reading reading = readAs(settings.mode, picture, knowledge, options, settings.guidance, stop);
    reading.lines = shifted(std::move(reading.lines), corner);
    if (reading.filing)
        for (auto& outline : reading.filing->outlines)
            for (cv::Point& point : outline)
                point += corner;
    return reading;
}

} // namespace midashi
