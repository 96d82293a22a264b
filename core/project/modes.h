#pragma once

#include "core/pipeline/pipeline.h"
#include "core/project/project.h"
