"""The Latin reader's classes, and random lines of text for it: prose, lists, figures, codes and addresses."""

import gzip
import random
import re
import string
from collections.abc import Callable, Iterator
from functools import cache
from importlib.metadata import distribution
from itertools import accumulate
from pathlib import Path

import msgpack

from recipes.language import charset
from recipes.language.charset import LEVEL, LOWERED, RAISED

# The label of any character of another script, such as a kanji.
FOREIGN = "\ufffc"
# Letters that print like Latin ones share their classes, and the program restores them from the rest of the word.
GREEK = "αβγδεζηθικλμνξπρςστυφχψωάέήίόύώΓΔΘΛΞΠΣΦΨΩ"
# Those that stand alone among Latin letters.
GREEK_SYMBOLS = "αβγδεηθλμπρστφχψωΓΔΘΛΣΦΨΩ"
CYRILLIC = "бвгджзийклмнптфцчшщъыьэюяБДЖЗИЙЛУЦЧШЩЪЫЬЭЮЯ"
HOMOGLYPHS = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕЁКМНОРСТХаеёорсухГПФ", "ABEZHIKMNOPTYXoABEËKMHOPCTXaeëopcyxΓΠΦ")
MORE_LETTERS = "ÃÕÒÌýćčďęěłńňřśšťůźżžąğışőűČŁŠŽ"
SIGNS = "‘’“”„«»–—£€¥¢§¶†‡•·°±×÷≤≥©®™½¼¾¡¿→←□■☑○●△▲☎"
LABELS = charset.unique(FOREIGN + charset.ASCII + charset.ACCENTED + MORE_LETTERS + SIGNS + GREEK + CYRILLIC)

LANGUAGE_SHARES = {"en": 44, "fr": 20, "de": 16, "es": 2.5, "it": 3, "pt": 1, "nl": 1, "sv": 0.7, "da": 0.4, "pl": 0.6,
                   "cs": 0.6, "tr": 0.3, "ru": 5, "el": 2.5}
# Debian's lists give the words their case and their ß, which the frequency lists have folded away.
WORD_LISTS = {"en": "american-english", "fr": "french", "de": "ngerman"}
DICTIONARIES = Path("/usr/share/dict")
VOCABULARY = 40000
# Flattens the frequencies, since rare words teach more than "the" once again.
FREQUENCY_POWER = 0.8
UNITS = "m km cm mm kg g mg ml μm μg Ω kΩ V W Hz °C ° % % ft in lb oz s d Fr. fr. p. a.m. p.m.".split()
ABBREVIATIONS = "Mr. Mrs. Dr. St. No. Co. Ltd. &c. etc. M. MM. Vol. pp. Fig. Jan. Sept. Oct. e.g. i.e. Tel. vs.".split()


def _spellings(language: str) -> dict[str, str]:
    """By their folded form. Where a word is listed in both cases, English and French take the lower one."""
    words = sorted((DICTIONARIES / WORD_LISTS[language]).read_text("utf-8").split(), reverse=language == "de")
    return {word.casefold(): word for word in words}


def folded_frequencies(language: str, size: str) -> Iterator[tuple[str, float]]:
    """From wordfreq's lists, which group the words by their frequency in centibels, the commonest first."""
    path = distribution("wordfreq").locate_file(f"wordfreq/data/{size}_{language}.msgpack.gz")
    with gzip.open(str(path)) as file:
        _, *groups = msgpack.load(file)
    return ((folded, 10 ** (-centibels / 100)) for centibels, group in enumerate(groups) for folded in group)


@cache
def word_frequencies(language: str) -> dict[str, float]:
    known = _spellings(language) if language in WORD_LISTS else None
    words: dict[str, float] = {}
    for folded, frequency in folded_frequencies(language, "small"):
        word = re.sub("σ$", "ς", folded) if known is None else known.get(folded, "")
        if word[:1].isalpha() and set(word.translate(HOMOGLYPHS)) <= set(LABELS) and len(words) < VOCABULARY:
            words[word] = frequency
    return words


@cache
def _vocabulary(language: str) -> tuple[list[str], list[float]]:
    words = word_frequencies(language)
    return list(words), list(accumulate(frequency ** FREQUENCY_POWER for frequency in words.values()))


def word(language: str) -> str:
    words, cumulative = _vocabulary(language)
    chosen = random.choices(words, cum_weights=cumulative)[0]
    if language in ("fr", "it") and chosen[0] in "aeiouéh" and random.random() < 0.3:
        return random.choice(["l", "l", "d", "d", "qu", "n", "s", "L", "j", "c"]) + "’" + chosen
    return chosen


def _some(characters: str, least: int, most: int) -> str:
    return "".join(random.choices(characters, k=random.randint(least, most)))


