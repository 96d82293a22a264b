"""The characters that the built-in dictionary and the network know.

Run as a program it prints the dictionary's characters.
"""

import bz2
import string
from functools import cache

UNIHAN = "/usr/share/unicode/Unihan_OtherMappings.txt.bz2"

HIRAGANA = "".join(map(chr, range(0x3041, 0x3094)))
KATAKANA = "".join(map(chr, range(0x30A1, 0x30F7)))
SMALL_KANA = "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ"
PUNCTUATION = "、。・ー〜…「」『』【】〈〉《》“”々〆〇ゝゞヽ×○●◎△▲□■◆★☆※→←〒¥℃"
ASCII = string.digits + string.ascii_letters + string.punctuation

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
# Everyday kanji that are neither in JIS level 1 nor on an official list.
EXTRA_KANJI = (
    "絆罠炒揉繋騙呟贅顰訃隕拉洩牽冤嘔喘埃夥娶帷彙徘徊憑戮撼杞框毀洒涜炸煽猥瑕疵痺癒睨矮筐箋罹羞翳脛膠舐蛛蜘褪誅謳貶"
    "賽趨踪躇躊軋逞鍼靡颱餃饉髙﨑"
)

# The label of two or three half-width characters set side by side in a vertical line.
TATE_CHU_YOKO = "\ue000"


def jis_kanji(first_row: int, last_row: int) -> str:
    """The kanji in these rows of JIS X 0208: 16-47 are level 1, 48-84 level 2."""
    codes = (bytes([0xA0 + row, 0xA0 + cell]) for row in range(first_row, last_row + 1) for cell in range(1, 95))
    return "".join(code.decode("euc_jp", "ignore") for code in codes if len(code.decode("euc_jp", "ignore")) == 1)


def listed_kanji(field: str) -> str:
    """The kanji that carry a Unihan field, less compatibility forms, which normalise to other kanji."""
    with bz2.open(UNIHAN, "rt", encoding="utf-8") as unihan:
        points = [int(line[2:].split("\t")[0], 16) for line in unihan if line[0] == "U" and f"\t{field}\t" in line]
    return "".join(chr(point) for point in points if not 0xF900 <= point <= 0xFAFF)


def unique(text: str) -> str:
    return "".join(dict.fromkeys(text))


@cache
def network_kanji() -> str:
    listed = listed_kanji("kJoyoKanji") + listed_kanji("kJinmeiyoKanji")
    return unique(jis_kanji(16, 47) + listed + OLD_FORMS + EXTRA_KANJI)


@cache
def network_labels() -> str:
    """Label i is the network's class i + 1; class 0 means that no character is centred here."""
    return unique(TATE_CHU_YOKO + ASCII + HIRAGANA + KATAKANA + PUNCTUATION + network_kanji())


def common_characters() -> str:
    """What the dictionary holds in every face. Solid shapes are left out: they match any heavy kanji."""
    punctuation = "".join(c for c in PUNCTUATION if c not in "●▲■◆★")
    return unique(ASCII + HIRAGANA + KATAKANA + punctuation + jis_kanji(16, 47) + listed_kanji("kJoyoKanji"))


def rare_characters() -> str:
    """What the dictionary holds in two faces only."""
    common = set(common_characters())
    return "".join(c for c in unique(jis_kanji(48, 84) + network_kanji()) if c not in common)


if __name__ == "__main__":
    print(common_characters())
    print(rare_characters())
