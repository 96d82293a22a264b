#pragma once

#include "core/io/qt_bridge.h"
#include "core/io/resources.h"
#include "core/support/error.h"
#include "core/support/files.h"
#include "tests/support/typesetter.h"

#include <opencv2/core.hpp>

#include <QTemporaryDir>
#include <QTest>

#include <random>

/// Compares UTF-8 strings so that a failure shows them.
#define COMPARE_TEXT(actual, expected) QCOMPARE(midashi::toQString(actual), midashi::toQString(expected))

namespace midashi::test {

/// A folder that goes away with the test.
class Scratch {
public:
    std::filesystem::path path() const { return toPath(m_folder.path()); }
    std::filesystem::path operator/(const std::filesystem::path& name) const { return path() / name; }

    std::filesystem::path write(const std::filesystem::path& name, std::string_view content) const
    {
        makeFolder((*this / name).parent_path());
        writeFileAtomically(*this / name, content, Durability::Cached);
        return *this / name;
    }

    std::filesystem::path writeHeadline(const std::filesystem::path& name, std::string_view text,
                                        const Style& style = {}) const
    {
        return write(name, encodeImage(typeset(text, style).image));
    }

private:
    QTemporaryDir m_folder;
};

inline std::filesystem::path fixture(const char* name)
{
    return std::filesystem::path(MIDASHI_SOURCE_DIR) / "tests" / "fixtures" / name;
}

inline const Knowledge& builtIn()
{
    static const Knowledge knowledge = loadKnowledge();
    return knowledge;
}

/// The English cause of the FileError that `act` throws; empty if it throws none.
template <class Act>
QString causeOf(const Act& act)
{
    try {
        act();
    } catch (const FileError& error) {
        return toQString(describe(error.cause()));
    }
    return {};
}

inline QString because(Cause cause)
{
    return toQString(describe(cause));
}

inline BitPattern randomBits(std::mt19937& random, unsigned percentBlack = 40)
{
    BitPattern bits;
    for (int i = 0; i < BitPattern::Pixels; ++i)
        bits.set(i % BitPattern::Side, i / BitPattern::Side, random() % 100 < percentBlack);
    return bits;
}

inline BitPattern filled(const cv::Rect& box)
{
    cv::Mat1b mask = cv::Mat1b::zeros(BitPattern::Side, BitPattern::Side);
    mask(box) = 255;
    return BitPattern::fromMask(mask);
}

inline std::vector<Pattern> randomPatterns(unsigned seed, int count)
{
    std::mt19937 random(seed);
    std::vector<Pattern> patterns;
    patterns.reserve(count);
    for (int i = 0; i < count; ++i)
        patterns.push_back({std::to_string(random() % (count / 2 + 1)), randomBits(random, 20 + random() % 50),
                            static_cast<Usage>(random() % 3)});
    return patterns;
}

/// A line of 40-pixel squares, 50 apart.
inline Line lineOf(const std::vector<std::string>& labels, Direction direction = Direction::Horizontal,
                   cv::Point corner = {10, 10})
{
    Line line{direction, {}};
    for (const std::string& label : labels) {
        line.characters.push_back({label, {corner, cv::Size(40, 40)}, 0.95F});
        corner += isVertical(direction) ? cv::Point(0, 50) : cv::Point(50, 0);
    }
    return line;
}

} // namespace midashi::test
