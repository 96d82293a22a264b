#include "core/network/model_file.h"

#include "core/support/portable_archive.h"
#include "core/support/sealed_view.h"
#include "core/support/unicode.h"

#include <bit>

MIDASHI_PLAIN_SERIALIZATION(midashi::Layer)

namespace midashi {
namespace {

constexpr FileKind NetworksFile{"MIDANETS", 2};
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

ModelFile loadModelFile(const std::filesystem::path& path, std::size_t partCount)
{
    ModelFile file;
    try {
        const SealedView stored(NetworksFile, path);
        if (stored.version() < NetworksFile.version)
            throw FileError(path, Cause::Foreign, "version " + std::to_string(stored.version()));
        readArchive(stored.payload(), path, file.labels, file.parts);
        if (file.parts.size() != partCount || !std::ranges::all_of(file.parts, isSound) ||
            file.parts[ModelFile::Labelling].back().outputs != 1 + std::ssize(toUtf32(file.labels)))
            throw FileError(path, Cause::Damaged);
    } catch (const FileError& error) {
        throw FileError(path, Cause::ModelUnusable, error.reason());
    }
    return file;
}

} // namespace midashi
