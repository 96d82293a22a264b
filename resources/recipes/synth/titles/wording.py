"""Made-up text for each part of a first page."""

import random
import string
from collections.abc import Callable
from functools import cache

from recipes.language import charset, corpus, latin
from recipes.sources import RESOURCES
from recipes.synth.sampling import chance

LINKS = "of of for for and in on with to the a from by via using".split()
MONTHS = "January February March April May June July August September October November December".split()
NAME_KANJI = "太郎一二三子美雄夫之介也樹平大輔翔真直裕和正博明健浩智貴幸祐悠優彦司志史香奈恵里"
MARKS = ("1", "2", "1,2", "*", "†", "‡", "†1", "a", "a,b", "1,a)", "*1", "2,3", "1*", "¹")

# {w} is a word, {t} a topic, {p} a place, {n} a number, {y} a year, {m} a month and {a} a person.
ENGLISH = {
    "institution": "University of {p}|{p} University|{p} Institute of Technology|{w} Laboratories|{w} Research|"
                   "{p} College|{w} Inc.|{w} Corporation|{w} {w} Center|{w} AI|Universite de {p}|{w} Co., Ltd.|{w}|"
                   "National Institute of {t}|{w} {w} Lab|{p} S.A.|{p} GmbH|"
                   "{p} {p} Laboratories|Technische Universitat {p}",
    "department": "Department of {t}|Dept. of {t}|School of {t}|Faculty of {t}|Graduate School of {t}|{t} Group|"
                  "{t} Division|Institute for {t}|Centre for {t}|Computer Science Department",
    "address": "{p}, {p}|{p}, USA|{p}, Japan|{n} {w} Street, {p}, CA {n}|{p}, New Jersey {n}|{n} {p}, Germany|{p}, UK|"
               "{p}, N. J. {n}",
    "journal": "Journal of {t}|IEEE Transactions on {t}|{t} Letters|Proceedings of the {w} Conference on {t}|{t}|"
               "International Journal of {t}|{w}|Communications of the {w}|{t} Review|Annals of {t}",
    "imprint": "Vol. {n}, No. {n}, {m} {y}|ISSN {n}-{n}|DOI 10.{n}/{n}|https://doi.org/10.{n}/{w}|© {y} {w} Press|"
               "Available online at www.{w}.com|Contents lists available at {w}|journal homepage: www.{w}.com/{w}|"
               "{t} {n} ({y}) {n}-{n}|Printed in {p}|arXiv:{n}.{n}v1 {n} {m} {y}|All rights reserved|Paper No. {n}",
    "banner": "Article|Research Article|Original Paper|Letter|Review|Short Communication|Technical Note|Invited Paper|"
              "Session {n}: {t}|Open Access|Regular Paper|Correspondence|Chapter {n}|Brief Report",
    "history": "Received {n} {m} {y}; accepted {n} {m} {y}|(Received {m} {n}, {y})|Communicated by {a}|{m} {n}, {y}|"
               "{a}, Editor|Edited by {a}|Academic Editor: {a}|Published online: {n} {m} {y}|* Corresponding author",
    "kind": "Master's Thesis|Doctoral Dissertation|Technical Report|TR-{n}-{n}|Working Paper No. {n}|Final Report|"
            "Research Memorandum|Bachelor Thesis|User's Guide|Report No. {n}|MEMORANDUM",
    "degree": "A thesis submitted in partial fulfillment|of the requirements for the degree of|Doctor of Philosophy|"
              "Master of Science|Submitted to the Faculty of {t}|Prepared for the {w} Agency|Second Edition",
    "supervisor": "Supervisor: Prof. {a}|Advisor: {a}|Supervised by Dr. {a}|Professor {a}, Chair|Examiner: {a}",
    "supervisors": "Supervisor|Thesis Committee:|Advisors:|Approved by|Supervised by",
    "date": "{m} {y}|{m} {n}, {y}|{y}",
    "abstract": "Abstract|Abstract|Abstract|ABSTRACT|Summary",
    "keywords": "Keywords: {t}, {t}; {t}|Index Terms-{t}, {t}|Key words: {t}, {t}|CCS Concepts: {t}",
    "section": "1. Introduction|I. INTRODUCTION|1 Introduction|Introduction|2 {t}|{t}|2.1 {t}",
    "by": "By |by |BY |Author: ",
}
JAPANESE = {
    "institution": "{p}大学|{p}工業大学|{p}大学大学院|株式会社{w}|{w}株式会社|{w}総合研究所|国立{w}研究所|{p}工業高等専門学校|"
                   "{w}研究機構|{w}センター",
    "department": "{w}学部|工学部{w}学科|{w}学研究科|{w}専攻|{w}研究室|情報理工学系研究科|{w}研究部",
    "address": "〒{n}-{n} {p}市{p}{n}-{n}|{p}県{p}市",
    "journal": "{w}学会論文誌|{w}学会研究報告|{w}学会誌|{w}学会第{n}回全国大会|{p}大学紀要|{w}シンポジウム{y}|{w}研究|"
               "{w}学会第{n}回年次大会発表論文集|「{w}と{w}」シンポジウム",
    "imprint": "Vol.{n} No.{n} {n}-{n} ({m} {y})|{y}/{n}/{n}|第{n}巻第{n}号|{n}A-{n}|SIG-{n}-{n}|{y}年{n}月|"
               "© {y} {w}学会|IPSJ SIG Technical Report|一般社団法人{w}学会",
    "banner": "論文|研究速報|研究論文|推薦論文|解説|総説|原著|資料|研究ノート|特集 {t}|技術報告|招待論文|レター|講演",
    "history": "受付日 {y}年{n}月{n}日, 採録日 {y}年{n}月{n}日|({y}年{n}月{n}日受理)|連絡先: {a}|編集 {a}",
    "kind": "卒業論文|修士論文|博士論文|{y}年度 卒業論文|令和{n}年度 修士論文|学位論文|研究報告書|平成{n}年度|卒業研究報告",
    "degree": "学籍番号 {n}{n}|{n}{n}|博士(工学)|論文題目|題目|{w}コース",
    "supervisor": "指導教員 {a} 教授|指導教員: {a}|指導教官 {a} 助教授|{a} 教授|主査 {a}|{a} 准教授|{a}研究室",
    "supervisors": "指導教員|指導教官|審査委員",
    "date": "{y}年{n}月|令和{n}年{n}月{n}日|{y}年{n}月{n}日提出|平成{n}年{n}月",
    "abstract": "概要|概要|あらまし|要旨|抄録|Abstract",
    "keywords": "キーワード: {w}, {w}, {w}|キーワード {w}, {w}",
    "section": "1. はじめに|1 はじめに|1. まえがき|1. 序論|2. 関連研究|2.1 {t}|1. 緒言|一 {t}",
    "by": "氏名 |著者 |○|発表者: ",
}


