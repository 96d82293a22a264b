#pragma once

#include "core/recognition/common/knowledge.h"

namespace midashi {

Knowledge forHandwriting(Knowledge knowledge);

} // namespace midashi
