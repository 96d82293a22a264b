#include "core/language/lexicon.h"
#include "core/network/latin_network.h"
#include "core/pipeline/pipeline.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/word_forms.h"
#include "core/recognition/neural/latin_matcher.h"
#include "core/recognition/neural/latin_runs.h"
#include "core/recognition/recogniser.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"

using namespace midashi;
using namespace midashi::test;

namespace {

std::string readText(std::string_view text, const Knowledge& knowledge = builtIn(), const Style& style = {.em = 40})
{
    return textOf(readHeadline(typeset(text, style).image, knowledge, {}, {}).lines);
}

/// As the Latin reader would give them. "[oe]" is an o whose rival e is `behind` nats less likely, "(x)" is an x
/// that is more likely than not to be there, and "<x>" one that is less.
std::vector<Candidate> latinCandidates(std::string_view pattern, float behind = 1)
{
    const std::u32string text = toUtf32(pattern);
    std::vector<Candidate> candidates;
    bool space = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (space = space || text[i] == U' '; text[i] == U' ')
            continue;
        const float logit = text[i] == U'(' ? 1.F : text[i] == U'<' ? -1.F : 6.F;
        const std::size_t count = text[i] == U'[' ? 2 : 1;
        const bool marked = count > 1 || logit < 6;
        const auto start = static_cast<float>(candidates.size()) / 2;
        Candidate candidate{start,
                            start + 0.4F,
                            {20 * start, 0, 10, 20},
                            1 / (1 + std::exp(-logit)),
                            std::exchange(space, false) ? 1 : 0};
        candidate.readInContext = true;
        const float first = count > 1 ? 1 / (1 + std::exp(-behind)) : 1;
        for (std::size_t k = 0; k < count; ++k)
            candidate.choices.push_back({toUtf8(text[i + (marked ? 1 : 0) + k]),
                                         logit - static_cast<float>(k) * behind,
                                         {k == 0 ? first : 1 - first}});
        candidates.push_back(std::move(candidate));
        i += marked ? count + 1 : 0;
    }
    return candidates;
}

std::string decoded(std::string_view pattern, float behind = 1)
{
    return decode(latinCandidates(pattern, behind), Direction::Horizontal, Context::of(builtIn())).line.text();
}

} // namespace

class LatinTest : public QObject {
    Q_OBJECT

private slots:
    void readsLines_data()
    {
        QTest::addColumn<QString>("text");
        QTest::newRow("address") << "Write to sales_desk@example.org today";
        QTest::newRow("path") << "https://example.com/old_maps/list.html";
        QTest::newRow("code") << "Order 5S21-Z207";
        QTest::newRow("units") << "47Ω ±5% at 20°C, 12 μm";
        QTest::newRow("French") << "« Où est le théâtre ? »";
        QTest::newRow("German") << "Größere Städte im Süden";
        QTest::newRow("Cyrillic") << "Москва стоит на реке";
        QTest::newRow("in Japanese") << "連絡先はinfo_desk@example.jpです";
        QTest::newRow("Cyrillic in Japanese") << "首都はМоскваである";
    }

    void readsLines()
    {
        QFETCH(QString, text);
        COMPARE_TEXT(readText(text.toStdString(), builtIn(), {.font = fonts::Mincho, .em = 40}), text.toStdString());
    }

    void givesEachLetterABoxAndAlternatives()
    {
        const Headline printed = typeset("Millennium", {.em = 40});
        const Line line = readHeadline(printed.image, builtIn(), {}, {}).lines.at(0);
        QCOMPARE(line.characters.size(), printed.cells.size());
        for (std::size_t i = 0; i < printed.cells.size(); ++i) {
            const cv::Rect box = line.characters[i].box;
            QVERIFY(printed.cells[i].contains((box.tl() + box.br()) / 2));
            QVERIFY(line.characters[i].confidence > 0.5F);
        }
        QVERIFY(std::ranges::any_of(line.characters, [](const Character& one) { return !one.alternatives.empty(); }));
    }

    void takesJapaneseForAnotherScript()
    {
        const Headline printed = typeset("東京Tower", {.em = 40});
        const auto middle = static_cast<float>(printed.image.rows) / 2;
        const LineFrame frame{Direction::Horizontal, {0, middle}, {static_cast<float>(printed.image.cols), middle}, 40};
        const MatchedLine line = matchLatin(printed.image, frame, {}, builtIn().networks->get<LatinNetwork>(), {});
        std::string scripts;
        for (const std::size_t index : plainPath(line.candidates))
            scripts += foreignProbability(line.candidates[index]) > 0.5F ? 'J' : 'L';
        COMPARE_TEXT(scripts, "JJLLLLL");
        QVERIFY(!isPlainlyLatin(line));
    }

    void seesOnlyTheLatinStretchesOfAJapaneseLine()
    {
        MatchedLine line{{Direction::Horizontal, {0, 10}, {200, 10}, 10}, {}};
        for (const char32_t character : std::u32string_view(U"新しいAIとDXで町の仕事は変わるかQ&A")) {
            const auto start = static_cast<float>(line.candidates.size());
            line.candidates.push_back({.start = start, .end = start + 1, .choices = {{toUtf8(character), 9, {1.F}}}});
        }
        const std::vector<LineFrame> runs = latinRunsOf(line);
        QCOMPARE(runs.size(), 2U);
        QCOMPARE(runs[0].start.x, 15.F);
        QCOMPARE(runs[0].end.x, 95.F);
        QCOMPARE(runs[1].start.x, 165.F);
    }

