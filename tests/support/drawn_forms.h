#pragma once

// Four A4 forms at 300 dpi, with the structures of Fig. 16 of Fujisawa, Nakano & Kurino.

#include "core/forms/register/registration.h"
#include "tests/support/pages.h"

#include <map>
#include <random>

namespace midashi::test {

struct DrawnCell {
    enum Look { Plain, Shaded, Reversed, Vertical, SpacedOut, AtLeft, Comb, DashedTop, DoubleTop };

    /// In millimetres.
    cv::Rect place;
    std::string text;
    Look look = Plain;
    /// For a field: its labels joined by " / ", and its kind.
    std::string labels;
    FieldKind kind = FieldKind::Text;

    cv::Rect box() const;
};

struct DrawnForm {
    std::string name;
    std::vector<DrawnCell> cells;
};

/// Labels on the left, above, nested, and in both headers.
const std::vector<DrawnForm>& drawnForms();

cv::Mat1b blankOf(const DrawnForm& form);

/// Careless entries sink through the rule below them, by up to a quarter of their height.
enum class Neatness { Neat, Careless };

/// Writes made-up entries into a blank. Returns what each field should read as, row by row.
std::vector<std::string> fill(cv::Mat1b& page, const DrawnForm& form, const std::filesystem::path& face,
                              std::mt19937& random, Neatness neatness = Neatness::Neat);

struct Copy {
    cv::Mat1b image;
    /// From the blank's pixels.
    cv::Matx23d transform;
};

/// With breaks in the rules, shifted, skewed by up to 3 degrees, at 200 or 300 dpi, with noise and dust.
Copy copyOf(const cv::Mat1b& page, const DrawnForm& form, std::mt19937& random);

/// How a registration of this copy differs from the drawing, in frames, links and kinds; empty if it does not.
std::string faultsOf(const Registration& registration, const DrawnForm& form, const cv::Matx23d& transform);

} // namespace midashi::test
