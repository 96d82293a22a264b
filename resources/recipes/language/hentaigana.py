"""The variant kana that Meiji printers still had in their cases."""

import re
from functools import cache
from pathlib import Path

NAMES = Path("/usr/share/unicode/NamesList.txt")
# These were in every printer's case, so they are listed several times.
COMMONEST = "八奈尓爾志古多可"
COMMONEST_WEIGHT = 4
# Each kana, then the kanji that its common variants come from. Those that print like katakana (二, 三) are left out.
ORIGINS = ("あ阿 え江 お於 か可 き起 け希介 こ古 さ佐 し志 す春須 せ勢 そ楚曾 た多堂 つ徒 て帝 と登 な奈那 に尓爾耳 ね年祢 の能 "
           "は八者盤 ひ飛 ふ婦 へ遍 ほ本 ま満滿 め免 も毛 や屋 ゆ由 よ與 り里 る流 れ連 ろ路 わ王 を越")


@cache
def variants() -> dict[str, str]:
    """The variants of each kana that has some."""
    derived = re.findall(r"^(1B[01]..)\t.*\n(?:\t.*\n)*?\t\* derived from (\w+)", NAMES.read_text("utf-8"), re.M)
    return {entry[0]: "".join(chr(int(point, 16)) * (COMMONEST_WEIGHT if chr(int(origin, 16)) in COMMONEST else 1)
                              for point, origin in derived if chr(int(origin, 16)) in entry[1:])
            for entry in ORIGINS.split()}
