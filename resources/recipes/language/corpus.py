"""Word lists, and random lines of text sampled from them."""

import csv
import math
import multiprocessing
import random
import re
import string
import unicodedata
from collections.abc import Callable
from functools import cache
from itertools import accumulate
from pathlib import Path

from recipes.language import charset, latin, mozc

IPADIC = Path("/usr/share/mecab/dic/ipadic")
ENGLISH = Path("/usr/share/dict/american-english")

# Each part of speech's rough share of the words in a headline.
PART_SHARES = {
    "Noun": 30, "Noun.verbal": 20, "Noun.adjv": 2, "Noun.adverbal": 2, "Noun.place": 6, "Noun.name": 3,
    "Noun.org": 1.5, "Noun.proper": 1, "Noun.number": 1, "Noun.others": 0.5, "Noun.demonst": 0.3, "Suffix": 7,
    "Prefix": 1.5, "Verb": 6, "Adj": 1.2, "Adverb": 0.6, "Adnominal": 0.3, "Auxil": 1.5, "Postp": 2, "Postp-col": 0.2,
}
PARTICLES = {"の": 5, "に": 2.5, "を": 2.5, "で": 2, "が": 2, "は": 1, "と": 1, "へ": 0.7, "も": 0.4, "から": 0.3, "か": 0.2}

# Told apart by a dot or a stroke, so they need more examples than their frequency gives.
CONFUSABLE = ("バパビピブプベペボポばぱびぴぶぷべぺぼぽフヒホてでかがけげコゴセゼシツソンミ三問間聞開閣関日目白自同園国圏団輪輸撤徹幕募観親"
              "ヲチテヌス又ニモ毛其共曰ぐくほはことつっやゃゆゅよょツッヤャユュヨョノリ")
KANJI_DIGITS = "一一一二二二三三三〇〇四五六七八九十十百千"
MARKS: list[str] = [*"、、、、・・。。「「」」!?ー―― ()()〝〟“”々", "!!", "――"]
ROMAN_NUMERALS = "ⅠⅠⅡⅡⅡⅢⅢⅣⅤⅥⅦⅧⅨⅩ"
SQUARED_UNITS = "㍍㍍㍍㌢㌢㌢㌔㌔㍉㌘㌧㌫㌦㌶㍑㍗"
SHIFTS = charset.RAISED + charset.LOWERED + charset.LEVEL
COUNTERS = "年月日号人円時分回番名個歳位件万億"
# The word list has no frequencies, and a third of English is these.
FUNCTION_WORDS = ("the the the of of and and a a to to in in is it for on as at by be or an if we I he was with "
                  "that this "
                  "from are not its all will de la le et il").split()
ACCENTS = {letter: [c for c in charset.ACCENTED if unicodedata.normalize("NFD", c)[0] == letter]
           for letter in string.ascii_letters}
ACCENTS |= {"e": list("éééèèêëēæœ"), "E": list("ÉÉÉÈÈÊËĒÆŒ"), "s": ["s"] * 5 + ["ß"], "o": [*ACCENTS["o"], "ø"],
            "O": [*ACCENTS["O"], "Ø"]}
TO_OLD_FORMS = str.maketrans(charset.NEW_FORMS + charset.NEAR_NEW_FORMS, charset.OLD_FORMS + charset.NEAR_OLD_FORMS)

# IPADIC's costs fall as a word gets more frequent; this many make a factor of e.
COST_PER_NAT = 1100


@cache
def japanese_words() -> dict[str, float]:
    """Each word with its estimated relative frequency."""
    words: dict[str, float] = dict(PARTICLES)
    for part, share in PART_SHARES.items():
        with open(IPADIC / f"{part}.csv", encoding="euc_jp", errors="replace") as table:
            entries = [(row[0], math.exp(-max(int(row[3]), 2500) / COST_PER_NAT)) for row in csv.reader(table)]
        total = sum(weight for _, weight in entries)
        for word, weight in entries:
            word = unicodedata.normalize("NFKC", word)
            words[word] = words.get(word, 0) + share * weight / total
    return words


@cache
def english_words() -> list[str]:
    return [word for word in ENGLISH.read_text("utf-8").split() if word.isascii() and word.isalpha()]


@cache
def _drawable_words() -> tuple[list[str], list[float]]:
    known = set(charset.network_labels())
    words = {word: weight for word, weight in japanese_words().items() if known.issuperset(word)}
    return list(words), list(accumulate(words.values()))


