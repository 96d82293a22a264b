#include "core/recognition/sc/decoys.h"

#include "core/image/resample.h"
#include "core/recognition/sc/sc_strip.h"

#include <span>

namespace midashi {
namespace {

constexpr int DecoyCells = 512;
constexpr int DecoysOfACell = 4;
/// Those nearest in Z are the rivals.
constexpr std::size_t BinSize = 256;
constexpr std::ptrdiff_t RivalBins = 4;
/// So many of a bin, the best at 16×16, are compared in full.
constexpr std::size_t ComparedOfABin = 4;
/// On a decoy the best of thousands of patterns wins, which is this much better than what a given one reaches.
constexpr float LeadOfTheBest = 0.13F;

int blackOf(const GreyWindow& window)
{
    return window.binary().blackCount();
}

/// One cell in six is left empty, as between words.
cv::Mat1b lineSetWith(const std::vector<const Pattern*>& type, Direction direction, cv::RNG& random)
{
    constexpr int TypeSide = BitPattern::Side;
    const auto cells = [&](int first, int count) -> cv::Rect {
        return oriented(cv::Rect2f(cv::Rect(first * TypeSide, 0, count * TypeSide, TypeSide)), direction);
    };
    cv::Mat1b line(cells(0, DecoyCells).size(), 255);
    for (int cell = 0; cell < DecoyCells; ++cell)
        if (!type.empty() && random.uniform(0, 6) > 0)
            (~type[random.uniform(0, static_cast<int>(type.size()))]->bits).toMask().copyTo(line(cells(cell, 1)));
    return line;
}

} // namespace

std::shared_ptr<const Decoys> Decoys::of(const Library& library, Direction direction)
{
    using ByDirection = std::array<std::shared_ptr<const Decoys>, 2>;
    static std::map<std::weak_ptr<const IndexedDictionary>, ByDirection, std::owner_less<>> made;
    static std::mutex mutex;
    const auto sizeOf = [](const Library::Volume& volume) { return volume->dictionary().patterns().size(); };
    const Library::Volume largest =
        library.volumes().empty() ? nullptr : std::ranges::max(library.volumes(), {}, sizeOf);
    const std::scoped_lock lock(mutex);
    std::erase_if(made, [](const auto& entry) { return entry.first.expired(); });
    std::shared_ptr<const Decoys>& decoys = made[largest].at(isVertical(direction) ? 1 : 0);
    if (!decoys)
        decoys = std::make_shared<Decoys>(largest, direction);
    return decoys;
}

Decoys::Decoys(const Library::Volume& volume, Direction direction)
{
    const Library unused;
    std::vector<const Pattern*> type;
    if (volume)
        for (const Pattern& pattern : volume->dictionary().patterns())
            if (pattern.span == FullSpan && suits(pattern.usage, direction))
                type.push_back(&pattern);
    cv::RNG random(1998);
    constexpr float TypeSide = BitPattern::Side;
    const ScStrip strip(lineSetWith(type, direction, random),
                        {direction, oriented(cv::Point2f(0, TypeSide / 2), direction),
                         oriented(cv::Point2f(DecoyCells * TypeSide, TypeSide / 2), direction), TypeSide},
                        unused, ScStrip::StrongSharpening);
    for (std::size_t i = 0; i < Spans.size(); ++i) {
        std::vector<GreyWindow> windows;
        for (int decoy = 0; decoy < (DecoyCells - 1) * DecoysOfACell; ++decoy) {
            const int cell = decoy / DecoysOfACell;
            const float middle = (static_cast<float>(cell + 1) + random.uniform(-0.25F, 0.25F)) * ScStrip::Em;
            windows.push_back(strip.window(ScStrip::boxAt(middle, Spans[i])));
        }
        std::ranges::stable_sort(windows, {}, blackOf);
        for (std::size_t index = 0; index < windows.size(); ++index) {
            Bin& bin = index % BinSize == 0 ? m_bins[i].emplace_back() : m_bins[i].back();
            bin.windows.push_back(windows[index]);
            bin.coarse.add(windows[index].coarse());
        }
    }
}

float Decoys::thresholdFor(const Pattern& pattern, int black) const
{
    const std::vector<Bin>& bins = m_bins[std::ranges::find(Spans, pattern.span) - Spans.begin()];
    const auto middleOf = [](const Bin& bin) { return blackOf(bin.windows[bin.windows.size() / 2]); };
    const std::ptrdiff_t middle = std::ranges::lower_bound(bins, black, {}, middleOf) - bins.begin();
    const auto first = std::clamp<std::ptrdiff_t>(middle - RivalBins / 2, 0, std::ssize(bins) - RivalBins);
    const CoarsePattern coarse = coarsened(pattern.bits);
    float highest = 0;
    for (const Bin& bin : std::span(bins).subspan(first, RivalBins))
        for (const Hit& hit : bin.coarse.best(coarse, ComparedOfABin))
            highest = std::max(highest, std::abs(bin.windows[hit.index].correlation(pattern.bits)));
    return std::min(highest + LeadOfTheBest, 1.F);
}

} // namespace midashi
