#pragma once

#include "core/forms/register/field_finder.h"
#include "core/forms/register/frame_reader.h"

namespace midashi {

/// Merges the ruled frames with the network's detections. Ruled lines give the exact edges, and the network decides
/// what is one field: a frame, several frames, part of one, or an unruled area. Returns the frames in the paper's
/// order, with `Content::seenAs` and `Content::seenLabel` set.
std::vector<ReadFrame> planFrames(const std::vector<ReadFrame>& ruled, DetectedFields seen, const FrameReader& reader);

} // namespace midashi
