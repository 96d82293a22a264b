#pragma once

// Pattern components and their forced separation: Fujisawa, Nakano & Kurino 1992, section III-C.

#include <opencv2/core/mat.hpp>

#include <vector>

namespace midashi {

using Contour = std::vector<cv::Point>;

/// Eq. 4: one outer contour, followed counterclockwise, with its inner loops.
struct Component {
    Contour outer;
    std::vector<Contour> loops;
    cv::Rect box;
};

/// The connected components of a mask, from left to right.
std::vector<Component> componentsOf(const cv::Mat1b& ink);

/// Twice the ink's area over the length of its contours.
float strokeWidthOf(const cv::Mat1b& ink, const std::vector<Component>& components);

/// Eq. 9: a straight cut through the ink.
struct Cut {
    enum class Origin {
        /// Part I: where H(x) crosses h_t, and its step 7.
        Crossing,
        ThinStretch,
        /// Part II.
        Loops,
        /// Not in the paper: a boundary between two characters that the network predicts.
        Learned,
        User,
    };

    cv::Point2f upper;
    cv::Point2f lower;
    Origin origin = Origin::User;
};

/// A connected component that remains after all cuts are made.
struct Piece {
    std::vector<cv::Point> pixels;
    cv::Rect box;
    /// Pieces of one component have the same number.
    int component = 0;
};

/// Eq. 11, for all cuts at once. Together the pieces hold every pixel of the ink.
std::vector<Piece> separate(const cv::Mat1b& ink, const std::vector<Cut>& cuts);

} // namespace midashi
