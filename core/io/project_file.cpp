#include "core/io/project_file.h"

#include "core/project/modes.h"
#include "core/support/files.h"

#include <nlohmann/json.hpp>

#include <QString>

#include <charconv>

namespace midashi {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr const char* FormatName = "midashi-project";
constexpr int Version = 2;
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

/// The shortest decimal that reads back as the same float.
double shortest(float value)
{
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.begin(), digits.end(), value).ptr;
    double result = 0;
    std::from_chars(digits.data(), end, result);
    return result;
}

Json toJson(const cv::Rect& box)
{
    return {box.x, box.y, box.width, box.height};
}

cv::Rect boxFrom(const Json& json)
{
    const auto at = [&](std::size_t index, int least) { return numberFrom(json.at(index), least, MostCoordinate); };
    return {at(0, -MostCoordinate), at(1, -MostCoordinate), at(2, 1), at(3, 1)};
}

/// A character or an alternative.
template <class Read>
Json readingToJson(const Read& read)
{
    Json json = {
        {"text", read.text}, {"confidence", shortest(read.confidence)}, {"context", shortest(read.evidence.context)}};
    if (read.evidence.network)
        json["network"] = shortest(*read.evidence.network);
    if (read.evidence.similarity)
        json["similarity"] = shortest(*read.evidence.similarity);
    if (read.evidence.taught)
        json["taught"] = true;
    return json;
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

Json toJson(const Line& line)
{
    Json characters = Json::array();
    for (const Character& character : line.characters) {
        Json json = readingToJson(character);
        json.update({{"box", toJson(character.box)},
                     {"style", character.style},
                     {"afterSpace", character.afterSpace},
                     {"confirmed", character.confirmed},
                     {"alternatives", Json::array()}});
        for (const Alternative& alternative : character.alternatives)
            json["alternatives"].push_back(readingToJson(alternative));
        characters.push_back(std::move(json));
    }
    Json json = {{"direction", nameOf(line.direction)}, {"role", nameOf(line.role)}, {"chars", std::move(characters)}};
    if (line.block > 0)
        json.update({{"block", line.block}, {"article", line.article}, {"continues", line.continues}});
    if (!line.field.empty())
        json["field"] = line.field;
    return json;
}

Line lineFrom(const Json& json, Mode mode)
{
    Line line{enumFrom<Direction>(json.at("direction")), {}, json.value("field", "")};
    // Version 1 has no roles.
    line.role = json.contains("role") ? enumFrom<TextRole>(json["role"]) : usualRole(mode, line.field);
    if (json.contains("block")) {
        line.block = numberFrom(json["block"], 1, MostCoordinate);
        line.article = numberFrom(json.at("article"), 0, MostCoordinate);
        line.continues = json.at("continues");
    }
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

Json toJson(const NumeralGuidance& guidance)
{
    Json json = {{"pinned", Json::array()}};
    for (const cv::Rect& box : guidance.pinned)
        json["pinned"].push_back(toJson(box));
    if (guidance.cuts) {
        json["cuts"] = Json::array();
        for (const auto& [upper, lower] : *guidance.cuts)
            json["cuts"].push_back({shortest(upper.x), shortest(upper.y), shortest(lower.x), shortest(lower.y)});
    }
    return json;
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

Json toJson(const Filing& filing)
{
    Json json = {{"class", filing.documentClass}, {"fields", filing.fields}, {"titlePage", filing.titlePage}};
    for (const auto& [a, b, c, d] : filing.outlines)
        json["outlines"].push_back({a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y});
    return json;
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

Json toJson(const Region& region)
{
    const RegionSettings& settings = region.settings;
    Json json = {{"mode", nameOf(settings.mode)},
                 {"window", settings.windowWidth},
                 {"read", region.readAt != 0},
                 {"lines", Json::array()},
                 {"erased", Json::array()}};
    if (settings.box)
        json["box"] = toJson(*settings.box);
    if (settings.direction)
        json["direction"] = nameOf(*settings.direction);
    if (settings.guidance != NumeralGuidance())
        json["guidance"] = toJson(settings.guidance);
    if (settings.level)
        json["level"] = *settings.level;
    if (settings.structure)
        json["structure"] = true;
    if (settings.theta)
        json["theta"] = shortest(*settings.theta);
    if (settings.slope != 0)
        json["slope"] = shortest(settings.slope);
    for (const GivenRole& given : settings.roles)
        json["roles"].push_back({{"box", toJson(given.box)}, {"role", nameOf(given.role)}});
    if (region.imported)
        json["imported"] = true;
    if (region.filing)
        json["filing"] = toJson(*region.filing);
    for (const Line& line : region.lines)
        json["lines"].push_back(toJson(line));
    for (const cv::Rect& box : region.erased)
        json["erased"].push_back(toJson(box));
    return json;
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
    if (json.contains("roles"))
        for (const Json& given : arrayAt(json, "roles"))
            settings.roles.push_back({boxFrom(given.at("box")), enumFrom<TextRole>(given.at("role"))});
    if (json.contains("filing"))
        region.filing = filingFrom(json["filing"]);
    region.imported = json.value("imported", false);
    region.readAt = json.at("read").get<bool>() ? 1 : 0;
    for (const Json& line : arrayAt(json, "lines"))
        region.lines.push_back(lineFrom(line, settings.mode));
    std::ranges::transform(arrayAt(json, "erased"), std::back_inserter(region.erased), boxFrom);
    return region;
}

/// Names from old archives are often Shift_JIS bytes, which JSON cannot hold as they are.
Json toJson(const fs::path& path)
{
    const QByteArray bytes = QByteArray::fromStdString(path.string());
    return QString::fromUtf8(bytes).toUtf8() == bytes ? Json(path.string())
                                                      : Json{{"hex", bytes.toHex().toStdString()}};
}

fs::path pathFrom(const Json& json)
{
    return json.is_string() ? json.get<std::string>()
                            : QByteArray::fromHex(QByteArray::fromStdString(json.at("hex"))).toStdString();
}

Json toJson(const Scan& scan, const fs::path& folder)
{
    Json json = {{"file", toJson(fs::absolute(scan.file).lexically_normal().lexically_proximate(folder))},
                 {"page", scan.page + 1},
                 {"size", {scan.size.width, scan.size.height}},
                 {"regions", Json::array()}};
    if (scan.rotation)
        json["rotation"] = degreesOf(*scan.rotation);
    if (const auto& grid = scan.grid)
        json["grid"] = {{"size", {grid->size.width, grid->size.height}},
                        {"rotation", degreesOf(grid->orientation.turn)},
                        {"mirrored", grid->orientation.mirrored}};
    if (scan.decoding == Decoding::FirstRelease)
        json["decoding"] = 1;
    if (scan.fingerprint)
        json["fingerprint"] = {scan.fingerprint->bytes, scan.fingerprint->checksum};
    for (const Region& region : scan.regions)
        json["regions"].push_back(toJson(region));
    return json;
}

cv::Size sizeFrom(const Json& json, int least)
{
    return {numberFrom(json.at(0), least, MostCoordinate), numberFrom(json.at(1), least, MostCoordinate)};
}

Rotation rotationFrom(const Json& json)
{
    return enumFrom<Rotation>(std::to_string(numberFrom(json, 0, 270)));
}

Scan scanFrom(const Json& json, const fs::path& folder, int version)
{
    Scan scan{(folder / pathFrom(json.at("file"))).lexically_normal(),
              numberFrom(json.at("page"), 1, MostCoordinate) - 1,
              {},
              sizeFrom(json.at("size"), 0),
              {}};
    if (json.contains("rotation"))
        scan.rotation = rotationFrom(json["rotation"]);
    if (json.contains("grid")) {
        const Json& grid = json["grid"];
        scan.grid = {sizeFrom(grid.at("size"), 1), {rotationFrom(grid.at("rotation")), grid.at("mirrored")}};
    }
    scan.decoding = json.value("decoding", version) == 1 ? Decoding::FirstRelease : Decoding::Current;
    if (json.contains("fingerprint")) {
        const Json& sums = json["fingerprint"];
        require(sums.at(0).is_number_unsigned() && sums.at(1).is_number_unsigned());
        scan.fingerprint = {sums.at(0), sums.at(1)};
    }
    std::ranges::transform(arrayAt(json, "regions"), std::back_inserter(scan.regions), regionFrom);
    require(!scan.regions.empty());
    return scan;
}

fs::path folderOf(const fs::path& path)
{
    return fs::absolute(path).lexically_normal().parent_path();
}

} // namespace

StoredProject loadProject(const fs::path& path)
{
    return decodeProject(readFile(path), path);
}

StoredProject decodeProject(std::string_view bytes, const fs::path& path)
{
    if (bytes.empty())
        throw FileError(path, Cause::Empty);
    if (bytes.find(FormatName) == std::string::npos)
        throw FileError(path, Cause::Foreign);
    try {
        const Json json = Json::parse(bytes);
        if (json.at("format") != FormatName)
            throw FileError(path, Cause::Foreign);
        if (json.at("version").get<double>() > Version)
            throw FileError(path, Cause::Newer);
        StoredProject stored{{{}, enumFrom<Engine>(json.at("engine"))},
                             json.contains("original") ? pathFrom(json["original"]) : ""};
        for (const Json& scan : arrayAt(json, "scans"))
            stored.project.scans.push_back(
                std::make_shared<Scan>(scanFrom(scan, folderOf(path), numberFrom(json["version"], 1, Version))));
        return stored;
    } catch (const Json::exception&) {
        throw FileError(path, Cause::Damaged);
    } catch (const std::invalid_argument&) {
        throw FileError(path, Cause::Damaged);
    }
}

void saveProject(const StoredProject& stored, const fs::path& path)
{
    const auto dumped = [](const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); };
    Json head = {{"format", FormatName}, {"version", Version}, {"engine", nameOf(stored.project.engine)}};
    if (!stored.original.empty())
        head["original"] = toJson(stored.original);
    // One scan a line, each encoded on its own: a large project needs little memory, and diffs stay readable.
    std::string text = dumped(head);
    text.pop_back();
    text += R"(,"scans":[)";
    for (const auto& scan : stored.project.scans)
        text.append(&scan == stored.project.scans.data() ? "\n" : ",\n").append(dumped(toJson(*scan, folderOf(path))));
    writeFileAtomically(path, text + "\n]}\n");
}

} // namespace midashi
