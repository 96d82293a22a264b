#pragma once

// The trained networks as they are stored. resources/recipes/models/model_file.py writes them;
// see docs/formats.md.

#include "core/network/reader_kind.h"
#include "core/support/error.h"

#include <opencv2/core/types.hpp>

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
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

struct NamedPart;

/// Networks by name. Whatever is wrong with a shipped file throws a FileError with Cause::ModelUnusable.
class ModelFile {
public:
    enum class Origin { Shipped, Trained };

    explicit ModelFile(std::filesystem::path path, Origin origin = Origin::Shipped);

    /// What a trained file holds; nothing for a shipped one.
    std::optional<ReaderKind> trainedReader() const { return m_trainedReader; }

    /// Of the reader's classes from 1 on, in UTF-8.
    const std::string& labels() const { return m_labels; }
    bool has(const std::string& name) const { return m_parts.contains(name); }
    const std::vector<Layer>& part(const std::string& name) const;
    /// Hands a part over, so that its weights are in memory only once.
    std::vector<Layer> take(const std::string& name);
    FileError unusable(std::string reason) const;

private:
    void loadShipped();
    void loadTrained();
    void keep(std::vector<NamedPart> parts);

    std::filesystem::path m_path;
    std::optional<ReaderKind> m_trainedReader;
    std::string m_labels;
    std::map<std::string, std::vector<Layer>> m_parts;
};

} // namespace midashi