@cache
def _listed(name: str) -> list[str]:
    words = (RESOURCES / "forms" / name).read_text("utf-8").split()
    return [word for word in words if 1 < len(word) < 4 and all(map(charset.is_kanji, word))]


@cache
def _proper_names() -> list[str]:
    return [word for word in corpus.english_words() if word.istitle() and len(word) > 2]


def _term(japanese: bool) -> str:
    while True:
        word = corpus.word() if japanese else latin.word("en")
        if len(word) > (1 if japanese else 4) and not (japanese and word[0] in charset.HIRAGANA):
            return word if japanese else word.capitalize()


def _latin_name() -> str:
    if chance(0.6):
        return random.choice(_proper_names())
    if chance(0.15):
        return _term(False)
    onsets = ["", "k", "sh", "t", "ch", "n", "h", "m", "y", "r", "zh", "w", "l", "x", "g"]
    return "".join(random.choice(onsets) + random.choice(["a", "i", "u", "o", "e", "ang", "en"])
                   for _ in range(random.randint(1, 4))).title()


def person(japanese: bool, initials: bool = False, space: str = " ") -> str:
    if japanese and chance(0.93):
        given = random.choice(_listed("names.txt")) if chance(0.6) else "".join(
            random.choices(NAME_KANJI if chance(0.9) else charset.HIRAGANA, k=random.randint(1, 3)))
        return random.choice(_listed("names.txt")) + space + given
    if japanese:
        return "".join(random.choices(charset.KATAKANA, k=random.randint(4, 9))) if chance(0.5) else person(False)
    letter = random.choice(string.ascii_uppercase) + "."
    first = letter if initials else _latin_name() + ("-" + _latin_name() if chance(0.06) else "")
    middle = [random.choice([letter, letter, letter, _latin_name(), "de", "van"])] if chance(0.35) else []
    return " ".join([first, *middle, _latin_name()])


