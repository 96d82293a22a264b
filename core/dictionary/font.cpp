#include "core/dictionary/font.h"

#include "core/support/error.h"
#include "core/support/files.h"
#include "core/support/unicode.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H
#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

bool isAmong(char32_t character, std::u32string_view set)
{
    return set.find(character) != std::u32string_view::npos;
}

bool isTurned(char32_t character)
{
    return isAmong(character, U"ー〜…「」『』【】〈〉《》()[]{}<>-=~:→←");
}

bool isStop(char32_t character)
{
    return isAmong(character, U"、。,.");
}

} // namespace

struct Font::FreeType {
    std::string file;
    std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library{nullptr, FT_Done_FreeType};
    /// Owned by the library.
    FT_Face face = nullptr;
};

Font::Font(const std::filesystem::path& path, int em, float weight, int faceIndex)
    : m_freeType(std::make_unique<FreeType>()), m_em(em), m_weight(weight)
{
    FreeType& type = *m_freeType;
    type.file = readFile(path);
    FT_Library library = nullptr;
    if (FT_Init_FreeType(&library) != 0)
        throw std::bad_alloc();
    type.library.reset(library);
    const auto* bytes = reinterpret_cast<const FT_Byte*>(type.file.data());
    if (FT_New_Memory_Face(library, bytes, static_cast<FT_Long>(type.file.size()), faceIndex, &type.face) != 0 ||
        !FT_IS_SCALABLE(type.face))
        throw FileError(path, Cause::NotAFont);

    FT_Set_Pixel_Sizes(type.face, 0, em);
    const bool japanese = glyph(U'東').has_value();
    cv::Rect2f gauge;
    for (const char32_t character : std::u32string_view(japanese ? U"東漢楽" : U"HE"))
        if (const auto found = glyph(character))
            gauge |= cv::Rect2f(found->corner, found->ink.size());
    const auto size = static_cast<float>(em);
    if (gauge.empty()) {
        m_middle = -0.38F * size;
        return;
    }
    const float scale = (japanese ? 0.9F : 0.76F) * size / gauge.height;
    FT_Set_Char_Size(type.face, 0, std::lround(64 * size * scale), 72, 72);
    m_middle = (gauge.y + gauge.height / 2) * scale;
}

Font::~Font() = default;

std::string Font::name() const
{
    const auto text = [](const char* part) { return std::string(part != nullptr ? part : ""); };
    return text(m_freeType->face->family_name) + " " + text(m_freeType->face->style_name);
}

std::optional<Glyph> Font::glyph(char32_t character) const
{
    FT_Face face = m_freeType->face;
    const FT_UInt index = FT_Get_Char_Index(face, character);
    if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) != 0)
        return {};
    FT_GlyphSlot slot = face->glyph;
    FT_Outline_Embolden(&slot->outline, std::lround(64 * m_weight * static_cast<float>(m_em)));
    if (FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL) != 0 || slot->bitmap.rows == 0 || slot->bitmap.width == 0)
        return {};
    const cv::Mat1b ink(static_cast<int>(slot->bitmap.rows), static_cast<int>(slot->bitmap.width), slot->bitmap.buffer,
                        slot->bitmap.pitch);
    return Glyph{ink.clone(),
                 {static_cast<float>(slot->bitmap_left), static_cast<float>(-slot->bitmap_top) - m_middle},
                 static_cast<float>(slot->advance.x) / 64};
}

std::optional<Glyph> Font::verticalGlyph(char32_t character) const
{
    std::optional<Glyph> found = glyph(character);
    if (!found)
        return {};
    const auto em = static_cast<float>(m_em);
    const cv::Size2f size = found->ink.size();
    cv::Point2f& corner = found->corner;
    corner.x += (em - found->advance) / 2;
    found->advance = em;
    if (isTurned(character)) {
        cv::rotate(found->ink.clone(), found->ink, cv::ROTATE_90_CLOCKWISE);
        corner = {em / 2 - corner.y - size.height, corner.x - em / 2};
    } else if (isStop(character)) {
        corner = {0.92F * em - size.width, -0.42F * em};
    } else if (isSmallKana(character)) {
        corner += cv::Point2f(0.1F * em, -0.1F * em);
    }
    return found;
}

bool hasVerticalForm(char32_t character)
{
    return isTurned(character) || isStop(character) || isSmallKana(character);
}

void Glyph::drawOn(cv::Mat1b& picture, cv::Point2f pen) const
{
    const cv::Rect place(pen + corner, ink.size());
    if (const cv::Rect inside = place & cv::Rect({}, picture.size()); !inside.empty())
        picture(inside) |= ink(inside - place.tl());
}

} // namespace midashi
