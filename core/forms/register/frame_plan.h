#pragma once

#include "core/forms/register/field_finder.h"
#include "core/forms/register/frame_reader.h"

namespace midashi {

/// Joins the ruled frames with what the network saw. Rules give the exact edges, and the network says what is one
/// field: it may be a frame, several, a part of one, or have no rule at all. Gives the frames in the paper's order,
/// with `Content::seenAs` and `Content::seenLabel` set.
std::vector<ReadFrame> planFrames(const std::vector<ReadFrame>& ruled, DetectedFields seen, const FrameReader& reader);

} // namespace midashi
