#include "core/dictionary/installed_fonts.h"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <memory>
#include <span>

namespace midashi {
namespace {

std::string textOf(FcPattern* font, const char* property)
{
    FcChar8* value = nullptr;
    return FcPatternGetString(font, property, 0, &value) == FcResultMatch ? reinterpret_cast<const char*>(value) : "";
}

InstalledFont described(FcPattern* font)
{
    InstalledFont result{textOf(font, FC_FAMILY).append(" ").append(textOf(font, FC_STYLE)), textOf(font, FC_FILE)};
    FcPatternGetInteger(font, FC_INDEX, 0, &result.faceIndex);
    FcCharSet* characters = nullptr;
    result.japanese = FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
                      FcCharSetHasChar(characters, U'駅') != 0;
    return result;
}

} // namespace

std::vector<InstalledFont> installedFonts()
{
    const std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)> scalable(
        FcPatternBuild(nullptr, FC_OUTLINE, FcTypeBool, FcTrue, nullptr), FcPatternDestroy);
    const std::unique_ptr<FcObjectSet, decltype(&FcObjectSetDestroy)> properties(
        FcObjectSetBuild(FC_FAMILY, FC_STYLE, FC_FILE, FC_INDEX, FC_CHARSET, nullptr), FcObjectSetDestroy);
    const std::unique_ptr<FcFontSet, decltype(&FcFontSetDestroy)> found(
        FcFontList(nullptr, scalable.get(), properties.get()), FcFontSetDestroy);
    std::vector<InstalledFont> fonts;
    if (found)
        std::ranges::transform(std::span(found->fonts, found->nfont), std::back_inserter(fonts), described);
    std::ranges::sort(fonts, {}, [](const InstalledFont& font) { return std::pair(!font.japanese, font.name); });
    return fonts;
}

} // namespace midashi
