#include "core/training/training_strips.h"

#include "core/dictionary/font.h"
#include "core/dictionary/installed_fonts.h"
#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/language/lexicon.h"
#include "core/network/latin_network.h"
#include "core/network/line_model.h"
#include "core/recognition/decode/word_forms.h"
#include "core/recognition/neural/latin_matcher.h"
#include "core/recognition/neural/line_matcher.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/support/unicode.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

float trainingEm(ReaderKind reader)
{
    return 2 * (reader == ReaderKind::Latin ? LatinNetwork::StripEm : ReaderNetwork::StripEm);
}

int trainingBreadth(ReaderKind reader)
{
    return 3 * (reader == ReaderKind::Latin ? LatinNetwork::StripBreadth : ReaderNetwork::StripBreadth);
}

const ReaderNetwork& japaneseReader(ReaderKind reader, const Networks& networks)
{
    return reader == ReaderKind::Handwriting ? networks.get<HandwritingModel>().reader
                                             : networks.get<PrintModel>().reader;
}

/// Characters that print alike share a class. Combining marks have no place of their own along a line.
std::u32string asLabels(std::string_view text, std::u32string_view known)
{
    std::u32string labels;
    for (const char32_t character : toUtf32(text)) {
        if (character <= U' ' || character == U'\u00A0' || character == U'\u3000')
            labels += U' ';
        else if (known.find(character) != std::u32string_view::npos)
            labels += character;
        else if (character >= U'！' && character <= U'～')
            labels += character - U'！' + U'!';
        else if (character < 0x300 || character > 0x36F)
            labels += latinLookalikeOf(character);
    }
    return labels;
}

std::u32string randomText(std::u32string_view labels, bool japanese, const Lexicon* lexicon, cv::RNG& random)
{
    constexpr std::size_t Length = 50;
    const auto anyOf = [&](std::u32string_view some) { return some[random.uniform(0, static_cast<int>(some.size()))]; };
    std::u32string text;
    while (text.size() < Length) {
        const float kind = random.uniform(0.F, 1.F);
        if (japanese && kind < 0.93F) {
            text += kind < 0.7F ? anyOf(labels) : static_cast<char32_t>(random.uniform(int{U'ぁ'}, int{U'ー'} + 1));
        } else if (lexicon != nullptr && random.uniform(0, 4) > 0) {
            std::u32string word = toUtf32(lexicon->randomWord(random));
            const int style = random.uniform(0, 10);
            for (char32_t& letter : std::span(word).first(style == 0                   ? word.size()
                                                          : style < 4 && !word.empty() ? 1
                                                                                       : 0))
                letter -= letter >= U'a' && letter <= U'z' ? U'a' - U'A' : 0;
            text += word + (random.uniform(0, 6) == 0 ? std::u32string{anyOf(U".,.,;:!?")} : U"") + U' ';
        } else {
            const std::u32string_view some = kind < 0.4F ? labels : U"0123456789012345-/.,()ABCDEFGHIJKLMNOPQRSTUVWXYZ";
            std::generate_n(std::back_inserter(text), random.uniform(1, 7), [&] { return anyOf(some); });
            text += U' ';
        }
    }
    return text;
}

cv::Mat1b setLine(std::u32string_view text, const Font& font, bool vertical, int breadth, cv::RNG& random)
{
    constexpr int Ems = 20;
    const auto em = static_cast<float>(font.em());
    const Direction direction = vertical ? Direction::Vertical : Direction::Horizontal;
    cv::Mat1b ink = cv::Mat1b::zeros(cv::Size(oriented(cv::Point(Ems * font.em(), breadth), direction)));
    const float middle = static_cast<float>(breadth) / 2;
    const float tracking = random.uniform(0, 5) == 0 ? random.uniform(-0.04F, 0.25F) * em : 0;
    float pen = 0;
    for (const char32_t character : text) {
        const std::optional<Glyph> glyph = vertical ? font.verticalGlyph(character) : font.glyph(character);
        if (glyph)
            glyph->drawOn(ink, vertical ? cv::Point2f(middle - em / 2, pen + em / 2) : cv::Point2f(pen, middle));
        pen += !glyph ? (character == U' ' ? 0.3F * em : 0) : (vertical ? em : glyph->advance) + tracking;
    }
    return vertical ? cv::Mat1b(ink.t()) : ink;
}

} // namespace

