"""The lists of names and places that form fields are matched against, from IPADIC."""

import argparse
import csv
import unicodedata
from pathlib import Path

from recipes.language.corpus import IPADIC

LISTS = {"names.txt": ("Noun.name", 9000), "places.txt": ("Noun.place", 8700)}
# Addresses put these after a place's name, and IPADIC lists them apart.
ENDINGS = ["丁目", "番地", "号室", "大字"]


def write_lists(folder: Path) -> None:
    """Leaves out single characters and rare words, which nearly any misreading would spell."""
    for name, (part, highest_cost) in LISTS.items():
        with open(IPADIC / f"{part}.csv", encoding="euc_jp", errors="replace") as table:
            words = {unicodedata.normalize("NFKC", row[0]) for row in csv.reader(table) if int(row[3]) <= highest_cost}
        words = {word for word in words if len(word) > 1} | set(ENDINGS if name == "places.txt" else [])
        (folder / name).write_text("".join(f"{word}\n" for word in sorted(words)), encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    write_lists(parser.parse_args().folder)
