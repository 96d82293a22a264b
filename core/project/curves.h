#pragma once

#include "core/pipeline/curves.h"
