#include "core/recognition/decode/kanji_forms.h"

#include "core/support/unicode.h"

#include <array>

namespace midashi {

void KanjiForms::add(const Candidate& candidate, const Language& language)
{
    const Choice& choice = candidate.choices.front();
    const char32_t character = firstCodePoint(choice.text);
    const float certainty = candidate.presence * choice.evidence.network.value_or(1);
    if (language.newFormOf.contains(character))
        old += certainty;
    else if (language.oldFormOf.contains(character))
        modern += certainty;
}

float KanjiForms::oldShare() const
{
    /// A period's share of all print, and the shares of old forms that are seen in it and really printed.
    struct Era {
        float prior;
        float seen;
        float printed;
    };
    constexpr std::array<Era, 3> Eras = {{{0.92F, 0.03F, 0.002F}, {0.04F, 0.25F, 0.2F}, {0.04F, 0.8F, 0.8F}}};
    const auto logOdds = [this](const Era& era) {
        return std::log(era.prior) + old * std::log(era.seen) + modern * std::log(1 - era.seen);
    };
    const float highest = logOdds(std::ranges::max(Eras, {}, logOdds));
    float total = 0;
    float share = 0;
    for (const Era& era : Eras) {
        const float weight = std::exp(logOdds(era) - highest);
        total += weight;
        share += weight * era.printed;
    }
    return share / total;
}

} // namespace midashi
