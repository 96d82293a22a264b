"""Text for the language model, in which characters are about as frequent as in print.

Mozc's model gives running text. The rest is what it lacks: headlines, numbers in kanji, classical style and English.
"""

import random
import string
from collections.abc import Callable

from recipes.language import corpus, mozc

# Function words of classical Japanese, the style of pre-war laws, news and scholarship.
CLASSICAL_PARTICLES = "の の の に に を を は は と も が より にて とは には に於て に於ける を以て として と雖も 及 又は 並に".split()
CLASSICAL_ENDINGS = ("す する し せり せる せず せらる せられたる せしむ すべし すべき すべからず したる するときは すれば "
                     "せざる せんとす なり なる なれば ならず たり たる あり ある なし なきを の如し を得 を要す を爲す").split()
CLASSICAL_OPENINGS = "其の 此の 之を 之に 是 又 且つ 即ち 若し 而して 故に 然れども 但し 凡そ 未だ 既に 更に 蓋し".split()
MARKS: list[str] = [*"、、、、・・・―――…!?=:", "――", "!!"]
BRACKETS = ["「」"] * 6 + ["()", "()", "『』", "〝〟", "“”", "【】", "〈〉"]
UNITS: list[str] = [*corpus.COUNTERS, "丁目", "号室", "ヵ月", "ケ年", "万円", "年度", "町", "条", "%", "㎡", "m", "km"]


def _kanji_number() -> str:
    if random.random() < 0.6:
        return "".join(random.choices("〇一一一二二三四五六七八九", k=random.randint(1, 4))).lstrip("〇") or "一"
    places = random.choice(["十", "十", "百十", "千百十", "万千"])
    return "".join(random.choice(["", *"二三四五六七八九"]) + place for place in places) + random.choice("一二三四五六七八九")


def _headline_piece() -> str:
    kind = random.random()
    if kind < 0.07:
        number = _kanji_number() if random.random() < 0.5 else corpus.number()
        return random.choice(["", "", "", "第"]) + number + random.choice(UNITS)
    if kind < 0.09:
        return corpus.word().join(random.choice(BRACKETS))
    if kind < 0.10:
        return "".join(random.choices(string.ascii_uppercase, k=random.randint(1, 4)))
    return corpus.word() + (random.choice(MARKS) if kind < 0.16 else "")


def _headline() -> str:
    return "".join(_headline_piece() for _ in range(random.randint(3, 9)))


def _classical_sentence() -> str:
    def noun() -> str:
        return next(word for word in iter(corpus.word, "") if not "ぁ" <= word[-1] <= "ー")
    phrases = (random.choice(CLASSICAL_OPENINGS) * (random.random() < 0.3) + noun() + random.choice(CLASSICAL_PARTICLES)
               + noun() + random.choice(CLASSICAL_ENDINGS) * (random.random() < 0.6) for _ in range(4))
    return "".join(phrases)


def _english_words() -> str:
    """One word a line, since a space ends the context."""
    case = random.choice([str.lower, str.lower, str.lower, str.capitalize, str.capitalize, str.upper, str.upper])
    words = []
    for _ in range(8):
        kind = random.random()
        # The list has no frequencies; shorter words are the commoner ones.
        word = min(random.choices(corpus.english_words(), k=2), key=len)
        word = case(random.choice(corpus.FUNCTION_WORDS) if kind < 0.25 else corpus.number() if kind < 0.3 else word)
        if kind > 0.96:
            word = word.join(random.choice(["()", "“”", '""'])) if kind > 0.99 else random.choice(
                [word + "’s", word + "'s", word[0] + "’" + word, word[0].upper() + ".", word + "-" + word, "&", "$0"])
        words.append(word + random.choice([*",,,,,....:;!?"] + [""] * 70))
    return "\n".join(words)


def sample(scale: float) -> str:
    """One passage a line; about 40 million characters at a scale of 1."""
    random.seed(0)
    makers: tuple[tuple[Callable[[], str], int], ...] = ((_headline, 420_000), (_classical_sentence, 50_000),
                                                         (_english_words, 90_000))
    made = (make() for make, count in makers for _ in range(round(count * scale)))
    return "\n".join([mozc.Model().text(round(400_000 * scale), 36, seed=1), *made])
