#!/usr/bin/env bash
# Renders the built-in dictionary. Usage: dictionary.sh MIDASHI-CLI TARGET
set -euo pipefail
cli=$1 target=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

/usr/bin/python3 -B "$(dirname "$0")/charset.py" >"$work/all.txt"
head -n 1 "$work/all.txt" >"$work/common.txt"

# Font file, style, extra weight, characters. Rare kanji come from two faces only, which keeps the search quick.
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
FACES
mv "$work/builtin.mdict" "$target"
