#pragma once

#include "core/document/form.h"
#include "core/image/skew.h"
#include "core/recognition/common/knowledge.h"
#include "core/support/progress.h"

namespace midashi {

struct Registration {
    /// Without frames if the page has nothing to fill in.
    Form form;
    /// The deskewed and scaled page, with the transform back to the scan.
    Straightened page;
};

/// Works out the structure of an unfilled form: section IV-A of Fujisawa, Nakano & Kurino.
/// Needs the networks and the vocabulary. Throws Cancelled when stopped.
Registration registerForm(const cv::Mat& blank, const Knowledge& knowledge, const Progress& progress = {});

/// `ByPage` scales the longer side to FormSide. `ByType` scales it smaller if the characters would be very large.
enum class FormScale { ByType, ByPage };

/// A scan converted to grey, deskewed and scaled to the working size of forms.
Straightened levelledForm(const cv::Mat& scan, FormScale scale = FormScale::ByType);

} // namespace midashi
