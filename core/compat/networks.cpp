#include "core/network/networks.h"
#include "core/network/body_network.h"
#include "core/network/form_network.h"
#include "core/network/line_model.h"
#include "core/network/numeral_network.h"
#include "core/network/page_network.h"
#include "core/numerals/field_maps.h"

#include <opencv2/core.hpp>

#include <span>

namespace midashi {

const Networks& Networks::hands() const
{
    const auto load = [this] {
        return std::unique_ptr<const Networks>(new Networks(m_loaded, get<HandwritingModel>()));
    };
    return readsHands() ? *this : *m_hands.get(load);
}

const std::u32string& Networks::labels() const
{
    return defaultLineModel().reader.labels();
}

bool Networks::knowsAll(std::u32string_view characters) const
{
    return defaultLineModel().reader.knowsAll(characters);
}

float Networks::kinshipOf(char32_t first, char32_t second) const
{
    return defaultLineModel().reader.similarityOf(first, second);
}

LineMaps Networks::findLines(const cv::Mat& image) const
{
    return defaultLineModel().finder.map(image);
}

PageMaps Networks::mapPage(const cv::Mat1b& page) const
{
    constexpr int Other = 4;
    PageMaps maps = get<PageNetwork>().map(page);
    maps.roles.assign(maps.kinds.begin(), maps.kinds.begin() + Other);
    cv::Mat other = maps.kinds.at(Other).clone();
    for (const cv::Mat& kind : std::span(maps.kinds).subspan(Other))
        other = cv::max(other, kind);
    maps.roles.emplace_back(other);
    return maps;
}

FormMaps Networks::mapForm(const cv::Mat1b& blank) const
{
    // The model files of earlier releases have the form network among the others.
    struct EarlierFormNetwork : PictureNetwork {
        explicit EarlierFormNetwork(ModelFile& file) : PictureNetwork(file.take("forms")) {}
    };
    return has<FormNetwork>() ? get<FormNetwork>().map(blank)
                              : formMapsFrom(get<EarlierFormNetwork>().maps(paddedToMultiple(blank, 32)));
}

Spotted Networks::spot(const cv::Mat& strip, Direction direction) const
{
    return defaultLineModel().reader.spot(strip, direction);
}

cv::Mat1f Networks::classify(const Spotted& spotted, const std::vector<int>& columns) const
{
    return describe(spotted, columns).probabilities;
}

Classified Networks::describe(const Spotted& spotted, const std::vector<int>& columns) const
{
    return defaultLineModel().reader.classify(spotted, columns);
}

std::uint32_t Networks::readerIdentity() const
{
    return defaultLineModel().reader.identity();
}

std::vector<cv::Mat1f> Networks::mapNumerals(const cv::Mat1b& field) const
{
    return get<NumeralNetwork>().map(field);
}

LetterBody Networks::findBody(const cv::Mat& lettering) const
{
    return get<BodyNetwork>().map(lettering);
}

cv::Mat1b Networks::mapBody(const cv::Mat& lettering) const
{
    return findBody(lettering).map;
}

FieldMaps FieldMaps::zoomed(float zoom, const Networks& networks) const
{
    return zoomed(zoom, networks.get<NumeralNetwork>());
}

FieldMaps::FieldMaps(const cv::Mat& image, const Networks& networks) : FieldMaps(image, networks.get<NumeralNetwork>())
{
}

} // namespace midashi
