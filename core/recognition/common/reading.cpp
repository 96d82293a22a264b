#include "core/recognition/common/reading.h"

namespace midashi {

Reading turnedReading(Reading reading, cv::Size image, Rotation rotation)
{
    reading.lines = turned(std::move(reading.lines), image, rotation);
    reading.filing = turned(std::move(reading.filing), image, rotation);
    reading.layout = turned(std::move(reading.layout), image, rotation);
    return reading;
}

Reading shiftedReading(Reading reading, cv::Point offset)
{
    reading.lines = shifted(std::move(reading.lines), offset);
    if (reading.filing)
        for (auto& outline : reading.filing->outlines)
            for (cv::Point& point : outline)
                point += offset;
    if (reading.layout)
        movePoints(*reading.layout, [offset](cv::Point point) { return point + offset; });
    return reading;
}

} // namespace midashi
