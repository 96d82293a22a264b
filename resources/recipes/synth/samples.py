"""Typesets the sample scans that the window opens with. The headlines are made up."""

import argparse
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from recipes.sources import installed_fonts
from recipes.synth.arrays import FloatArray
from recipes.synth.front_page import front_page

GOTHIC, MINCHO = "NotoSansCJK-Bold.ttc", "NotoSerifCJK-Black.ttc"


def letters(shape: tuple[int, int], font: str, runs: list[tuple[str, int, int, int]],
            vertical: bool = False) -> FloatArray:
    """Each run is a text, its em, and the x and y of its first character's middle."""
    image = Image.new("L", shape[::-1])
    for text, em, x, y in runs:
        face = ImageFont.truetype(str(installed_fonts()[font]), em)
        for index, character in enumerate(text):
            step = index * em * 1.03
            place = (x, y + step) if vertical else (x + step, y)
            ImageDraw.Draw(image).text((place[0], place[1] + 0.38 * em), character, 255, face, anchor="ms")
    return np.asarray(image, np.float32) / 255


def simulate_scan(page: FloatArray) -> Image.Image:
    grain = np.random.default_rng(1).normal(0, 0.05, page.shape)
    return Image.fromarray(cv2.GaussianBlur(page, (0, 0), 0.7) + grain < 0.5)


def white_on_a_graded_screen() -> FloatArray:
    y, x = np.indices((330, 1100))
    screen = np.cos((x + y) * 0.62) * np.cos((x - y) * 0.62) > 0.05 - 0.3 * x / 1100
    ink = letters((330, 1100), GOTHIC, [("新しい図書館が開館", 108, 105, 110), ("古い新聞の見出しを公開", 68, 88, 246)])
    page: FloatArray = screen * (1 - ink)
    return page


def outlined_on_stripes() -> FloatArray:
    y, x = np.indices((900, 190))
    ink = letters((900, 190), GOTHIC, [("桜前線が北上中", 112, 95, 105)], vertical=True)
    rim = cv2.dilate(ink, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (11, 11)))
    page: FloatArray = np.maximum(np.sin((x + y) * 0.6) > 0.4, rim) * (1 - ink)
    return page


def striped_letters() -> FloatArray:
    y, _ = np.indices((190, 1150))
    page: FloatArray = letters((190, 1150), MINCHO, [("港町で伝統の夏祭り", 116, 98, 95)]) * (np.sin(y * 1.05) > -0.45)
    return page


def write(folder: Path) -> None:
    pages = {"1-screen": white_on_a_graded_screen(), "2-outline": outlined_on_stripes(), "3-stripes": striped_letters()}
    for name, page in pages.items():
        simulate_scan(page.astype(np.float32)).save(folder / f"{name}.png", optimize=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="which holds samples/ and more-samples/")
    folder = parser.parse_args().folder
    write(folder / "samples")
    front_page().save(folder / "more-samples" / "3-page.png", optimize=True)
