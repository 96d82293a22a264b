"""Word lists from Debian packages, and made-up headlines drawn from them."""

import csv
import math
import random
import string
import unicodedata
from functools import cache
from itertools import accumulate
from pathlib import Path

import charset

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
LOOKALIKES = "バパビピブプベペボポばぱびぴぶぷべぺぼぽフヒホてでかがけげコゴセゼシツソンミ三問間聞開閣関日目白自同園国圏団輪輸撤徹幕募観親"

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


def _number() -> str:
    digits = str(random.randrange(10 ** random.randint(1, 4)))
    return digits + random.choice(["", "", "", "", "0", "%", f".{random.randrange(10)}", ",000"])


def _english_word(case: str) -> str:
    word = random.choice(english_words())[:random.randint(2, 12)]
    if random.random() < 0.25:
        word = "".join(random.choices(string.ascii_lowercase, k=random.randint(1, 5)))
    return {"upper": word.upper(), "title": word.capitalize(), "lower": word}[case]


def _japanese_token() -> str:
    kind = random.random()
    if kind < 0.40:
        words, cumulative = _drawable_words()
        return random.choices(words, cum_weights=cumulative)[0]
    if kind < 0.68:
        # Every class must be seen often, however rare it is in words.
        return "".join(random.choices(charset.network_kanji(), k=3))
    if kind < 0.72:
        return "".join(random.choices(LOOKALIKES, k=2))
    if kind < 0.81:
        return "".join(random.choices(random.choice([charset.HIRAGANA, charset.KATAKANA + "ーーーー"]), k=3))
    if kind < 0.86:
        return _number()
    if kind < 0.89:
        return _english_word(random.choice(["upper", "upper", "title"]))[:4]
    if kind < 0.96:
        return random.choice(["、", "、", "、", "・", "・", "。", "「", "」", "!", "!!", "!!", "?", "ー", " ", "(", ")"])
    return random.choice(charset.PUNCTUATION + "!?%&()+-/:=")


def japanese_text(length: int) -> str:
    text = ""
    while len(text) < length:
        text += _japanese_token()
    return text[:length].strip() or "日"


def latin_text(length: int) -> str:
    case = random.choice(["upper", "upper", "title", "title", "lower"])
    text = ""
    while len(text) < length:
        text += _number() if random.random() < 0.1 else _english_word(case)
        if random.random() < 0.25:
            text += random.choice([*".,.,!!?-':", " &", " &", random.choice(string.punctuation)])
        text += " "
    return text[:length].strip()
