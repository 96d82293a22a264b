"""What the title model sees of a page's rows. core/layout/titles/row_graph.cpp computes the same."""

import math
import re
from collections.abc import Callable
from functools import cache

import numpy as np

from recipes.language import charset, lexicon
from recipes.sources import RESOURCES
from recipes.synth.arrays import FloatArray
from recipes.synth.pages.graph_sample import Indices, relative_positions

# A feature for each line: whether a row holds one of its words, without spaces and in lower case. They are stored
# in the model's file.
CUES = """universit|institut|college|school|faculty|department|dept.|laborator|大学|学部|学科|研究科|専攻|学校|研究所|機構
inc.|corporation|ltd|center|centre|research|division|group|会社|センター|研究室
abstract|summary|概要|要旨|あらまし|抄録
keyword|indexterms|ccsconcepts|キーワード
introduction|はじめに|まえがき|序論|緒言
journal|transactions|proceedings|conference|letters|annals|communications|学会|論文誌|紀要|シンポジウム|大会|論文集
vol.|no.|issn|doi|www.|http|©|arxiv|copyright|reserved|available|printedin|〒
@
received|accepted|published|communicated|editor|edited|corresponding|受付|受理|採録|連絡先|編集
thesis|dissertation|report|memorandum|workingpaper|guide|論文|報告|年度|速報|ノート|特集
article|paper|review|session|chapter|openaccess|解説|総説|原著|資料|講演|レター
supervis|advisor|professor|prof.|committee|examiner|approved|指導|教授|教官|主査|審査
submitted|fulfil|degree|doctorof|masterof|preparedfor|edition|学籍|題目|博士
january|february|march|april|june|july|august|september|october|november|december|令和|平成|昭和
member|fellow|ph.d
from:|author:|氏名|著者|作成者|発表者
subject:|件名
to:|宛先
を用いた|における|に基づく|による|のための|に対する|について|に関する|提案|検討|評価|開発|手法"""
ROW_FEATURES, ROW_PAIR_FEATURES = 29 + len(CUES.splitlines()), 13
# Each row is paired with so many before and after it, and with so many of the page's largest.
NEAR_ROWS, LARGEST_ROWS = 4, 2
COMMON_FREQUENCY = 2e-5


@cache
def _english() -> dict[str, float]:
    return lexicon.commonest_words("en")


@cache
def _names() -> frozenset[str]:
    return frozenset((RESOURCES / "forms" / "names.txt").read_text("utf-8").split())


def _in_names(text: str) -> int:
    """How many characters are covered by listed names of three or two kanji."""
    covered = start = 0
    while start < len(text):
        length = next((n for n in (3, 2) if start + n <= len(text) and charset.is_kanji(text[start])
                       and text[start:start + n] in _names()), 0)
        covered, start = covered + length, start + max(length, 1)
    return covered


def text_features(text: str) -> list[float]:
    packed, words = text.replace(" ", ""), re.findall("[A-Za-z]+", text)

    def of_characters(test: Callable[[str], bool]) -> float:
        return sum(map(test, packed)) / max(len(packed), 1)

    def of_words(test: Callable[[str], bool]) -> float:
        return sum(map(test, words)) / max(len(words), 1)

    return [of_characters(charset.is_kanji), of_characters(lambda c: "ぁ" <= c <= "ゖ"),
            of_characters(lambda c: "ァ" <= c <= "ヺ"), of_characters(lambda c: "0" <= c <= "9"),
            of_characters(lambda c: "A" <= c <= "Z"), of_characters(lambda c: "a" <= c <= "z"),
            3 * of_characters(lambda c: c in ",、・·"), 3 * of_characters(lambda c: c in ".。"),
            3 * of_characters(lambda c: c in "*†‡"), 3 * of_characters(lambda c: c in "()"),
            2 * (len(text) - len(packed)) / max(len(packed), 1), math.log1p(len(packed)) / 3,
            of_words(lambda w: w[0].isupper()), of_words(lambda w: len(w) == 1 and w.isupper()),
            of_words(lambda w: len(w) > 1 and _english().get(w.lower(), 0) > COMMON_FREQUENCY),
            of_words(lambda w: w.lower() not in _english()),
            float(any(w.lower() in ("of", "for", "the", "in", "on", "with", "to") for w in words)),
            float(any(w.lower() == "and" for w in words)), _in_names(packed) / max(len(packed), 1),
            float(text[-1:] in (".", "。")),
            *(float(any(cue in packed.lower() for cue in line.split("|"))) for line in CUES.splitlines())]


def row_graph(texts: list[str], boxes: FloatArray, page: tuple[float, float]) -> tuple[FloatArray, Indices, FloatArray]:
    """The rows are in order from the top down. Gives their features, the pairs, and those of the pairs."""
    sizes, count = boxes[:, 3] - boxes[:, 1], len(texts)
    lengths = np.array([len(text) for text in texts])
    body = np.sort(np.repeat(sizes, lengths))[lengths.sum() // 2]
    largest = np.argsort(-sizes * (lengths > 3), kind="stable")[:LARGEST_ROWS]
    middles = (boxes[:, 0] + boxes[:, 2]) / 2
    place = np.column_stack([boxes[:, 0] / page[0], boxes[:, 2] / page[0], 2 * np.abs(middles / page[0] - 0.5),
                             boxes[:, 1] / page[1], 2 * np.log(sizes / body), 2 * np.log(sizes / sizes[largest[0]]),
                             np.log1p(np.arange(count)) / 3, np.log1p(np.cumsum(lengths) - lengths) / 6,
                             np.full(count, math.log1p(count) / 4)])
    linked = np.abs(np.arange(count)[:, None] - np.arange(count)) <= NEAR_ROWS
    linked[largest], linked[:, largest] = True, True
    np.fill_diagonal(linked, False)
    pairs = np.argwhere(linked)
    first, second = pairs.T
    between = np.column_stack([relative_positions(boxes[first] / body, boxes[second] / body),
                               3 * np.log(sizes[second] / sizes[first]),
                               np.log1p(np.abs(middles[second] - middles[first]) / body) / 2,
                               np.clip(second - first, -NEAR_ROWS - 1, NEAR_ROWS + 1) / NEAR_ROWS])
    rows = np.column_stack([place, [text_features(text) for text in texts]])
    return rows.astype(np.float32), pairs, between.astype(np.float32)