def _name(language: str) -> str:
    """Half of them are no words, so that the reader does not rely on its vocabulary."""
    first, second = word(language), word(language)
    return (first if random.random() < 0.5 else first[:random.randint(1, 4)] + second[-random.randint(2, 5):]).title()


def figure() -> str:
    whole = random.randrange(10 ** random.choice([1, 1, 2, 2, 2, 3, 3, 4, 5, 7]))
    grouped = f"{whole:,}".replace(",", random.choice([",", ",", ",", "", ".", " "]))
    number = grouped + (random.choice("....,") + _some(string.digits, 1, 3) if random.random() < 0.35 else "")
    form = random.choices(["{}", "-{}", "–{}", "+{}", "±{}", "{}%", "({})", "${}", "£{}", "¥{}", "€{}", "△{}", "▲{}",
                           "{}*", "{}†", "<{}", "≥{}", "#{}", "{}½", "§ {}", "{}°"],
                          [40, 4, 3, 1, 1.5, 5, 3, 3, 3, 4, 1, 1, 0.7, 1, 0.4, 0.5, 0.3, 0.6, 0.7, 0.4, 1])[0]
    return form.format(number)


def _date_or_time() -> str:
    if random.random() < 0.35:
        return f"{random.randrange(24)}{random.choice('::.')}{random.randrange(60):02}"
    year = str(random.randint(1550, 2040))
    parts = random.choice([[year], [year], [year, _some(string.digits, 2, 2), _some(string.digits, 1, 2)],
                           [_some(string.digits, 1, 2), _some(string.digits, 2, 2), year], [year, year[2:]]])
    return random.choice("//.-–").join(parts)


def _telephone() -> str:
    return random.choice(["-", "-", "-", " "]).join(_some(string.digits, 2, 4) for _ in range(random.randint(2, 3)))


def _code() -> str:
    alphabet = random.choice([string.ascii_uppercase + string.digits * 3, "O0I1lS5Z2B8G6QD" + string.digits,
                              string.ascii_letters + string.digits, string.digits])
    return random.choice("----/_.:*").join(_some(alphabet, 1, 6) for _ in range(random.randint(1, 4)))


def _address() -> str:
    def part() -> str:
        joined = random.choice("__-.").join(word("en")[:7].lower() for _ in range(random.choice([1, 1, 2])))
        return joined + (_some(string.digits, 1, 4) if random.random() < 0.2 else "")
    host = f"{part()}.{random.choice(['com', 'org', 'net', 'co.jp', 'jp', 'de', 'fr', 'ac.uk', 'go.jp'])}"
    path = "".join("/" + random.choice(["", "", "", "~"]) + part() for _ in range(random.randint(0, 2)))
    ending = random.choice(["", "", "/", ".html", ".pdf", f"?{part()}={_code()}&p=1", f"#{part()}"])
    return random.choice([f"{part()}@{host}", random.choice(["https://", "http://www.", "www.", ""]) + host + path
                          + ending, part() + "_" + part() + ending])


def _formula() -> str:
    if random.random() < 0.4:
        return "".join(random.choice("C H O N S Ca Na Cl Fe".split())
                       + random.choice(["", LOWERED + random.choice("22346") + LEVEL])
                       for _ in range(random.randint(1, 3)))
    symbol = random.choice(GREEK_SYMBOLS + string.ascii_lowercase)
    index = random.choice(["", "", RAISED + random.choice("23n"), LOWERED + random.choice("012ijk")]) + LEVEL
    return symbol + index + random.choice(["", " = ", "=", " ≤ ", " > ", " × ", " + "]) + random.choice(["", figure()])


def _quantity() -> str:
    unit = random.choice(UNITS)
    power = RAISED + random.choice("23") + LEVEL if unit.endswith("m") and random.random() < 0.4 else ""
    return _some(string.digits, 1, 3) + random.choice(["", " "]) + unit + power


def _abbreviation() -> str:
    return random.choice([random.choice(ABBREVIATIONS), _some("IIIVXXLCDM", 1, 5) + random.choice(["", "."]),
                          random.choice(["", " "]).join(c + "." for c in _some(string.ascii_uppercase, 1, 3)),
                          _some(string.ascii_uppercase, 2, 5), "&",
                          random.choice(["M", "n", "N", "1", "2", "XIX"]) + RAISED
                          + random.choice(["e", "me", "o", "er", "r", "th"]) + LEVEL])


