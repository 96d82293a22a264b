"""The text of handwritten lines: names, addresses, dates and notes."""

import random
import string
from collections.abc import Callable
from functools import cache

from recipes.language import charset, corpus
from recipes.sources import RESOURCES
from recipes.synth.hands.stroke_orders import stroke_orders
from recipes.synth.sampling import chance

WORD_LISTS = RESOURCES / "forms"
SYMBOLS = "、。・ー〜「」()々〆〇〒¥!?%&+-/:=@#.,'『』〈〉【】“”…×○△□※→←①②③④⑤*"


@cache
def _word_list(name: str) -> list[str]:
    return (WORD_LISTS / name).read_text("utf-8").split()


@cache
def hand_labels() -> str:
    """The everyday kanji, and the rarer ones that several names or places have."""
    listed = "".join(_word_list("names.txt") + _word_list("places.txt"))
    everyday = set(charset.everyday_kanji())
    kanji = "".join(c for c in charset.network_kanji()
                    if c in everyday or (c in stroke_orders() and listed.count(c) >= 3))
    return charset.unique(string.digits + string.ascii_letters + SYMBOLS + charset.HIRAGANA + charset.KATAKANA + kanji)


@cache
def hand_class_sampler() -> corpus.ClassSampler:
    # Names keep a few old forms in use, and they come up there.
    return corpus.ClassSampler(hand_labels(), rare=charset.OLD_FORMS + charset.NEAR_OLD_FORMS)


def _small_number() -> str:
    return str(random.randint(1, random.choice([9, 31, 999])))


def _address() -> str:
    if chance(0.6):
        return random.choice(_word_list("places.txt")) + random.choice("都道府県県市市市区区町町村郡 ").strip()
    pattern: str = random.choice(["{}-{}-{}", "{}丁目{}番{}号", "{}-{}", "{}番地", "{}ノ{}"])
    return pattern.format(*(_small_number() for _ in range(3)))


def _date() -> str:
    return random.choice(["令和", "平成", "昭和", "20", ""]) + "{}年{}月{}日".format(*(random.randint(1, 31) for _ in "ymd"))


TOKENS: tuple[tuple[float, Callable[[], str]], ...] = (
    (12, lambda: random.choice(_word_list("names.txt")) + random.choice(["", "", " "])),
    (10, _address),
    (1.5, _date),
    (25, lambda: corpus.japanese_text(random.randint(2, 6), 0, False)),
    (45, lambda: corpus.japanese_prose(random.randint(4, 12), False) + random.choice(["", "", " "])),
    (3, lambda: corpus.word().join(random.choice(["「」", "「」", "()", "()", "〈〉", "『』", "・・"]))),
    (3, lambda: corpus.number() + random.choice(["g", "kg", "cm", "m", "ml", "円", "分", "人", "個", "本"])),
    (6, lambda: "".join(random.choices(charset.HIRAGANA, k=3))),
    (6, lambda: "".join(random.choices(charset.KATAKANA + "ーー", k=3))),
    (2, lambda: random.choice(SYMBOLS)),
    (3, lambda: corpus.word() + random.choice("、、。・・=→!?") + random.choice(["", " "])),
    (1.5, lambda: "".join(random.choices(string.ascii_uppercase, k=random.randint(1, 3)))),
)


def _known_characters(text: str) -> str:
    return " ".join("".join(c for c in text if c in hand_labels() or c == " ").split())


def japanese_text(length: int, uniform_share: float) -> str:
    """`uniform_share` of the tokens come from the class sampler, which ignores frequency."""
    shares, makers = zip(*TOKENS)
    known, text = set(hand_labels() + " "), ""
    while len(text) < length:
        piece = hand_class_sampler().draw(3) if chance(uniform_share) else random.choices(makers, shares)[0]()
        piece = corpus.without_shifts(piece)
        text += piece if known.issuperset(piece) else ""
    return text[:length].strip() or "日"


def latin_text(length: int) -> str:
    if chance(0.35):
        return "".join(random.choices(string.digits * 2 + "--/.,", k=random.randint(2, length)))
    return _known_characters(corpus.latin_text(length)) or "A"


@cache
def _kanji_with_few_strokes() -> str:
    orders = stroke_orders()
    return "".join(c for c in charset.everyday_kanji() if c in orders and len(orders[c][0].strokes) <= 5)


def _simple_kanji() -> str:
    """In careless writing these are confused with kana."""
    return random.choice(_kanji_with_few_strokes())


def single_character() -> str:
    """Alone, a small kana looks like a large one, and a level stroke is the numeral."""
    while True:
        character = random.choices([corpus.single_character(), corpus.word()[0], hand_class_sampler().draw(1),
                                    _simple_kanji()], [45, 30, 10, 15])[0]
        if character in hand_labels() and character not in charset.SMALL_KANA + SYMBOLS + string.ascii_lowercase:
            return character
