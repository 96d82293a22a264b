#include "core/io/store/version1.h"

#include "core/io/store/image_paths.h"
#include "core/pipeline/pipeline.h"
#include "core/project/removed_pages.h"

#include <nlohmann/json.hpp>

#include <QByteArray>

namespace midashi {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr const char* FormatName = "midashi-project";
constexpr int MostCoordinate = 1 << 20;

void require(bool holds)
{
    if (!holds)
        throw std::invalid_argument("value out of range");
}

const Json::array_t& arrayAt(const Json& json, const char* key)
{
    return json.at(key).get_ref<const Json::array_t&>();
}

template <class Enum>
Enum enumFrom(const Json& json)
{
    const auto value = named<Enum>(json.get<std::string>());
    require(value.has_value());
    return value.value_or(Enum{});
}

int numberFrom(const Json& json, int least, int most)
{
    require(json.is_number_integer() && json >= least && json <= most);
    return json.get<int>();
}

float floatFrom(const Json& json)
{
    require(std::abs(json.get<double>()) <= MostCoordinate);
    return json.get<float>();
}

cv::Rect boxFrom(const Json& json)
{
    const auto at = [&](std::size_t index, int least) { return numberFrom(json.at(index), least, MostCoordinate); };
    return {at(0, -MostCoordinate), at(1, -MostCoordinate), at(2, 1), at(3, 1)};
}

Alternative readingFrom(const Json& json)
{
    const auto optional = [&](const char* key) {
        return json.contains(key) ? std::optional(floatFrom(json[key])) : std::nullopt;
    };
    Alternative read{
        json.at("text"),
        floatFrom(json.at("confidence")),
        {optional("network"), optional("similarity"), optional("context").value_or(0), json.value("taught", false)}};
    require(!read.text.empty());
    return read;
}

Line lineFrom(const Json& json, Mode mode)
{
    Line line{enumFrom<Direction>(json.at("direction")), {}, json.value("field", "")};
    line.role = usualRole(mode, line.field);
    for (const Json& item : arrayAt(json, "chars")) {
        const Alternative read = readingFrom(item);
        Character character{read.text,        boxFrom(item.at("box")), read.confidence, {},
                            item.at("style"), item.at("afterSpace"),   read.evidence,   item.at("confirmed")};
        std::ranges::transform(arrayAt(item, "alternatives"), std::back_inserter(character.alternatives), readingFrom);
        line.characters.push_back(std::move(character));
    }
    require(!line.characters.empty());
    return line;
}

NumeralGuidance guidanceFrom(const Json& json)
{
    NumeralGuidance guidance;
    std::ranges::transform(arrayAt(json, "pinned"), std::back_inserter(guidance.pinned), boxFrom);
    if (json.contains("cuts")) {
        guidance.cuts.emplace();
        for (const Json& cut : arrayAt(json, "cuts"))
            guidance.cuts->emplace_back(cv::Point2f(floatFrom(cut.at(0)), floatFrom(cut.at(1))),
                                        cv::Point2f(floatFrom(cut.at(2)), floatFrom(cut.at(3))));
    }
    return guidance;
}

Filing filingFrom(const Json& json)
{
    Filing filing{json.at("class"), json.at("fields"), json.at("titlePage")};
    if (!json.contains("outlines"))
        return filing;
    for (const Json& corners : arrayAt(json, "outlines")) {
        const auto at = [&](std::size_t index) {
            return numberFrom(corners.at(index), -MostCoordinate, MostCoordinate);
        };
        filing.outlines.push_back({{{at(0), at(1)}, {at(2), at(3)}, {at(4), at(5)}, {at(6), at(7)}}});
    }
    require(filing.outlines.size() <= filing.fields.size());
    return filing;
}

Region regionFrom(const Json& json)
{
    Region region;
    RegionSettings& settings = region.settings;
    settings.mode = enumFrom<Mode>(json.at("mode"));
    settings.windowWidth = numberFrom(json.at("window"), 0, MostCoordinate);
    if (json.contains("box"))
        settings.box = boxFrom(json["box"]);
    if (json.contains("direction"))
        settings.direction = enumFrom<Direction>(json["direction"]);
    if (json.contains("guidance"))
        settings.guidance = guidanceFrom(json["guidance"]);
    if (json.contains("level"))
        settings.level = numberFrom(json["level"], 0, 255);
    settings.structure = json.value("structure", false);
    if (json.contains("theta"))
        settings.theta = floatFrom(json["theta"]);
    settings.slope = json.contains("slope") ? floatFrom(json["slope"]) : 0;
    require(settings.theta.value_or(1) > 0 && settings.theta.value_or(1) <= 1 && std::abs(settings.slope) < 1);
    if (json.contains("filing"))
        region.filing = filingFrom(json["filing"]);
    region.readAt = json.at("read").get<bool>() ? 1 : 0;
    for (const Json& line : arrayAt(json, "lines"))
        region.lines.push_back(lineFrom(line, settings.mode));
    std::ranges::transform(arrayAt(json, "erased"), std::back_inserter(region.erased), boxFrom);
    return region;
}

/// Names from old archives are often Shift_JIS bytes, which JSON cannot hold as they are.
fs::path pathFrom(const Json& json)
{
    return json.is_string() ? json.get<std::string>()
                            : QByteArray::fromHex(QByteArray::fromStdString(json.at("hex"))).toStdString();
}

Scan scanFrom(const Json& json, const ImagePaths& images)
{
    const auto side = [&](std::size_t index) { return numberFrom(json.at("size").at(index), 0, MostCoordinate); };
    Scan scan{images.pathOf(pathFrom(json.at("file"))),
              numberFrom(json.at("page"), 1, MostCoordinate) - 1,
              {},
              {side(0), side(1)},
              {}};
    scan.decoding = Decoding::FirstRelease;
    if (json.contains("fingerprint")) {
        const Json& sums = json["fingerprint"];
        require(sums.at(0).is_number_unsigned() && sums.at(1).is_number_unsigned());
        scan.fingerprint = {sums.at(0), sums.at(1)};
    }
    std::ranges::transform(arrayAt(json, "regions"), std::back_inserter(scan.regions), regionFrom);
    require(!scan.regions.empty());
    return scan;
}

} // namespace

StoredProject decodeVersion1(std::string_view bytes, const fs::path& path)
{
    if (bytes.empty())
        throw FileError(path, Cause::Empty);
    if (bytes.find(FormatName) == std::string::npos)
        throw FileError(path, Cause::Foreign);
    try {
        const Json json = Json::parse(bytes);
        if (json.at("format") != FormatName)
            throw FileError(path, Cause::Foreign);
        if (json.at("version").get<double>() > 1)
            throw FileError(path, Cause::Newer);
        StoredProject stored{{{}, enumFrom<Engine>(json.at("engine"))},
                             json.contains("original") ? pathFrom(json["original"]) : ""};
        const ImagePaths images(path);
        for (const Json& scan : arrayAt(json, "scans"))
            stored.project.scans.push_back(std::make_shared<Scan>(scanFrom(scan, images)));
        stored.project.removedPages = presumedRemovedPages(stored.project.scans);
        return stored;
    } catch (const Json::exception&) {
        throw FileError(path, Cause::Damaged);
    } catch (const std::invalid_argument&) {
        throw FileError(path, Cause::Damaged);
    }
}

} // namespace midashi