def _shortened() -> str:
    """As in directories, lists of names and small advertisements."""
    if random.random() < 0.2:
        return random.choice(["£{} {}s. {}d.", "{}s. {}d.", "£{},{}00", "{}ft. {}in."]).format(
            *(random.randint(1, 19) for _ in range(3)))
    parts = [word("en")[:random.randint(1, 5)].title() + "." for _ in range(random.choice([1, 1, 2]))]
    return random.choice(["-", " ", ""]).join(parts) + random.choice(["", "", ",", ",", ";"])


def _romanised() -> str:
    """A Japanese name, with macrons."""
    consonants = ["", "k", "s", "sh", "t", "ch", "n", "h", "m", "y", "r", "ry", "ky", "g", "j", "d", "b"]
    return "".join(random.choice(consonants) + random.choice("aiueoaioōū") for _ in range(random.randint(2, 4))).title()


def _rare_characters() -> str:
    """Whatever their frequency. A Cyrillic letter among Latin ones is a worn Latin one, so none is here."""
    return _some(random.choice([SIGNS, SIGNS, string.punctuation, string.punctuation, string.ascii_letters,
                                charset.ACCENTED + MORE_LETTERS, GREEK_SYMBOLS]), 1, 2)


OTHER_TOKENS: tuple[tuple[Callable[[], str], float], ...] = (
    (figure, 8), (_date_or_time, 3), (_code, 5), (_telephone, 1.5), (_address, 2.5),
    (_formula, 1.2), (_quantity, 2), (_abbreviation, 5),
    (_shortened, 4), (_romanised, 1), (_rare_characters, 6),
    (lambda: random.choice("□□☑☑■•○●–—*☎"), 1), (lambda: _some(string.ascii_letters, 2, 6), 1.5),
    (lambda: random.choice([".", ".", ". ", "-", "_", "=", "*"]) * random.randint(3, 9), 0.5))
# Old newspapers and books have no addresses or formulas.
OLD_TOKENS = ((figure, 8), (_date_or_time, 1), (_abbreviation, 7), (_shortened, 7),
              (lambda: _some(string.punctuation[:15] + "—†‡§½¼¾£„«»" + string.ascii_letters, 1, 2), 1))


def other_token(old: bool = False) -> str:
    makers, shares = zip(*(OLD_TOKENS if old else OTHER_TOKENS))
    made: str = random.choices(makers, shares)[0]()
    return made


def _punctuated(token: str, language: str, density: float) -> str:
    kind = random.random() / density
    if kind < 0.03:
        quotes = {"de": ["„“", "»«"], "fr": ["«»"], "ru": ["«»"]}.get(language, ["“”", "“”", "‘’", '""', "''"])
        first, last = tuple(random.choice([*quotes, *quotes, "()", "()", "()", "[]"]))
        return random.choice([first + token, token + last, first + token + last, token + random.choice(".,") + last])
    if kind < 0.04:
        return token + random.choice(["", ".", ","]) + RAISED + _some(string.digits, 1, 2) + random.choice(
            ["", "", ")", ",3"]) + LEVEL
    if kind < 0.075:
        return token + random.choice(["-", "-", "-", "-", "—", ".—", "/", "’s "]) + word(language)
    if kind < 0.27:
        mark = random.choice(",,,,,,,,,.......;;::!?")
        return token + (" " if mark in ";:!?" and language == "fr" and random.random() < 0.6 else "") + mark
    return token


def random_language() -> str:
    return random.choices(list(LANGUAGE_SHARES), list(LANGUAGE_SHARES.values()))[0]


def line_of_text(length: int, language: str, heading: bool = False, old: bool = False) -> str:
    """About `length` characters, which may end in the middle of a word."""
    others = random.choice([0.02, 0.05, 0.05, 0.1, 0.3, 0.3, 0.9])
    names, density = random.choice([0.05, 0.1, 0.1, 0.5, 0.9]), random.choice([0.7, 1, 1, 1, 2.5])
    capitals = random.choice([0, 0.3, 1, 1] if heading else [0, 0, 0, 0, 0, 0.03, 0.3, 1])
    text = ""
    while len(text) < length:
        if random.random() < others:
            token = other_token(old)
        else:
            token = _name(language) if random.random() < names else word(language)
            if text[-2:] in (". ", "! ", "? ") or not text and random.random() < 0.4:
                token = token[0].upper() + token[1:]
            if random.random() < capitals:
                token = "".join(c.upper() if c.upper().translate(HOMOGLYPHS) in LABELS else c for c in token)
        text += _punctuated(token, language, density) + " "
    text = text[:length].strip()
    if text[-1].isalpha():
        text += random.choice(["", "", "", "", "-", ".", ".", ","])
    if random.random() < 0.3:
        text = text.replace("’", "'")
    return "".join(c for c in text if c.translate(HOMOGLYPHS) in LABELS + " " + RAISED + LOWERED + LEVEL)