    void aRunGivesNothingBeyondItsEnds()
    {
        const Headline printed = typeset("8888888888888888", {.em = 32});
        const cv::Rect2f cells = printed.cells[6] | printed.cells[9];
        const float middle = cells.y + cells.height / 2;
        const LineFrame run{Direction::Horizontal, {cells.x, middle}, {cells.br().x, middle}, 32};
        const MatchedLine line = matchLatinRun(printed.image, run, {}, builtIn().networks->get<LatinNetwork>());
        QCOMPARE(plainPath(line.candidates).size(), 4U);
        QCOMPARE_LT(std::abs(line.frame.length() - cells.width), 1.F);
    }

    void readsWithTheModelsOfAnEarlierRelease()
    {
        const Scratch scratch;
        std::filesystem::copy(resourceFolder() / "models" / "networks.mnet", scratch.path());
        std::filesystem::copy(resourceFolder() / "models" / "language.mlang", scratch.path());
        Knowledge knowledge = builtIn();
        knowledge.networks = std::make_shared<Networks>(scratch / "networks.mnet");
        knowledge.language = std::make_shared<Language>(loadLanguage(scratch / "language.mlang"));
        COMPARE_TEXT(readText("New bridge", knowledge), "New bridge");
    }

    void findsWordsAndPrefixes()
    {
        const Lexicon& lexicon = *builtIn().language->lexicon;
        const auto [english, french, german] = lexicon.find("the").frequencies;
        QVERIFY(english > 0.03F && english < 0.08F && english > french + german);
        QVERIFY(lexicon.find("théâtre").frequencies[1] > 0);
        QVERIFY(lexicon.find("strasse").frequencies[2] > 0);
        QVERIFY(lexicon.find("bridg").isPrefix);
        QCOMPARE(std::ranges::max(lexicon.find("bridg").frequencies), 0.F);
        for (const char* nothing : {"bridgx", "!", "\xFF"})
            QVERIFY(!lexicon.find(nothing).isPrefix);
    }

    void namesADamagedLexicon()
    {
        const Scratch scratch;
        const std::string whole = readFile(resourceFolder() / "models" / "words.mlex");
        const Lexicon lexicon(scratch.write("words.mlex", whole.substr(0, whole.size() / 2)));
        QVERIFY(!causeOf([&] { lexicon.find("the"); }).isEmpty());
    }

    void prefersListedWords_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("expected");
        QTest::newRow("worn e") << "the old bridg[oe] was built"
                                << "the old bridge was built";
        QTest::newRow("accent") << "dans le th[eé]âtre de la ville"
                                << "dans le théâtre de la ville";
        QTest::newRow("long s") << "das i[fs]t eine große Stadt"
                                << "das ist eine große Stadt";
        QTest::newRow("speck") << "the old bri(i)dge was built"
                               << "the old bridge was built";
        QTest::newRow("faint letter") << "the old br<i>dge was built"
                                      << "the old bridge was built";
        QTest::newRow("other alphabet") << "the old b[тr]idge was built"
                                        << "the old bridge was built";
        QTest::newRow("small capital") << "LE SIE[vV]R DESR[vV]ES"
                                       << "LE SIEVR DESRVES";
        QTest::newRow("address") << "write to the bridg[oe]@example.org"
                                 << "write to the bridgo@example.org";
        QTest::newRow("code") << "the part BRIDG[OE]7 was built"
                              << "the part BRIDGO7 was built";
    }

    void prefersListedWords()
    {
        QFETCH(QString, pattern);
        QFETCH(QString, expected);
        COMPARE_TEXT(decoded(pattern.toStdString()), expected.toStdString());
    }

    void keepsWhatIsClearlyPrinted()
    {
        COMPARE_TEXT(decoded("the old bridg[oe] was built by Mc[Cc]oy", 9), "the old bridgo was built by McCoy");
    }

    void aZeWithoutOtherCyrillicIsAThree()
    {
        for (const auto& [next, expected] : {std::pair("5", "35"), {"л", "зл"}}) {
            Line line = lineOf({"з", next});
            line.characters[0].alternatives = {{"3"}};
            restoreAlphabets(line.characters);
            COMPARE_TEXT(line.text(), expected);
        }
    }

    void givesLookalikesTheAlphabetOfTheirWord_data()
    {
        QTest::addColumn<QString>("read");
        QTest::addColumn<QString>("expected");
        QTest::newRow("Cyrillic word") << "to Mocквa"
                                       << "to Москва";
        QTest::newRow("by the line") << "дoм y peки был"
                                     << "дом у реки был";
        QTest::newRow("Greek word") << "λόγoς"
                                    << "λόγος";
        QTest::newRow("unit") << "5 μT"
                              << "5 μT";
    }

    void givesLookalikesTheAlphabetOfTheirWord()
    {
        QFETCH(QString, read);
        QFETCH(QString, expected);
        COMPARE_TEXT(decoded(read.toStdString()), expected.toStdString());
    }
};

QTEST_GUILESS_MAIN(LatinTest)
#include "test_latin.moc"
