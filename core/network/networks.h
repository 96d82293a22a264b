#pragma once

#include "core/image/direction.h"

#include <opencv2/core/mat.hpp>

#include <array>
#include <filesystem>
#include <memory>

namespace midashi {

/// The reader's view of a strip. Columns are `Networks::Stride` pixels apart.
struct Spotted {
    /// The rows of `spots`. The ink is that of characters, wherever their centres are.
    enum Row { CentreLogit, OffsetAlong, LogLength, OffsetAcross, LogSize, LogAspect, SpaceLogit, InkLogit };

    Direction direction;
    cv::Mat1f spots;
    /// What classify() needs.
    cv::Mat features;
    cv::Mat1f context;
};

/// The line finder's maps, one value for each `Networks::Stride` pixels both ways.
struct LineMaps {
    /// Logits for lying on the middle of a horizontal line, and of a vertical one.
    std::array<cv::Mat1f, 2> onLine;
    /// The way to that middle, in ems.
    cv::Mat1f offset;
    cv::Mat1f logSize;
};

/// The page network's maps, at the same resolution.
struct PageMaps {
    LineMaps lines;
    cv::Mat1f logAspect;
    cv::Mat1f ruleLogit;
    /// Logits, in the order of TextRole.
    std::vector<cv::Mat1f> roles;
};

/// The form network's maps, at the same resolution.
struct FormMaps {
    /// Logits for lying well inside a field, and on the words of a label.
    cv::Mat1f inField;
    cv::Mat1f inLabel;
    /// Logits, in the order of LabelSide.
    std::vector<cv::Mat1f> sides;
};

/// One row for each column that was asked for.
struct Classified {
    cv::Mat1f probabilities;
    /// What they were worked out from, from -128 to 127.
    cv::Mat1f embeddings;
};

/// What the body network sees in ornamental lettering.
struct LetterBody {
    /// How likely each pixel is to belong to the plain letter, from 0 to 255.
    cv::Mat1b map;
    /// If it is one character, the probabilities that this is A to Z. The rest is for any other.
    std::array<float, 26> capitals{};
};

/// The trained networks; see resources/recipes. Any number of threads may use one object.
class Networks {
public:
    static constexpr int Stride = 4;
    /// A strip for the reader is this many pixels across, and its em this many.
    static constexpr int StripBreadth = 40;
    static constexpr float StripEm = 32;
    /// The em at which the finder's log size is 0.
    static constexpr float FinderEm = 24;
    /// The label of digits set side by side in a vertical line.
    static constexpr char32_t TateChuYoko = 0xE000;

    /// Throws FileError.
    explicit Networks(std::filesystem::path path);
    ~Networks();

    /// The same, but with a finder and a reader that have learnt handwriting. They are loaded when first asked for,
    /// from hands.mnet beside this object's file. Throws FileError.
    const Networks& hands() const;
    bool readsHands() const { return m_print != nullptr; }

    /// The label of each class. Class 0 is "no character centred here".
    const std::u32string& labels() const { return m_labels; }
    /// Whether there is a class for each of these characters, which are sorted.
    bool knowsAll(std::u32string_view characters) const;
    /// See Kinship.
    float kinshipOf(char32_t first, char32_t second) const;

    LineMaps findLines(const cv::Mat& image) const;
    PageMaps mapPage(const cv::Mat1b& page) const;
    FormMaps mapForm(const cv::Mat1b& blank) const;
    Spotted spot(const cv::Mat& strip, Direction direction) const;
    /// One row of class probabilities for each column asked for.
    cv::Mat1f classify(const Spotted& spotted, const std::vector<int>& columns) const;
    Classified describe(const Spotted& spotted, const std::vector<int>& columns) const;
    /// Differs from one training of the reader to the next; never 0.
    std::uint32_t readerIdentity() const { return m_readerIdentity; }
    /// The numeral network's channels, at half the field's size or a little more; see FieldMaps.
    std::vector<cv::Mat1f> mapNumerals(const cv::Mat1b& field) const;

    /// Characters are about 56 pixels high, and the sides divide by 8.
    LetterBody findBody(const cv::Mat& lettering) const;
    cv::Mat1b mapBody(const cv::Mat& lettering) const { return findBody(lettering).map; }

private:
    struct Parts;

    Networks(std::filesystem::path path, const Networks* print);
    const Parts& shared() const;

    /// The owner of these networks for handwriting, which has the parts that they lack.
    const Networks* m_print;
    std::u32string m_labels;
    std::u32string m_sortedLabels;
    std::uint32_t m_readerIdentity;
    std::unique_ptr<const Parts> m_parts;
};

} // namespace midashi
