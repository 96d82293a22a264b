#!/usr/bin/env bash
# Renders the built-in dictionary. Usage: dictionary.sh MIDASHI-CLI TARGET
set -euo pipefail
cli=$1 target=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for set in all everyday common kana; do
    PYTHONPATH=$(dirname "$0")/.. /usr/bin/python3 -B -P -m recipes.language.charset "$set" >"$work/$set.txt"
done

# Font file, style, extra weight, characters. Rare kanji come from two faces only, which keeps the search quick.
# Kana and Latin letters differ more from face to face than kanji do, and are few.
while read -r file style weight characters; do
    "$cli" dict build "$work/builtin.mdict" --font "$(find /usr/share/fonts -name "$file" -print -quit)" \
        --style "$style" --weight "$weight" --chars "$work/$characters.txt"
done <<'FACES'
NotoSansCJK-Bold.ttc Gothic 0 all
NotoSansCJK-Black.ttc Gothic 0 common
NotoSansCJK-Regular.ttc Gothic 0 common
ipaexg.ttf Gothic 0.03 common
Mplus1-SemiBold.otf Gothic 0 common
NotoSerifCJK-Bold.ttc Mincho 0 all
NotoSerifCJK-Black.ttc Mincho 0.008 common
ipaexm.ttf Mincho 0.014 common
NotoSerifCJK-Regular.ttc Mincho 0.004 common
OradanoGSRR.ttf Mincho 0.012 everyday
KleeOne-SemiBold.ttf Brush 0.006 common
ume-tgo5.ttf Gothic 0.012 common
NotoSansCJK-Medium.ttc Gothic 0 kana
NotoSansCJK-Light.ttc Gothic 0 kana
ipaexg.ttf Gothic 0 kana
ipaexg.ttf Gothic 0.055 kana
Mplus1-Black.otf Gothic 0 kana
Mplus2-Regular.otf Gothic 0 kana
Mplus2-ExtraBold.otf Gothic 0 kana
VL-Gothic-Regular.ttf Gothic 0.015 kana
ume-tgc5.ttf Gothic 0.03 kana
ume-tgs5.ttf Gothic 0.02 kana
RocknRollOne-Regular.ttf Gothic 0 kana
ipaexm.ttf Mincho 0.03 kana
ume-tmo3.ttf Mincho 0.02 kana
HanaMinA.ttf Mincho 0.015 kana
dejima-mincho-r227.ttf Mincho 0.01 kana
OradanoGSRR.ttf Mincho 0.03 kana
FACES
mv "$work/builtin.mdict" "$target"
