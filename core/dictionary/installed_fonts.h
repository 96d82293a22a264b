#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace midashi {

struct InstalledFont {
    std::string name;
    std::filesystem::path file;
    int faceIndex = 0;
    bool japanese = false;
};

/// The scalable fonts that fontconfig knows: Japanese ones first, then by name.
std::vector<InstalledFont> installedFonts();

} // namespace midashi
