"""The text of forms: labels, units, choices and notes."""

import csv
import random
import string
from functools import cache

from recipes.language import corpus
from recipes.sources import RESOURCES
from recipes.synth.sampling import chance

VOCABULARIES = RESOURCES / "forms"


@cache
def _terms(english: bool, use: str) -> list[str]:
    with open(VOCABULARIES / ("english.tsv" if english else "japanese.tsv"), encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["use"] == use]
    return [term for row in rows for term in row["text"].split(" | ") if term != "*"]


def label(english: bool) -> str:
    term = random.choice(_terms(english, "label"))
    if english:
        text = term if chance(0.65) else f"{random.choice(corpus.english_words())} {term}"
        return random.choice([text.title(), text.capitalize(), text.upper()])
    kind = random.random()
    if kind < 0.12:
        return random.choice(["フリガナ", "氏名", "住所", "電話", "おなまえ", "おところ", "印"])
    return term if kind < 0.6 else corpus.word() + (term if kind < 0.85 else corpus.word())


def unit(english: bool) -> str:
    if not english and chance(0.5):
        return random.choice(["円", "様", "印", "名", "歳", "号", "支店", "(印)", "通", "¥", "¥", "(      )"])
    return random.choice(_terms(english, "unit"))


def scattered_units(english: bool) -> list[str]:
    """Units with room to write before each, as in a date."""
    if english:
        return random.choice([["/", "/", " "], ["(", ")", "-", " "], ["-", "-", " "], [":", " "]])
    era = random.choice(["", "", "令和", "西暦", "平成", "昭和・平成", "西暦20"])
    dates = [[era, "年", "月", "日"] if era else ["年", "月", "日"], ["年", "月", "日", "〜", "年", "月", "日"],
             ["月", "日", "時", "分"], ["年", "月", "日", "(", "歳)"]]
    others = [["(", ")", " "], ["(", ")", "-", " "], ["-", "-", " "], ["銀行", "支店"], ["都道府県", "市区町村", " "],
              [unit(False), unit(False)], [corpus.word()[:2], corpus.word()[:2]], ["〒", "-", " ", " "]]
    return random.choice(dates[:1] * 3 + dates) if chance(0.6) else random.choice(others)


def choices(english: bool, count: int) -> list[str]:
    items = [random.choice(_terms(english, "choice")) for _ in range(count)]
    mark = random.choice(["□", "□", "□ ", "{}.", "({})", ""])
    return [mark.format(index + 1) + (item.title() if english else item) for index, item in enumerate(items)]


def sentence(english: bool, length: int) -> str:
    if english:
        return corpus.latin_text(2 * length, running=True) or "a"
    mark = random.choice(["", "", "", "※", "・", f"{random.choice(string.digits)}.", "(注)"])
    prose = corpus.without_shifts(corpus.japanese_prose(length, False))
    return mark + prose[:max(1, length - 6)] + random.choice(["ください。", "します。", "。"])
