#include "core/pipeline/pipeline.h"

#include "core/pipeline/crop_modes.h"
#include "core/pipeline/line_regions.h"
#include "core/pipeline/page_modes.h"

namespace midashi {

Structure structureOf(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                      const std::stop_token& stop)
{
    const cv::Mat picture = pictureOf(page, settings);
    return extractStructure(atLevel(picture, settings.level), knowledge, {.engine = engine, .theta = settings.theta},
                            stop);
}

std::vector<RegionSettings> headlineRegions(const cv::Mat& page, const Knowledge& knowledge,
                                            const std::stop_token& stop)
{
    std::vector<RegionSettings> regions;
    for (const LineFrame& line : headlineFrames(page, knowledge, stop))
        regions.push_back(regionAround(line, page.size()));
    return regions;
}

Registration registerTurnedForm(const cv::Mat& blank, std::optional<Rotation> rotation, const Knowledge& knowledge,
                                const Progress& progress)
{
    const PageNetwork& network = pageNetworkOf(knowledge);
    const Rotation turn =
        rotation ? *rotation
                 : uprightRotation(blank, coarseLayoutOf(blank, network, progress.stop), knowledge, progress.stop);
    const cv::Mat upright = turned(blank, turn);
    Registration registration = registerForm(upright, knowledge, progress);
    registration.page.toInput =
        chained(turning(upright.size(), -turn).get_minor<2, 3>(0, 0), registration.page.toInput);
    return registration;
}

TextRole usualRole(Mode mode, const std::string& field)
{
    if (mode == Mode::Title && (field == "title" || field == "abstract"))
        return field == "title" ? TextRole::Headline : TextRole::Body;
    return traitsOf(mode).role;
}

Reading readAs(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
               const NumeralGuidance& guidance, const std::stop_token& stop)
{
    if (image.empty() || (image.type() != CV_8UC1 && image.type() != CV_8UC3))
        throw std::invalid_argument("readAs needs an 8-bit grey or RGB image");
    Reading reading = traitsOf(mode).read({image, knowledge, options, guidance, stop});
    if (!reading.layout)
        for (Line& line : reading.lines)
            line.role = roleGivenTo(turned(line.box(), image.size(), reading.rotation), options.roles)
                            .value_or(usualRole(mode, line.field));
    return reading;
}

Reading readRegion(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                   bool trace, const std::stop_token& stop)
{
    return readRegionWith(page, settings, knowledge, {.engine = engine, .trace = trace, .rotation = Rotation::None},
                          stop);
}

Reading readRegionWith(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge,
                       ReadOptions options, const std::stop_token& stop)
{
    const cv::Mat picture = pictureOf(page, settings);
    if (picture.empty())
        return {};
    const cv::Point corner = areaOf(settings, page.size()).tl();
    options.direction = settings.direction;
    options.level = settings.level;
    options.windowWidth = settings.windowWidth;
    options.structure = settings.structure;
    options.theta = settings.theta;
    options.roles = settings.roles;
    for (GivenRole& role : options.roles)
        role.box -= corner;
    return shiftedReading(readAs(settings.mode, picture, knowledge, options, settings.guidance, stop), corner);
}

} // namespace midashi