const std::u32string& labelsOf(ReaderKind reader, const Networks& networks)
{
    return reader == ReaderKind::Latin ? networks.get<LatinNetwork>().labels()
                                       : japaneseReader(reader, networks).labels();
}

ReaderKind readerFor(const TrueLine& line, const Knowledge& knowledge, const std::stop_token& stop)
{
    if (!knowledge.lineModel().traits.isType)
        return ReaderKind::Handwriting;
    const std::u32string text = toUtf32(line.text);
    const auto isJapanese = [](char32_t character) { return character >= 0x3000 && !isWestern(character); };
    if (!isVertical(line.frame.direction) && std::ranges::none_of(text, isJapanese))
        return ReaderKind::Latin;
    return matchLine(line.picture, line.frame, knowledge, {.mayBeHandwritten = true}, stop).readAsHandwriting
               ? ReaderKind::Handwriting
               : ReaderKind::Print;
}

TrainingStrip alignedStrip(const TrueLine& line, ReaderKind reader, const Knowledge& knowledge,
                           const std::stop_token& stop)
{
    const Networks& networks = *knowledge.networks;
    MatchedLine matched = reader == ReaderKind::Latin
                              ? matchLatin(line.picture, line.frame, {}, networks.get<LatinNetwork>(), stop)
                              : matchByNetwork(line.picture, line.frame, {}, japaneseReader(reader, networks), stop);
    const LineFrame own = line.frame.extended(0.3F);
    std::erase_if(matched.candidates, [&](const Candidate& candidate) {
        return std::abs((centreOf(candidate.box) - own.middle()).dot(own.along())) > own.length() / 2;
    });
    const Strip strip(toGrey(line.picture), matched.frame, trainingEm(reader), trainingBreadth(reader));
    const bool vertical = isVertical(line.frame.direction);
    return {vertical ? cv::Mat(strip.pixels().t()) : strip.pixels(), vertical,
            alignedRuns(asLabels(line.text, labelsOf(reader, networks)), matched.candidates, strip)};
}

void composeStrips(std::size_t count, ReaderKind reader, const Knowledge& knowledge,
                   const std::function<void(const TrainingStrip&)>& take, const Progress& progress)
{
    constexpr std::size_t LinesPerFont = 8;
    const bool latin = reader == ReaderKind::Latin;
    const std::vector<InstalledFont> fonts = installedFonts();
    const auto japaneseFonts = static_cast<int>(std::ranges::count(fonts, true, &InstalledFont::japanese));
    cv::RNG random(1);
    for (std::size_t done = 0; done < count && !fonts.empty(); done += LinesPerFont) {
        progress.step(done, count);
        // The Latin reader must also go on telling Japanese from its own scripts.
        const bool japanese = japaneseFonts > 0 && (random.uniform(0, 10) == 0) == latin;
        const InstalledFont& chosen =
            fonts[random.uniform(0, japanese ? japaneseFonts : static_cast<int>(fonts.size()))];
        const std::u32string& labels = labelsOf(japanese && latin ? ReaderKind::Print : reader, *knowledge.networks);
        std::optional<Font> font;
        try {
            font.emplace(chosen.file, cvRound(trainingEm(reader) * (chosen.japanese ? 1 : 0.92F)), 0, chosen.faceIndex);
        } catch (const FileError&) {
            continue;
        }
        for (std::size_t i = 0; i < LinesPerFont; ++i) {
            const bool vertical = japanese && !latin && i % 2 == 0;
            const std::u32string text = randomText(labels, japanese, knowledge.language->lexicon.get(), random);
            if (const cv::Mat1b ink = setLine(text, *font, vertical, trainingBreadth(reader), random);
                cv::countNonZero(ink) > 0)
                take({ink, vertical, {}});
        }
    }
}

} // namespace midashi
