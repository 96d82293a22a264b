#include "core/network/model_file.h"

#include "core/support/files.h"
#include "core/support/portable_archive.h"
#include "core/support/sealed_view.h"
#include "core/support/unicode.h"

#include <bit>

namespace midashi {

struct NamedPart {
    std::string name;
    std::vector<Layer> layers;
};

} // namespace midashi

MIDASHI_PLAIN_SERIALIZATION(midashi::Layer)
MIDASHI_PLAIN_SERIALIZATION(midashi::NamedPart)

namespace midashi {
namespace {

constexpr FileKind NetworksFile{"MIDANETS", 3};
constexpr FileKind TrainedReaderFile{"MIDAREAD", 1};
/// Version 2 has no names, and its parts in this order.
constexpr std::array PartsOfVersion2 = {"finder",    "trunk",    "spotters.0", "spotters.1", "shape",
                                        "labelling", "numerals", "body",       "pages",      "forms"};
static_assert(std::endian::native == std::endian::little, "weights are used as they are stored");

template <class Archive>
void loadFloats(Archive& archive, std::vector<float>& values)
{
    std::vector<std::uint32_t> bits;
    archive >> bits;
    values.resize(bits.size());
    std::ranges::transform(bits, values.begin(), std::bit_cast<float, std::uint32_t>);
}

bool isSound(const std::vector<Layer>& layers)
{
    if (layers.empty())
        return false;
    std::vector<int> channels{layers.front().inputs};
    for (const Layer& layer : layers) {
        const auto fits = [&](int operand) {
            return operand < std::ssize(channels) && channels[operand] == layer.inputs;
        };
        const bool complete = layer.weights.size() == layer.tapBytes() * layer.kernel.area() * layer.outputs &&
                              !layer.weights.empty() && std::ssize(layer.biases) == layer.outputs &&
                              std::ssize(layer.scales) == (layers.front().isQuantised() ? layer.outputs : 0) &&
                              layer.stride > 0 && layer.stride <= 2;
        if (layer.kind > Layer::Kind::SumWithDoubled || (layer.kind == Layer::Kind::Head && &layer != &layers.back()) ||
            !fits(layer.first) || !(layer.isConvolution() ? complete : fits(layer.second)))
            return false;
        channels.push_back(layer.isConvolution() ? layer.outputs : layer.inputs);
    }
    return true;
}

} // namespace

template <class Archive>
void serialize(Archive& archive, Layer& layer, unsigned /*version*/)
{
    std::string forTraining;
    archive >> layer.kind;
    for (int* number :
         {&layer.first, &layer.second, &layer.inputs, &layer.outputs, &layer.kernel.height, &layer.kernel.width,
          &layer.stride, &layer.padding.height, &layer.padding.width, &layer.dilation.height, &layer.dilation.width}) {
        std::uint16_t stored = 0;
        archive >> stored;
        *number = stored;
    }
    archive >> layer.weights;
    loadFloats(archive, layer.scales);
    loadFloats(archive, layer.biases);
    archive >> forTraining;
}

template <class Archive>
void serialize(Archive& archive, NamedPart& part, unsigned /*version*/)
{
    archive >> part.name >> part.layers;
}

ModelFile::ModelFile(std::filesystem::path path, Origin origin) : m_path(std::move(path))
{
    if (origin == Origin::Trained) {
        loadTrained();
        return;
    }
    try {
        loadShipped();
    } catch (const FileError& error) {
        throw unusable(error.reason());
    }
}

void ModelFile::loadShipped()
{
    const SealedView stored(NetworksFile, m_path);
    std::vector<NamedPart> parts;
    if (stored.version() == 3) {
        readArchive(stored.payload(), m_path, m_labels, parts);
    } else if (stored.version() == 2) {
        std::vector<std::vector<Layer>> unnamed;
        readArchive(stored.payload(), m_path, m_labels, unnamed);
        for (std::size_t i = 0; i < std::min(unnamed.size(), PartsOfVersion2.size()); ++i)
            parts.push_back({PartsOfVersion2[i], std::move(unnamed[i])});
    } else {
        throw FileError(m_path, Cause::Foreign, "version " + std::to_string(stored.version()));
    }
    keep(std::move(parts));
}

void ModelFile::loadTrained()
{
    const Unsealed stored = unseal(TrainedReaderFile, readFile(m_path), m_path);
    std::string reader;
    std::vector<NamedPart> parts;
    readArchive(stored.payload, m_path, reader, m_labels, parts);
    const auto* const name = std::ranges::find(ReaderKindNames, reader);
    if (name == ReaderKindNames.end())
        throw FileError(m_path, Cause::Newer);
    m_trainedReader = static_cast<ReaderKind>(name - ReaderKindNames.begin());
    keep(std::move(parts));
}

void ModelFile::keep(std::vector<NamedPart> parts)
{
    for (NamedPart& each : parts)
        if (!isSound(each.layers) || !m_parts.emplace(each.name, std::move(each.layers)).second)
            throw FileError(m_path, Cause::Damaged);
}

FileError ModelFile::unusable(std::string reason) const
{
    return {m_path, m_trainedReader ? Cause::Damaged : Cause::ModelUnusable, std::move(reason)};
}

const std::vector<Layer>& ModelFile::part(const std::string& name) const
{
    const auto found = m_parts.find(name);
    if (found == m_parts.end())
        throw unusable("no part \"" + name + '"');
    return found->second;
}

std::vector<Layer> ModelFile::take(const std::string& name)
{
    part(name);
    return std::move(m_parts.extract(name).mapped());
}

} // namespace midashi
