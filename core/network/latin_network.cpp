#include "core/network/latin_network.h"

#include "core/network/outputs.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

constexpr int FirstLatinClass = Spotted::SpaceLogit + 1;
constexpr int PositionsInCell = MapStride / LatinNetwork::Stride;

std::vector<Layer> checkedLatinLayers(ModelFile& file)
{
    std::vector<Layer> layers = file.take("latin");
    if (layers.back().outputs != PositionsInCell * (FirstLatinClass + std::ssize(toUtf32(file.labels()))))
        throw file.unusable("the labels do not fit the classes");
    return layers;
}

} // namespace

LatinNetwork::LatinNetwork(ModelFile& file) : m_labels(toUtf32(file.labels())), m_network(checkedLatinLayers(file)) {}

cv::Mat1f LatinNetwork::run(const cv::Mat& strip) const
{
    const cv::Mat cells = m_network.run(strip, true).values();
    return cells.reshape(1, cells.rows * PositionsInCell);
}

std::span<const float> LatinNetwork::classLogits(const cv::Mat1f& outputs, int position) const
{
    return {outputs[position] + FirstLatinClass, m_labels.size()};
}

} // namespace midashi
