#pragma once

#include "core/recognition/common/vocabulary.h"

#include <filesystem>

namespace midashi {

/// The terms of these tables, then the built-in ones; see docs/forms.md. Throws FileError.
std::shared_ptr<const Vocabulary> loadVocabulary(std::vector<std::filesystem::path> tables = {});

} // namespace midashi
