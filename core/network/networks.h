#pragma once

#include "core/network/outputs.h"
#include "core/network/reader_kind.h"
#include "core/support/lazy.h"

#include <filesystem>
#include <memory>
#include <optional>
#include <typeindex>

namespace midashi {

class ModelFile;
struct LineModel;

/// The trained networks of a model file and those beside it; see resources/recipes. Any number of threads may use one
/// object. It knows no stage: each is a class that is made from a ModelFile when it is first asked for.
class Networks {
public:
    /// Throws FileError.
    explicit Networks(std::filesystem::path path);
    /// `trainedReader`, unless it is empty, takes the place of the shipped reader of its kind.
    Networks(std::filesystem::path path, const std::filesystem::path& trainedReader);
    ~Networks();

    const std::filesystem::path& path() const;
    /// The file that this reader comes from.
    std::filesystem::path fileOf(ReaderKind reader) const;

    /// From this object's file, or from `Stage::FileName` beside it. Throws FileError.
    template <class Stage>
    const Stage& get() const
    {
        const char* file = nullptr;
        if constexpr (requires { Stage::FileName; })
            file = Stage::FileName;
        std::optional<ReaderKind> reader;
        if constexpr (requires { Stage::Kind; })
            reader = Stage::Kind;
        const Make make = [](ModelFile& model) -> std::shared_ptr<const void> {
            return std::make_shared<Stage>(model);
        };
        return *static_cast<const Stage*>(stage(typeid(Stage), file, reader, make));
    }

    /// Whether the stage's own file is there. A folder of models from an earlier release lacks the later ones.
    template <class Stage>
    bool has() const
    {
        return hasFile(Stage::FileName);
    }

    /// What reads lines where nothing else is chosen.
    const LineModel& defaultLineModel() const;

    // Only for programs that were written before the stages had classes; see core/compat/networks.cpp.
    static constexpr int Stride = 4;
    static constexpr int StripBreadth = 40;
    static constexpr float StripEm = 32;
    static constexpr float FinderEm = 24;
    static constexpr char32_t TateChuYoko = 0xE000;
    const Networks& hands() const;
    bool readsHands() const { return m_lineModel != nullptr; }
    const std::u32string& labels() const;
    bool knowsAll(std::u32string_view characters) const;
    float kinshipOf(char32_t first, char32_t second) const;
    LineMaps findLines(const cv::Mat& image) const;
    PageMaps mapPage(const cv::Mat1b& page) const;
    FormMaps mapForm(const cv::Mat1b& blank) const;
    Spotted spot(const cv::Mat& strip, Direction direction) const;
    cv::Mat1f classify(const Spotted& spotted, const std::vector<int>& columns) const;
    Classified describe(const Spotted& spotted, const std::vector<int>& columns) const;
    std::uint32_t readerIdentity() const;
    std::vector<cv::Mat1f> mapNumerals(const cv::Mat1b& field) const;
    LetterBody findBody(const cv::Mat& lettering) const;
    cv::Mat1b mapBody(const cv::Mat& lettering) const;

private:
    struct Loaded;
    using Make = std::shared_ptr<const void> (*)(ModelFile&);

    /// The same networks with another default.
    Networks(std::shared_ptr<Loaded> loaded, const LineModel& lineModel);
    const void* stage(std::type_index type, const char* fileName, std::optional<ReaderKind> reader, Make make) const;
    bool hasFile(const char* fileName) const;

    std::shared_ptr<Loaded> m_loaded;
    const LineModel* m_lineModel = nullptr;
    Lazy<std::unique_ptr<const Networks>> m_hands;
};

} // namespace midashi
