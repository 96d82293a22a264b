"""The text of forms: labels, units, choices and notes."""

import csv
import random
import string
from functools import cache

from recipes.language import corpus
from recipes.sources import RESOURCES
from recipes.synth.sampling import chance

VOCABULARIES = RESOURCES / "forms"
# Beyond the vocabularies: the labels of bank, tax and medical forms.
TRADE_LABELS = {
    False: "取引店 店番 科目 預金種目 名義人 振込先 依頼人 受取方法 通貨 敬称 届出印 実印 検印 係印 照合 承認 受付 税務署 課税期間 納税地 屋号 控除額 "
           "源泉徴収税額 扶養親族 保険料 被保険者 記号 事業所 資格 病名 症状 既往歴 所見 診断 治療内容 処方 血液型 体温 血圧 医療機関 医師 初診日".split(),
    True: "Routing number|Sort code|Account holder|Branch|Beneficiary|Currency|Authorized signature|Filing status|"
          "Social security number|Taxpayer identification number|Spouse|Dependents|Wages|Patient name|Physician|"
          "Diagnosis|Allergies|Current medications|Insurance provider|Policy number|Emergency contact|Print name|"
          "Middle initial|Home phone|Apt. no.|Title|Witness|Approved by".split("|"),
}


@cache
def _terms(english: bool, use: str) -> list[str]:
    with open(VOCABULARIES / ("english.tsv" if english else "japanese.tsv"), encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["use"] == use]
    return [term for row in rows for term in row["text"].split(" | ") if term != "*"]


def label(english: bool) -> str:
    term = random.choice(TRADE_LABELS[english] if chance(0.25) else _terms(english, "label"))
    if english:
        text = term if chance(0.65) else f"{random.choice(corpus.english_words())} {term}"
        return random.choice([text.title(), text.capitalize(), text.upper()])
    kind = random.random()
    if kind < 0.12:
        return random.choice(["フリガナ", "氏名", "住所", "電話", "おなまえ", "おところ", "印"])
    if kind < 0.18:
        return random.choice(["ご", "お", corpus.word() + "の"]) + term
    return term if kind < 0.6 else corpus.word() + (term if kind < 0.85 else corpus.word())


def personal_label(english: bool) -> str:
    """Of the lines on which someone signs."""
    common = ["Name", "Signature", "Date", "Address", "Signed", "Title", "By"] if english else [
        "住所", "氏名", "住所", "氏名", "名称", "所在地", "電話番号", "代表者氏名", "署名", "連絡先", "郵便番号"]
    return random.choice(common) if chance(0.6) else label(english)


def title(english: bool) -> str:
    if english:
        return f"{label(True)} {random.choice(['Form', 'Application', 'Request', 'Information', 'Statement'])}"
    return corpus.word() * chance(0.6) + corpus.word() + random.choice("申込書 申請書 届 依頼書 証明書 状 票 請求書 について".split())


def addressee(english: bool) -> str:
    if english:
        return random.choice(["To: ", "Form ", "Department of ", "Page ", "Rev. "]) + corpus.latin_text(12)
    return random.choice([f"株式会社 {corpus.word()}銀行  御中", f"{corpus.word()}市長   殿", f"{corpus.word()}{corpus.word()}  様",
                          f"様式第{random.randint(1, 30)}号", "記", "以 上", f"【{label(False)}欄】", f"({corpus.word()}用)"])


def numbering(english: bool) -> str:
    """A pattern for the numbers of sections or lines."""
    japanese = [] if english else ["■", "◆ ", "○", "{}、"]
    return random.choice(["", "", "{}. ", "{}. ", "({}) ", "{}  ", "{}) ", *japanese])


def hint(english: bool) -> str:
    """What follows a label, and is no part of it."""
    text = sentence(english, random.randint(6, 26))
    return random.choice([f"({text.rstrip('。')})", f"({text.rstrip('。')})", f"  {text}", f": {text}"])


def unit(english: bool) -> str:
    if not english and chance(0.5):
        return random.choice(["円", "様", "印", "名", "歳", "号", "支店", "(印)", "通", "¥", "¥", "(      )", "部", "@"])
    return random.choice(_terms(english, "unit"))


def scattered_units(english: bool) -> list[str]:
    """Units with room to write before each, as in a date."""
    if english:
        return random.choice([["/", "/", " "], ["(", ")", "-", " "], ["-", "-", " "], [":", " "]])
    era = random.choice(["", "", "令和", "西暦", "平成", "昭和・平成", "西暦20"])
    dates = [[era, "年", "月", "日"] if era else ["年", "月", "日"], ["年", "月", "日", "〜", "年", "月", "日"],
             ["月", "日", "時", "分"], ["年", "月", "日", "(", "歳)"], ["月", "日(", ")"],
             ["年", "月", "日" + random.choice(["現在", "生", "提出", "まで"])]]
    others = [["(", ")", " "], ["(", ")", "-", " "], ["-", "-", " "], ["銀行", "支店"], ["都道府県", "市区町村", " "],
              [unit(False), unit(False)], [corpus.word()[:2], corpus.word()[:2]], ["〒", "-", " ", " "]]
    return random.choice(dates[:1] * 3 + dates) if chance(0.6) else random.choice(others)


def choices(english: bool, count: int) -> list[str]:
    common = chance(0.65)
    items = [random.choice(_terms(english, "choice")) if common else label(english) for _ in range(count)]
    mark = random.choice(["□", "□", "□ ", "{}.", "({})", ""])
    return [mark.format(index + 1) + (item.title() if english else item) for index, item in enumerate(items)]


def running_words(english: bool, length: int) -> str:
    """Part of a sentence."""
    text = corpus.latin_text(2 * length, running=True) if english else corpus.japanese_prose(length, False)
    return corpus.without_shifts(text) or "a"


def sentence(english: bool, length: int) -> str:
    if english:
        return running_words(True, length)
    mark = random.choice(["", "", "", "※", "・", f"{random.choice(string.digits)}.", "(注)"])
    return mark + running_words(False, length)[:max(1, length - 6)] + random.choice(["ください。", "します。", "。", ""])
