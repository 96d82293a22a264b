#pragma once

#include "core/support/progress.h"

namespace midashi {

/// Work on a file succeeded, but not quite as the user may expect.
struct Warning {
    /// A code, so that the GUI can translate it.
    enum class Kind {
        OldFileKept,
        NotSearched,
        StaleText,
        EncryptionExtended,
        EncryptionReplaced,
        ClaimDropped,
        TagsDropped,
        ScriptsDropped,
        SignatureBroken,
        PassedOver,
        Disputed,
        ArrangementLost,
    };

    std::filesystem::path path;
    Kind kind = Kind::OldFileKept;
    std::string detail;

    /// "path: sentence (detail)", in English.
    std::string message() const;
};

/// The English sentence.
const char* describe(Warning::Kind kind);

inline void warn(const Progress& progress, const Warning& warning)
{
    if (progress.warn)
        progress.warn(warning);
}

} // namespace midashi
