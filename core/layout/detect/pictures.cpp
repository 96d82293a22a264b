#include "core/layout/detect/pictures.h"

#include "core/layout/detect/line_passes.h"
#include "core/layout/geometry/box_index.h"

namespace midashi {

std::vector<cv::Rect2f> picturesOn(const RegionMasks& regions, float em)
{
    // In ems. A smaller one is an ornament or a logo.
    constexpr float LeastSide = 3;
    std::vector<cv::Rect2f> boxes = regions.boxesOf(regions.picture > RegionMasks::Even, LeastSide * em / 2);
    std::erase_if(boxes, [em](const cv::Rect2f& box) { return std::min(box.width, box.height) < LeastSide * em; });
    return boxes;
}

void trimAtPictures(std::vector<PageLine>& lines, const std::vector<cv::Rect2f>& pictures)
{
    const BoxIndex index(pictures);
    const auto touchesPicture = [&](const Character& character) { return !index.touching(character.box).empty(); };
    const auto isStray = [&](const Character& character) {
        return character.isDoubtful() && touchesPicture(character);
    };
    // Railings and windows read as letters, hardly any of them surely.
    std::erase_if(lines, [&](const PageLine& line) {
        constexpr std::ptrdiff_t MostPerClear = 8;
        const std::vector<Character>& characters = line.line.characters;
        const std::ptrdiff_t clear = std::ssize(characters) - std::ranges::count_if(characters, &Character::isDoubtful);
        return MostPerClear * clear < std::ssize(characters) && touchesPicture(characters[characters.size() / 2]);
    });
    for (PageLine& line : lines) {
        std::vector<Character>& characters = line.line.characters;
        if (touchesPicture(characters[characters.size() / 2]))
            continue;
        const std::size_t count = characters.size();
        while (isStray(characters.back()))
            characters.pop_back();
        characters.erase(characters.begin(), std::ranges::find_if_not(characters, isStray));
        characters.front().afterSpace = false;
        if (characters.size() < count)
            line.frame = cutBackTo(line.line, line.frame);
    }
}

} // namespace midashi
