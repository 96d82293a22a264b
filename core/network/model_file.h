#pragma once

// The trained networks as they are stored. resources/recipes/model_file.py writes them; see docs/formats.md.

#include <opencv2/core/types.hpp>

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace midashi {

/// One step of a network. In a quantised network the values between steps are bytes, and clamping to a byte is the
/// rectifier. In the others all are floats.
struct Layer {
    enum class Kind : std::uint8_t {
        Convolution,
        /// A convolution without a rectifier, whose results are floats.
        Head,
        Sum,
        /// The second operand has half the resolution.
        SumWithDoubled,
    };

    Kind kind = Kind::Convolution;
    /// The operands: 0 is the network's input, and i + 1 the result of layer i.
    int first = 0;
    int second = 0;
    int inputs = 0;
    int outputs = 0;
    cv::Size kernel{1, 1};
    int stride = 1;
    cv::Size padding;
    cv::Size dilation{1, 1};
    /// By output, row, column and input: signed bytes, or floats if there are no scales. A result is the weighted
    /// sum times the scale, plus the bias.
    std::string weights;
    std::vector<float> scales;
    std::vector<float> biases;

    bool isConvolution() const { return kind == Kind::Convolution || kind == Kind::Head; }
    bool isQuantised() const { return !scales.empty(); }
    /// Those of one output for one cell of the kernel.
    std::size_t tapBytes() const { return inputs * (isQuantised() ? 1 : sizeof(float)); }
};

struct ModelFile {
    enum Part : std::size_t {
        Finder,
        Trunk,
        HorizontalSpotter,
        VerticalSpotter,
        Shape,
        Labelling,
        Numerals,
        Body,
        Pages,
        Forms,
        PartCount
    };
    /// The file for handwriting has only the finder and the reader.
    static constexpr std::size_t ReadingPartCount = Numerals;

    /// Of the reader's classes from 1 on, in UTF-8.
    std::string labels;
    std::vector<std::vector<Layer>> parts;
};

/// Throws FileError.
ModelFile loadModelFile(const std::filesystem::path& path, std::size_t partCount = ModelFile::PartCount);

} // namespace midashi
