#pragma once

#include "core/project/names.h"
