#include "core/network/body_network.h"

#include "core/network/class_scores.h"
#include "core/support/statistics.h"

#include <opencv2/core.hpp>

namespace midashi {

LetterBody BodyNetwork::map(const cv::Mat& lettering) const
{
    // Those of the four pixels of a cell come first, and then that of no capital.
    constexpr int FirstName = 4;
    const std::vector<cv::Mat1f> logits = m_network.maps(lettering);
    LetterBody body{cv::Mat1b(lettering.size())};
    cv::Mat1f belief(logits.front().size(), 4e-4F);
    for (int y = 0; y < lettering.rows; ++y) {
        for (int x = 0; x < lettering.cols; ++x) {
            const float probability = sigmoid(logits[y % 2 * 2 + x % 2](y / 2, x / 2));
            body.map(y, x) = cv::saturate_cast<uchar>(255 * probability);
            belief(y / 2, x / 2) += probability;
        }
    }
    belief /= cv::sum(belief)[0];
    cv::Mat1f names(1, static_cast<int>(logits.size()) - FirstName);
    for (int name = 0; name < names.cols; ++name)
        names(name) = static_cast<float>(logits[FirstName + name].dot(belief));
    cv::Mat1f probabilities(names.size());
    softmax(names, probabilities);
    std::copy_n(probabilities[0] + 1, std::min<std::size_t>(names.cols - 1, body.capitals.size()),
                body.capitals.begin());
    return body;
}

} // namespace midashi
