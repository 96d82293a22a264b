#include "core/recognition/neural/second_opinion.h"

#include "core/network/line_model.h"
#include "core/recognition/neural/rare_kanji.h"
#include "core/recognition/neural/taught_matcher.h"

namespace midashi {

void consultDictionaries(const cv::Mat& image, MatchedLine& line, const Knowledge& knowledge,
                         const std::stop_token& stop)
{
    if (line.readAsHandwriting) {
        applyTaughtPatterns(image, line, withLineModel<HandwritingModel>(knowledge), stop);
        return;
    }
    const ReaderNetwork& reader = knowledge.lineModel().reader;
    const auto isKnown = [&](const Library::Volume& volume) { return reader.knowsAll(volume->fontCharacters()); };
    if (knowledge.lineModel().traits.isType && !std::ranges::all_of(knowledge.library.volumes(), isKnown))
        addRareKanji(image, line, knowledge.library, reader.labels());
    applyTaughtPatterns(image, line, knowledge, stop);
}

} // namespace midashi
