"""The characters that the built-in dictionary and the network know.

Usage: python -m recipes.language.charset all|everyday|common|kana, which prints that set of the dictionary.
"""

import bz2
import string
import sys
import unicodedata
from functools import cache

UNIHAN = "/usr/share/unicode/Unihan_OtherMappings.txt.bz2"

HIRAGANA = "".join(map(chr, range(0x3041, 0x3094)))
KATAKANA = "".join(map(chr, range(0x30A1, 0x30F7)))
TO_KATAKANA = str.maketrans(HIRAGANA + "ゝゞ", KATAKANA[:len(HIRAGANA)] + "ヽヾ")
SMALL_KANA = "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ"
PUNCTUATION = "、。・ー〜…「」『』【】〈〉《》“”々〆〇ゝゞヽ×○●◎△▲□■◆★☆※→←〒¥℃"
ASCII = string.digits + string.ascii_letters + string.punctuation
ACCENTED = "àáâãäåāæçèéêëēìíîïīñòóôõöøōœùúûüūÿßÀÁÂÄÅĀÆÇÈÉÊËĒÍÎÏĪÑÓÔÖØŌŒÚÙÛÜŪ"
SYMBOLS = ("〝〟‘’―‥〔〕〳〴〵ヾゔ«»€©®①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳❶❷❸❹❺ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫ㈱㈲㈹㊤㊥㊦㊧㊨№℡"
           "㎜㎝㎞㎎㎏㏄㎡㎥㍉㌔㌢㍍㌘㌧㌃㌶㍑㍗㌍㌦㌣㌫㍊㌻㍻㍼㍽㍾◇▽▼▶◀♪♥☎"
           "☑☒✓▷❻❼❽❾❿㈪㈫㈬㈭㈮㈯㈰㈷㊊㊋㊌㊍㊎㊏㊐㊗㋐㋑㋒㋓㋔㋕ヿゟ")
# Characters of JIS X 0208 that look the same as another, each with the label that the network gives it.
HOMOGLYPHS = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕЁКМНОРСТХаеёорсухГП‐−─━│┃◯′″´¨‾\u0304",
                      "ABEZHIKMNOPTYXoABEËKMHOPCTXaeëopcyxΓΠ--――||○’”’”―――"))

# Pre-war forms, and in the same order the forms that replaced them.
OLD_FORMS = (
    "亞惡壓圍爲醫壹稻飮隱營榮衞驛圓鹽奧應歐毆穩假價畫會壞懷繪擴殼覺學嶽樂勸卷歡罐觀關陷巖顏歸氣龜僞戲犧舊據擧峽挾狹"
    "曉區驅勳徑惠溪經繼莖螢輕鷄藝缺儉劍圈檢權獻縣險顯驗嚴效廣恆鑛號國濟碎齋劑櫻雜參慘棧蠶贊殘絲齒兒辭濕實舍寫釋壽收"
    "從澁獸縱肅處敍奬將燒稱證乘剩壤孃條淨疊穰讓釀囑觸寢愼晉眞盡圖粹醉隨髓數樞聲靜齊攝竊專戰淺潛纖踐錢禪雙壯搜插爭總"
    "聰莊裝騷臟藏屬續墮體對帶滯臺瀧擇澤單擔膽團彈斷癡遲晝蟲鑄廳聽敕鎭遞鐵轉點傳黨盜燈當鬪獨讀屆繩貳惱腦霸廢拜賣麥發"
    "髮拔蠻祕濱拂佛竝變邊邉辨瓣辯舖穗寶豐沒飜萬滿默彌藥譯豫餘與譽搖樣謠來亂覽龍兩獵壘勵禮隸靈齡戀爐勞樓祿灣聯"
)
NEW_FORMS = (
    "亜悪圧囲為医壱稲飲隠営栄衛駅円塩奥応欧殴穏仮価画会壊懐絵拡殻覚学岳楽勧巻歓缶観関陥巌顔帰気亀偽戯犠旧拠挙峡挟狭"
    "暁区駆勲径恵渓経継茎蛍軽鶏芸欠倹剣圏検権献県険顕験厳効広恒鉱号国済砕斎剤桜雑参惨桟蚕賛残糸歯児辞湿実舎写釈寿収"
    "従渋獣縦粛処叙奨将焼称証乗剰壌嬢条浄畳穣譲醸嘱触寝慎晋真尽図粋酔随髄数枢声静斉摂窃専戦浅潜繊践銭禅双壮捜挿争総"
    "聡荘装騒臓蔵属続堕体対帯滞台滝択沢単担胆団弾断痴遅昼虫鋳庁聴勅鎮逓鉄転点伝党盗灯当闘独読届縄弐悩脳覇廃拝売麦発"
    "髪抜蛮秘浜払仏並変辺辺弁弁弁舗穂宝豊没翻万満黙弥薬訳予余与誉揺様謡来乱覧竜両猟塁励礼隷霊齢恋炉労楼禄湾連"
)
# Old and variant forms that differ from today's by a stroke or less, and today's.
NEAR_OLD_FORMS = ("稅說悅銳閱脫產彥顏敎靑淸步涉歲增曾德徵黑默薰每晚卽旣鄕槪硏姸倂屛內吳娛尙絕緖緣綠錄鍊賴瀨虛戶戾淚溫渴揭橫黃寬巢"
                  "狀擊摑噓吞剝頰俠俱郞强兔册凉减决况塲躰玆髙﨑𠮷濵舘")
