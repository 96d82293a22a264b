#include "core/recognition/decode/decoder.h"
#include "tests/support/support.h"

using namespace midashi;
using namespace midashi::test;

namespace {

std::vector<Candidate> candidatesFor(const QString& seen, float lead)
{
    std::vector<Candidate> candidates;
    for (const QString& cell : seen.split(u' ')) {
        const auto start = static_cast<float>(candidates.size());
        Candidate& candidate = candidates.emplace_back(Candidate{start, start + 1, {start * 10, 0, 10, 10}, 1, {}, {}});
        for (const QString& text : cell.split(u'|'))
            candidate.choices.push_back({text.toStdString(), candidate.choices.empty() ? 12 : 12 - lead});
    }
    return candidates;
}

Line decoded(const std::vector<Candidate>& candidates, Direction direction = Direction::Horizontal,
             const WordList& words = {})
{
    return decode(candidates, direction, {*builtIn().language, words}).line;
}

} // namespace

class DecoderTest : public QObject {
    Q_OBJECT

private slots:
    void contextSettlesLookalikes_data()
    {
        QTest::addColumn<QString>("seen");
        QTest::addColumn<QString>("expected");
        // Of "x|y", the matcher slightly prefers x.
        QTest::newRow("long vowel") << "サ 一|ー ビ ス"
                                    << "サービス";
        QTest::newRow("one") << "統 ー|一 地 方"
                             << "統一地方";
        QTest::newRow("strength") << "勢 カ|力 図"
                                  << "勢力図";
        QTest::newRow("ka") << "ア メ リ 力|カ"
                            << "アメリカ";
        QTest::newRow("zero") << "2 O|0 2 4 年"
                              << "2024年";
        QTest::newRow("letter O") << "W 0|O R L D"
                                  << "WORLD";
        QTest::newRow("three") << "6 億 З|3 千 万 円"
                               << "6億3千万円";
        QTest::newRow("ell") << "H e I|l l o"
                             << "Hello";
        QTest::newRow("small kana") << "ニ ユ|ュ ー ス"
                                    << "ニュース";
    }

    void noAlternativeIsLikelierThanTheCharacterChosen()
    {
        for (int tenths = 0; tenths < 60; ++tenths)
            for (const Character& character :
                 decoded(candidatesFor("来|米 月|日 か ら 通|連 」|行 で|て き る", static_cast<float>(tenths) / 10))
                     .characters)
                QVERIFY(character.alternatives.empty() ||
                        character.confidence >= character.alternatives.front().confidence);
    }

    void contextSettlesLookalikes()
    {
        QFETCH(QString, seen);
        QFETCH(QString, expected);
        QCOMPARE(toQString(decoded(candidatesFor(seen, 0.5F)).text()), expected);
    }

    void clearEvidenceStands()
    {
        COMPARE_TEXT(decoded(candidatesFor("ア メ リ 力|カ", 12)).text(), "アメリ力");
        COMPARE_TEXT(decoded(candidatesFor("W 0|O R L D", 14)).text(), "W0RLD");
        COMPARE_TEXT(decoded(candidatesFor("S m y|i t h", 12)).text(), "Smyth");
    }

    void userWordsTipTheBalance()
    {
        const std::vector<Candidate> candidates = candidatesFor("の 大|犬 田 原 市", 3);
        COMPARE_TEXT(decoded(candidates).text(), "の大田原市");
        COMPARE_TEXT(decoded(candidates, Direction::Horizontal, WordList("猫\n犬田原")).text(), "の犬田原市");
    }

    void overlappingCandidatesCompete()
    {
        std::vector<Candidate> candidates = candidatesFor("休 日", 0);
        candidates.push_back({0, 0.4F, {}, 1, {}, {{"イ", 2}}});
        candidates.push_back({0.4F, 1, {}, 1, {}, {{"木", 3}}});
        candidates.push_back({3, 4, {}, 0.1F, {}, {{"丶", -3}}});
        COMPARE_TEXT(decoded(candidates).text(), "休日");
    }