def topic(japanese: bool) -> str:
    terms = [_term(japanese) for _ in range(random.randint(1, 3))]
    return random.choice(["", "", "の", "と"]).join(terms) if japanese else random.choice([" ", " ", " and "]).join(terms)


def phrase(kind: str, japanese: bool) -> str:
    pieces = random.choice((JAPANESE if japanese else ENGLISH)[kind].split("|")).split("{")
    fillers: dict[str, Callable[[], str]] = {
        "w": lambda: _term(japanese), "t": lambda: topic(japanese), "a": lambda: person(japanese),
        "p": lambda: random.choice(_listed("places.txt")) if japanese else _latin_name(),
        "n": lambda: str(random.randrange(10 ** random.randint(1, 3))), "m": lambda: random.choice(MONTHS),
        "y": lambda: str(random.randint(1950, 2030))}
    return pieces[0] + "".join(fillers[piece[0]]() + piece[2:] for piece in pieces[1:])


def title(japanese: bool, terms: int) -> str:
    if japanese:
        links = ["", "", "", "の", "の", "を用いた", "における", "に基づく", "による", "のための", "と", "に対する", "した"]
        words = [(_term(False) if chance(0.08) else _term(True)) + random.choice(links) for _ in range(terms)]
        return "".join(words) + random.choice([_term(True), "提案", "検討", "研究", "評価", "開発", "について", "手法"])
    words = [random.choice(["A", "The", "On the", "An", "Towards"])] if chance(0.3) else []
    for _ in range(terms - 1):
        term = _latin_name() if chance(0.1) else _term(False)
        words += [term + random.choices(["", "-" + _term(False), ":", ","], [30, 3, 1, 1])[0]]
        words += [random.choice(LINKS)] if chance(0.35) else []
    text = " ".join([*words, _term(False)])
    return text.capitalize() if chance(0.25) else text


def affiliation(japanese: bool) -> list[str]:
    """Its parts, from which a page makes one row or several."""
    parts = [phrase("department", japanese)] * chance(0.6) + [phrase("institution", japanese)]
    return (parts[::-1] if japanese else parts) + [phrase("address", japanese)] * chance(0.1 if japanese else 0.55)


def email() -> str:
    return f"{_latin_name()}@{_latin_name()}.{random.choice(['edu', 'ac.jp', 'com', 'org'])}".lower()


@cache
def _sentences(japanese: bool) -> str:
    if japanese:
        return "".join(corpus.without_shifts(corpus.japanese_prose(200, False)) for _ in range(300))
    return " ".join(latin.word("en") + random.choices(["", ",", "."], [20, 1, 1])[0]
                    if chance(0.7) else random.choice(LINKS) for _ in range(30000))


def prose(japanese: bool, length: int) -> str:
    start = random.randrange(len(_sentences(japanese)) - length)
    return _sentences(japanese)[start:start + length].strip()
