"""Builds the lexicon of English, French and German words with their frequencies; see docs/formats.md.

Debian's French and German word lists are under the GPL, so the words are wordfreq's own.
"""

import argparse
import math
from itertools import islice
from pathlib import Path

from recipes.binary_file import write_with_header
from recipes.language import latin

LANGUAGES = ("en", "fr", "de")
WORDS_EACH = 70_000
# A cost is a negative log probability in these units, as one byte from FIRST_COST on, so that none is a line feed.
UNITS_PER_NAT = 4
FIRST_COST, UNLISTED = 0x20, 0xFF


def commonest_words(language: str) -> dict[str, float]:
    words = ((word, frequency) for word, frequency in latin.folded_frequencies(language, "large")
             if word.isalpha() and set(word) <= set(latin.LABELS))
    return dict(islice(words, WORDS_EACH))


def entries(frequencies: list[dict[str, float]]) -> bytes:
    """A line for each word, in the order of their bytes: its cost in each language, then the word."""
    costs: dict[bytes, bytearray] = {}
    for index, words in enumerate(frequencies):
        for word, frequency in words.items():
            entry = costs.setdefault(word.encode(), bytearray([UNLISTED] * len(frequencies)))
            entry[index] = FIRST_COST + round(-math.log(frequency) * UNITS_PER_NAT)
    return b"".join(bytes(costs[word]) + word + b"\n" for word in sorted(costs))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", type=Path)
    write_with_header(parser.parse_args().target, b"MIDALEXI", 1, entries(list(map(commonest_words, LANGUAGES))))
