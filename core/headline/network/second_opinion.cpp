#include "core/headline/network/second_opinion.h"

#include "core/headline/network/rare_kanji.h"
#include "core/headline/network/taught_matcher.h"

namespace midashi {

void consultDictionaries(const cv::Mat& image, MatchedLine& line, const Knowledge& knowledge,
                         const std::stop_token& stop)
{
    const Networks& networks = *knowledge.networks;
    const auto isKnown = [&](const Library::Volume& volume) { return networks.knowsAll(volume->fontCharacters()); };
    // Patterns of type are no guide to a hand.
    if (!networks.readsHands() && !std::ranges::all_of(knowledge.library.volumes(), isKnown))
        addRareKanji(image, line, knowledge.library, networks.labels());
    applyTaughtPatterns(image, line, knowledge, stop);
}

} // namespace midashi
