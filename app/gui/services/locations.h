#pragma once

#include "core/io/qt_bridge.h"

#include <QStandardPaths>

namespace midashi::gui {

/// Where the user's own dictionary, pasted images and autosaves live.
inline std::filesystem::path userFolder()
{
    return toPath(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
}

} // namespace midashi::gui