    void confidenceFollowsTheMargin()
    {
        const Character close = decoded(candidatesFor("鬱|欝", 0.1F)).characters.front();
        const Character clear = decoded(candidatesFor("鬱|欝", 12)).characters.front();
        QVERIFY(close.isDoubtful() && !clear.isDoubtful());
        QCOMPARE(close.confidence + close.alternatives.front().confidence, 1.F);
    }

    void digitsRunLeftToRightInAMirroredLine()
    {
        COMPARE_TEXT(decoded(candidatesFor("号 1 2 第", 0), Direction::RightToLeft).text(), "第12号");
        COMPARE_TEXT(decoded(candidatesFor("( 号 一 第 )", 0), Direction::RightToLeft).text(), "(第一号)");
    }

    void anAccentedLetterEndsNoRunInAMirroredLine()
    {
        COMPARE_TEXT(decoded(candidatesFor("号 é 第", 0), Direction::RightToLeft).text(), "第é号");
    }

    void aKanjiTakesTheFormOfItsPage()
    {
        const auto among = [](const KanjiForms& forms) {
            return decode(candidatesFor("淨|浄 化", 2), Direction::Horizontal, {*builtIn().language, {}, forms})
                .line.text();
        };
        COMPARE_TEXT(among({.old = 2, .modern = 80}), "浄化");
        COMPARE_TEXT(among({.old = 60, .modern = 10}), "淨化");
    }

    void aKanaThatIsPrintedLargeStaysSo()
    {
        COMPARE_TEXT(decoded(candidatesFor("で あ つ|っ た", 0.2F)).text(), "であった");
        COMPARE_TEXT(decoded(candidatesFor("で あ つ|っ た", 2)).text(), "であつた");
    }

    void bracketsComeInPairsUnlessClearlyPrinted()
    {
        COMPARE_TEXT(decoded(candidatesFor("小 説 『 旅 」|』", 4)).text(), "小説『旅』");
        COMPARE_TEXT(decoded(candidatesFor("小 説 『 旅 」|』", 8)).text(), "小説『旅」");
    }

    void contextAloneAddsNoCharacterAtAnEnd()
    {
        std::vector<Candidate> candidates = candidatesFor("東 京 都 の", 0);
        candidates.back().presence = 0.2F;
        candidates.back().choices.front().score = -1;
        COMPARE_TEXT(decoded(candidates).text(), "東京都");
    }

    void aLineOfCapitalsSettlesTheCaseOfLettersThatDifferInSizeAlone()
    {
        std::vector<Candidate> candidates = candidatesFor("G R A N D D v|V c|C", 1.5F);
        candidates[5].spaceBefore = 1;
        COMPARE_TEXT(decoded(candidates).text(), "GRAND DVC");
    }

    void inkThatNoCharacterExplainsCastsDoubtBesideIt()
    {
        std::vector<Candidate> candidates = candidatesFor("東 京 都", 0);
        candidates.push_back({3.1F, 4, {}, 0.6F, {}, {{"丶", -20}}});
        const Line line = decoded(candidates);
        COMPARE_TEXT(line.text(), "東京都");
        QVERIFY(line.characters.back().isDoubtful() && !line.characters[1].isDoubtful());
    }

    void spacesStandOnlyBetweenLatinWords()
    {
        std::vector<Candidate> candidates = candidatesFor("a t o n 日 本", 0);
        for (const int index : {2, 4, 5})
            candidates[index].spaceBefore = 1;
        COMPARE_TEXT(decoded(candidates).text(), "at on日本");
    }

    void wordListsFindPrefixes()
    {
        const WordList words("pear\n\nApple\napp");
        QVERIFY(words.find("APP") == WordList::Found::Word);
        QVERIFY(words.find("appl") == WordList::Found::Prefix);
        QVERIFY(words.find("apples") == WordList::Found::No);
    }
};

QTEST_GUILESS_MAIN(DecoderTest)
#include "test_decoder.moc"
