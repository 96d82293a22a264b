#pragma once

#include "core/network/outputs.h"
#include "core/network/picture_network.h"

namespace midashi {

/// Marks the fields and labels of a blank form, and scores which label names which field.
class FormNetwork {
public:
    static constexpr const char* FileName = "forms.mnet";

    explicit FormNetwork(ModelFile& file);

    FormMaps map(const cv::Mat1b& blank) const;
    /// The logit of each label against having none. The boxes are in pixels of the picture that was mapped.
    std::vector<float> linkLogits(const FormMaps& maps, const cv::Rect2f& field,
                                  const std::vector<cv::Rect2f>& labels) const;

private:
    PictureNetwork m_mapper;
    Graph m_linker;
};

/// From the channels of a form network's output.
FormMaps formMapsFrom(const std::vector<cv::Mat1f>& channels);

} // namespace midashi
