#pragma once

#include "core/dictionary/sample.h"

namespace midashi {

using Impression = CachedEmbedding;

} // namespace midashi
