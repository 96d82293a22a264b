#pragma once

#include "core/recognition/common/reading.h"

namespace midashi {

/// What `read` gives for the turned image, with its boxes on the image as it is.
template <class Read>
Reading readTurned(const cv::Mat& image, Rotation rotation, const Read& read)
{
    const cv::Mat upright = turned(image, rotation);
    Reading reading = turnedReading(read(upright), upright.size(), -rotation);
    reading.rotation = rotation;
    return reading;
}

} // namespace midashi