@cache
def _running_text() -> str:
    return re.sub(f"[^{re.escape(charset.network_labels())}]", "", mozc.Model().text(20000, 40, seed=0))


class ClassSampler:
    """Samples classes regardless of their frequency in text, favouring those with high error rates."""

    def __init__(self, labels: str, rare: str = "") -> None:
        everyday = set(charset.everyday_kanji())
        self._labels = labels
        self._shares = [1 if label in everyday or not charset.is_kanji(label) else 0.6 for label in self._labels]
        self._shares = [share / 12 if label in rare else share for share, label in zip(self._shares, labels)]
        # In shared memory, so that the processes that generate samples follow the one that trains.
        self._cumulative = multiprocessing.RawArray("d", list(accumulate(self._shares)))

    def reweight(self, error_rates: dict[str, float]) -> None:
        self._cumulative[:] = list(accumulate(share * (0.08 + min(error_rates[label], 0.5))
                                              for share, label in zip(self._shares, self._labels)))

    def draw(self, count: int) -> str:
        return "".join(random.choices(self._labels, cum_weights=self._cumulative, k=count))


@cache
def class_sampler() -> ClassSampler:
    return ClassSampler(charset.network_labels()[2:])


def number() -> str:
    digits = str(random.randrange(10 ** random.randint(1, 4)))
    return digits + random.choice(["", "", "", "", "0", "%", f".{random.randrange(10)}", ",000"])


def _english_word(case: str) -> str:
    kind = random.random()
    if kind < 0.25:
        word = random.choice(FUNCTION_WORDS)
    elif kind < 0.45:
        word = "".join(random.choices(string.ascii_lowercase, k=random.randint(1, 5)))
    else:
        word = random.choice(english_words())[:random.randint(3, 12)]
    return {"upper": word.upper(), "title": word.capitalize(), "lower": word}[case]


def _passage() -> str:
    start = random.randrange(len(_running_text()) - 8)
    return _running_text()[start:start + random.randint(3, 8)]


def word() -> str:
    words, cumulative = _drawable_words()
    return random.choices(words, cum_weights=cumulative)[0]


def _random_string(characters: str, minimum: int, maximum: int) -> str:
    return "".join(random.choices(characters, k=random.randint(minimum, maximum)))


def _number_range() -> str:
    def end() -> str:
        return f"{random.randrange(24)}:{random.randrange(6)}0" if random.random() < 0.5 else number()
    return end() + random.choice("〜〜〜--/×+") + end()


def _latin_run() -> str:
    """A code, an address, a formula, a quantity or a word of another script."""
    token = latin.other_token() if random.random() < 0.85 else latin.word(random.choice(["ru", "el", "en"]))
    known = (c for c in (charset.HOMOGLYPHS.get(c, c) for c in token) if c in charset.network_labels() + SHIFTS)
    return "".join(known)[-random.randint(4, 12):] + charset.LEVEL


def without_shifts(text: str) -> str:
    return re.sub(f"[{SHIFTS}]", "", text)


def _note_mark() -> str:
    form = random.choice(["{}", "{})", "{})", "*{}", "※{}", "({})", "{},{})", "[{}]"])
    return charset.RAISED + form.format(*(random.randint(1, random.choice([9, 30])) for _ in "12")) + charset.LEVEL


