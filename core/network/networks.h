#pragma once

#include "core/image/direction.h"

#include <opencv2/core/mat.hpp>

#include <filesystem>
#include <memory>
#include <mutex>

namespace midashi {

/// The reader's view of a strip. Columns are `Networks::Stride` pixels apart.
struct Spotted {
    /// The rows of `spots`.
    enum Row { CentreLogit, OffsetAlong, LogLength, OffsetAcross, LogSize, LogAspect, SpaceLogit };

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

    /// The label of each class. Class 0 is "no character centred here".
    const std::u32string& labels() const { return m_labels; }

    LineMaps findLines(const cv::Mat& image) const;
    Spotted spot(const cv::Mat& strip, Direction direction) const;
    /// One row of class probabilities for each column asked for.
    cv::Mat1f classify(const Spotted& spotted, const std::vector<int>& columns) const;
    /// The numeral network's channels, at half the field's size or a little more; see FieldMaps.
    std::vector<cv::Mat1f> mapNumerals(const cv::Mat1b& field) const;

    /// How likely each pixel of ornamental lettering is to belong to the plain letter, from 0 to 255.
    /// Characters are about 56 pixels high, and the sides divide by 8.
    cv::Mat1b mapBody(const cv::Mat& lettering) const;

private:
    struct Instance;
    std::vector<cv::Mat> run(std::size_t part, const cv::Mat& input, const std::vector<std::string>& outputs) const;

    std::filesystem::path m_path;
    std::vector<std::string> m_parts;
    std::u32string m_labels;
    /// A cv::dnn::Net serves one thread at a time, so each part has a pool of idle ones.
    mutable std::vector<std::vector<std::unique_ptr<Instance>>> m_idle;
    mutable std::mutex m_mutex;
};

} // namespace midashi