NEAR_NEW_FORMS = ("税説悦鋭閲脱産彦顔教青清歩渉歳増曽徳徴黒黙薫毎晩即既郷概研妍併屏内呉娯尚絶緒縁緑録錬頼瀬虚戸戻涙温渇掲横黄寛巣"
                  "状撃掴嘘呑剥頬侠倶郎強兎冊涼減決況場体茲高崎吉浜館")

# The label of two or three half-width characters set side by side in a vertical line.
TATE_CHU_YOKO = "\ue000"
# These turn raised and lowered type on, and off again. They are no labels.
RAISED, LOWERED, LEVEL = "\ue001", "\ue002", "\ue003"
# The label of two characters of a warichu, one of each of its two half-size lines.
WARICHU = "\ue004"
# Stands in a text for a pictogram, which has no label.
PICTOGRAM = "\ue005"


def jis_rows(first_row: int, last_row: int) -> str:
    """These rows of JIS X 0208: 1-8 hold the non-kanji, 16-47 level 1, and 48-84 level 2."""
    codes = (bytes([0xA0 + row, 0xA0 + cell]) for row in range(first_row, last_row + 1) for cell in range(1, 95))
    return "".join(code.decode("euc_jp", "ignore") for code in codes if len(code.decode("euc_jp", "ignore")) == 1)


def listed_kanji(field: str) -> str:
    """The kanji that carry a Unihan field, less compatibility forms, which normalise to other kanji."""
    with bz2.open(UNIHAN, "rt", encoding="utf-8") as unihan:
        points = [int(line[2:].split("\t")[0], 16) for line in unihan if line[0] == "U" and f"\t{field}\t" in line]
    return "".join(chr(point) for point in points if not 0xF900 <= point <= 0xFAFF)


def unique(text: str) -> str:
    return "".join(dict.fromkeys(text))


def is_kanji(character: str) -> bool:
    return "\u3400" <= character <= "\u9fff" or "\uf900" <= character <= "\ufaff" or character >= "\U00020000"


def _ibm_kanji() -> str:
    """What Windows adds to JIS X 0208, mostly forms that names have."""
    codes = (bytes([first, second]).decode("cp932", "ignore") for first in (0xFA, 0xFB, 0xFC) for second in range(256))
    return "".join(c for c in codes if len(c) == 1 and is_kanji(c) and unicodedata.is_normalized("NFC", c))


@cache
def compatibility_forms() -> dict[str, str]:
    """Old shapes that Unicode counts as the same kanji as today's, by today's."""
    return {unicodedata.normalize("NFC", chr(point)): chr(point)
            for point in (*range(0xFA30, 0xFA6B), 0xF91D, 0xF928, 0xF929, 0xF936, 0xF970, 0xF9D0, 0xF9DC, 0xFA12,
                          0xFA16, 0xFA17, 0xFA19, 0xFA1A, 0xFA1B, 0xFA1C, 0xFA1E, 0xFA22, 0xFA26, 0xFA2A, 0xFA2C)}


@cache
def everyday_kanji() -> str:
    listed = listed_kanji("kJoyoKanji") + listed_kanji("kJinmeiyoKanji")
    return unique(jis_rows(16, 47) + listed + OLD_FORMS + NEAR_OLD_FORMS)


@cache
def network_kanji() -> str:
    return unique(everyday_kanji() + jis_rows(48, 84) + _ibm_kanji() + "仝")


@cache
def network_symbols() -> str:
    """All but kanji, kana and Latin letters. Full-width forms of ASCII count as ASCII."""
    narrow = (unicodedata.normalize("NFKC", c) if "！" <= c <= "￥" or c == "\u212b" else c for c in jis_rows(1, 8))
    signs = unique(string.punctuation + PUNCTUATION + SYMBOLS + "".join(narrow))
    others = set(string.ascii_letters + string.digits + HIRAGANA + KATAKANA + ACCENTED + "仝") | set(HOMOGLYPHS)
    return "".join(c for c in signs if c not in others and not c.isspace())


@cache
def network_labels() -> str:
    """Label i is the network's class i + 1; class 0 means that no character is centred here."""
    return unique(TATE_CHU_YOKO + ASCII + ACCENTED + HIRAGANA + KATAKANA + network_symbols() + network_kanji()
                  + WARICHU)


def common_characters() -> str:
    """What the dictionary holds in every face. Solid shapes are left out: they match any heavy kanji."""
    punctuation = "".join(c for c in PUNCTUATION if c not in "●▲■◆★")
    return unique(ASCII + HIRAGANA + KATAKANA + punctuation + jis_rows(16, 47) + listed_kanji("kJoyoKanji"))


def rare_characters() -> str:
    """What the dictionary holds in two faces only."""
    common = set(common_characters())
    return "".join(c for c in unique(jis_rows(48, 84) + everyday_kanji()) if c not in common)


if __name__ == "__main__":
    print({"all": common_characters() + rare_characters(),
           "everyday": unique(common_characters() + "".join(c for c in rare_characters() if c in everyday_kanji())),
           "common": common_characters(),
           "kana": "".join(c for c in common_characters() if c not in network_kanji())}[sys.argv[1]])
