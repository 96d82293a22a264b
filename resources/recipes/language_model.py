"""Builds the character model and the English word list from IPADIC and SCOWL."""

import argparse
import math
import struct
from collections import defaultdict
from pathlib import Path

import charset
import corpus
from sealed import write_sealed

# Stands before and after each word. Unused places of a short n-gram are 0.
BOUNDARY = 1
UNITS_PER_NAT = 1000
MOST_TRIGRAMS = 130_000
# The share of English among all words, against IPADIC's total of about 100.
ENGLISH_SHARE = 3
# How often a word is met in its pre-war spelling.
PRE_WAR_SHARE = 0.02

Gram = tuple[int, int, int]


def weighted_words() -> dict[str, float]:
    words = {word: weight for word, weight in corpus.japanese_words().items()
             if all(0x3000 < ord(character) < 0x10000 for character in word)}
    to_old_forms = str.maketrans(charset.NEW_FORMS, charset.OLD_FORMS)
    for word, weight in list(words.items()):
        if (old := word.translate(to_old_forms)) != word:
            words[old] = words.get(old, 0) + PRE_WAR_SHARE * weight
    # The list has no frequencies; shorter words are the commoner ones.
    english = {word.lower(): 0.6 ** len(word) for word in corpus.english_words()}
    scale = ENGLISH_SHARE / sum(english.values())
    return words | {word: weight * scale for word, weight in english.items()}


def conditional_probabilities(words: dict[str, float]) -> dict[Gram, float]:
    counts: dict[Gram, float] = defaultdict(float)
    totals: dict[tuple[int, int], float] = defaultdict(float)
    for word, weight in words.items():
        points = [0, BOUNDARY, *map(ord, word), BOUNDARY]
        for first, second, third in zip(points, points[1:], points[2:]):
            for history in {(first, second), (0, second), (0, 0)}:
                counts[(*history, third)] += weight
                totals[history] += weight
    trigrams = sorted((gram for gram in counts if gram[0]), key=lambda gram: (-counts[gram], gram))
    dropped = set(trigrams[MOST_TRIGRAMS:])
    return {gram: count / totals[gram[:2]] for gram, count in counts.items() if gram not in dropped}


def build(target: Path) -> None:
    entries = sorted(first << 48 | second << 32 | third << 16 | min(round(-math.log(p) * UNITS_PER_NAT), 0xFFFF)
                     for (first, second, third), p in conditional_probabilities(weighted_words()).items())
    words = sorted({word.lower() for word in corpus.english_words() if len(word) > 1})
    english = "".join(word + "\n" for word in words).encode()
    payload = struct.pack(f"<I{len(entries)}QI", len(entries), *entries, len(english)) + english
    write_sealed(target, b"MIDALANG", 1, payload)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", type=Path)
    build(parser.parse_args().target)