JAPANESE_TOKENS: tuple[tuple[float, Callable[[], str]], ...] = (
    (30, word),
    (8, _passage),
    (3, lambda: _random_string(CONFUSABLE, 2, 2)),
    (3, lambda: _random_string(charset.NEAR_OLD_FORMS + charset.NEAR_NEW_FORMS, 1, 2)),
    (4, lambda: _random_string(charset.HIRAGANA, 2, 4)),
    (4, lambda: _random_string(charset.KATAKANA + "ーーーー", 2, 4)),
    (3, lambda: _random_string(KANJI_DIGITS, 2, 5) + random.choice(COUNTERS)),
    (4, lambda: number() + _random_string(COUNTERS, 0, 1)),
    (3, lambda: _english_word(random.choice(["upper", "upper", "title"]))[:random.randint(1, 6)]),
    (8, lambda: random.choice(MARKS)),
    (1.5, lambda: word().join(random.choice(["〝〟", "〝〟", "「」", "『』", "『』", "()"]))),
    (1.2, lambda: number() + random.choice(SQUARED_UNITS)),
    (0.8, _number_range),
    (0.8, lambda: word() + random.choice("〜〜××+/") + word()),
    (1.2, lambda: word() + random.choice("――一ー") + word()),
    (0.8, lambda: random.choice(["第", "", ""]) + random.choice(ROMAN_NUMERALS) + random.choice("部章期型世編")),
    (2, lambda: random.choice(charset.PUNCTUATION + "!?%&()+-/:=")),
    (2, lambda: random.choice(charset.SYMBOLS)),
    (4, _latin_run),
    (0.6, lambda: word() + _note_mark()),
    (0.8, lambda: random.choice("□□☑☑■☒✓") + word()),
    (0.6, lambda: random.choice("¥¥¥*@") + number()),
    (0.4, lambda: f"{random.randint(1, 31)}日" + random.choice("㈪㈫㈬㈭㈮㈯㈰㈷㊊㊋㊌㊍㊎㊏㊐")),
)
_TOKEN_BOUNDS = list(accumulate(share for share, _ in JAPANESE_TOKENS))


def _cut(text: str, length: int) -> str:
    text = text[:length].strip()
    return text if text.strip(SHIFTS + " ") else "日"


def japanese_text(length: int, uniform_share: float, old: bool) -> str:
    """`uniform_share` of the tokens come from the class sampler. Old text has old kanji and often katakana."""
    text = ""
    while len(text) < length:
        if random.random() < uniform_share:
            text += class_sampler().draw(3)
        else:
            text += random.choices(JAPANESE_TOKENS, cum_weights=_TOKEN_BOUNDS)[0][1]()
    if old and random.random() < 0.7:
        text = text.translate(TO_OLD_FORMS)
    if old and random.random() < 0.35:
        text = text.translate(charset.TO_KATAKANA).replace("コト", random.choice(["コト", "ヿ"]))
    return _cut(text, length)


def japanese_prose(length: int, old: bool) -> str:
    text, marks = "", random.choices(["、、、。。", ",,,。。", ",,,.."], [8, 1, 1])[0]
    while len(text) < length:
        start = random.randrange(len(_running_text()) - 20)
        passage = _running_text()[start:start + random.randint(4, 20)]
        if random.random() < 0.15:
            text += passage[:6].join(random.choice(["「」", "『』", "()", "〝〟"]))
        else:
            text += passage + random.choice(marks)
        text += japanese_text(random.randint(2, 6), 0, old) if random.random() < 0.5 else ""
    return _cut(text.translate(TO_OLD_FORMS) if old else text, length)


def _latin_token(case: str, accented: float) -> str:
    token = _english_word("title" if case == "lower" and random.random() < 0.15 else case)
    token = "".join(random.choice(ACCENTS[c] or [c]) if random.random() < accented else c for c in token)
    kind = random.random()
    if kind < 0.08:
        token = number()
    elif kind < 0.14:
        token = token[:random.choice([1, 1, 2, 9])] + random.choice("’’’'-") + _english_word(case)[:5]
    elif kind < 0.15:
        token += "’"
    elif kind < 0.17:
        token = token.join(random.choice(["()", "“”", "‘’", '""', "[]", "«»"]))
    elif kind < 0.18:
        token = random.choice("$$£€¥#§") + number()
    elif kind < 0.2:
        token = without_shifts(random.choice([_number_range, _latin_run, _latin_run])()) or token
    if random.random() < 0.3:
        token += random.choice([*"....,,,,,!?-:;", " &", " &", " ,", " ―", ".”", ",”",
                                random.choice(string.punctuation)])
    return token


def latin_text(length: int, running: bool = False) -> str:
    case = "lower" if running else random.choice(["upper"] * 3 + ["title"] * 2 + ["lower"] * 3)
    accented = random.choice([0, 0, 0, 0.05] if running else [0, 0, 0.08, 0.25])
    text = ""
    while len(text) < length:
        text += (_english_word(case) if running and random.random() < 0.4 else _latin_token(case, accented)) + " "
    return text[:length].strip() + (random.choice("...,!") if random.random() < 0.36 else "")


def single_character() -> str:
    kind = random.random()
    if kind < 0.6:
        return random.choice(charset.HIRAGANA if kind < 0.42 else charset.KATAKANA)
    return random.choice(string.ascii_uppercase + string.digits) if kind < 0.68 else random.choice(word())
