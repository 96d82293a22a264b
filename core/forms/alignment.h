#pragma once

#include "core/forms/rules.h"
#include "core/reading/form.h"

#include <memory>
#include <optional>
#include <stop_token>

namespace midashi {

/// A scan laid over the form that it is a copy of.
struct Aligned {
    const Form* form = nullptr;
    /// Of the size of the form's blank.
    FormPicture picture;
    /// From the form's pixels to those of the page that was searched.
    cv::Matx23f toPage;
};

/// Finds the form whose frames the level page has, under any shift and scale, and whose preprinted text is there too.
std::optional<Aligned> identify(const cv::Mat1b& page, const std::vector<std::shared_ptr<const Form>>& forms,
                                const std::stop_token& stop);

} // namespace midashi
