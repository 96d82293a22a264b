"""Builds the character trigram model, the pairs of old and new kanji, and the English word list."""

import argparse
import struct
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from recipes.binary_file import write_with_header
from recipes.language import charset, corpus, training_text

Keys = NDArray[np.uint64]
Values = NDArray[np.float64]

# In a key: the start of a line or word, and in place of the next character, whatever has no entry. Unused places are 0.
START, OTHER = 1, 2
UNITS_PER_NAT = 1000
MAX_BIGRAMS, MAX_TRIGRAMS = 260_000, 340_000
# Absolute discounting: subtracted from every count, and given to the shorter context.
DISCOUNT = 0.8
# This share of the probability backs off too, because real text differs from the generated text.
BACKOFF_SHARE = 0.15
NEW_FORM_OF = dict(zip(charset.OLD_FORMS + charset.NEAR_OLD_FORMS, charset.NEW_FORMS + charset.NEAR_NEW_FORMS))


def _code_points(text: str) -> Keys:
    """Normalised as in core/language/character_model.cpp: every digit is 0, and kanji have their new forms."""
    table = np.arange(0x110000, dtype=np.uint64).clip(max=0xFFFD)
    for given, folded in (NEW_FORM_OF | dict.fromkeys("123456789", "0") | dict.fromkeys("\n ", chr(START))).items():
        table[ord(given)] = ord(folded)
    points: Keys = table[np.frombuffer(f"\n\n{text}".encode("utf-32-le"), "<u4")]
    return points


def _pruned_ngrams(grams: Keys, maximum: int, shorter: tuple[Keys, Values]) -> tuple[Keys, Values, Keys, Values]:
    """The n-grams that add most to the lower order, their probabilities, their contexts and the backoff weights."""
    keys, counts = np.unique(grams, return_counts=True)
    contexts, context_of = np.unique(keys >> 16, return_inverse=True)
    totals = np.bincount(context_of, counts)[context_of]
    suffixes = keys & (0xFFFFFFFF if int(keys[-1]) >> 32 else 0xFFFF)
    found = np.searchsorted(shorter[0], suffixes).clip(max=len(shorter[0]) - 1)
    expected = np.where(shorter[0][found] == suffixes, shorter[1][found], 1e-5)
    kept = np.sort(np.argsort(-(counts - 1) * np.abs(np.log(counts / totals / expected)), kind="stable")[:maximum])
    shares = (1 - BACKOFF_SHARE) * (counts - DISCOUNT)[kept] / totals[kept]
    taken = np.bincount(context_of[kept], shares, len(contexts)).astype(np.float64)
    return keys[kept], shares, contexts[taken > 0] << 16 | OTHER, 1 - taken[taken > 0]


def ngram_entries(text: str) -> Keys:
    points = _code_points(text)
    third, second, first = points[2:], points[1:-1], np.where(points[1:-1] == START, START, points[:-2])
    first, second, third = (part[third != START] for part in (first, second, third))
    characters, counts = np.unique(third, return_counts=True)
    unigrams = characters, counts / len(third)
    bigrams = _pruned_ngrams((second << 16 | third).astype(np.uint64), MAX_BIGRAMS, unigrams)
    trigrams = _pruned_ngrams((first << 32 | second << 16 | third)[second != START], MAX_TRIGRAMS, bigrams[:2])
    keys = np.concatenate([characters, *bigrams[0::2], *trigrams[0::2]])
    shares = np.concatenate([unigrams[1], *bigrams[1::2], *trigrams[1::2]])
    return np.sort(keys << 16 | (-np.log(shares) * UNITS_PER_NAT).round().clip(0, 0xFFFF).astype(np.uint64))


def build(target: Path, scale: float) -> None:
    entries = ngram_entries(training_text.sample(scale))
    words = sorted({word.lower() for word in corpus.english_words() if len(word) > 1})
    texts = ("".join(word + "\n" for word in words), "".join(old + new for old, new in NEW_FORM_OF.items()))
    payload = struct.pack("<I", len(entries)) + entries.astype("<u8").tobytes()
    payload += b"".join(struct.pack("<I", len(text.encode())) + text.encode() for text in texts)
    write_with_header(target, b"MIDALANG", 2, payload)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", type=Path)
    parser.add_argument("--scale", type=float, default=1, help="of the amount of text")
    arguments = parser.parse_args()
    build(arguments.target, arguments.scale)
