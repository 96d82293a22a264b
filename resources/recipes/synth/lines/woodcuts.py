"""Woodcut initials: a capital among foliage, in a frame, beside the lines of its paragraph."""

import random
import string

import cv2
import numpy as np

from recipes.synth.arrays import Pixels
from recipes.synth.backgrounds import smooth_noise
from recipes.synth.fonts import EM, glyph_or_fallback, random_face
from recipes.synth.lines.foliage import foliage
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.typeset import LINE_HEIGHT, draw, random_line, stroke_width
from recipes.synth.sampling import chance

# Few chapters begin with these.
RARE_INITIALS = "JKUWXYZ"


def _dilate_or_erode(ink: Pixels, radius: float) -> Pixels:
    side = max(1, round(2 * abs(radius) + 1))
    disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (side, side))
    grown: Pixels = (cv2.dilate if radius > 0 else cv2.erode)(ink, disc)
    return grown


def _capital(letter: str, shape: tuple[int, int], height: float) -> Pixels:
    styles = ("old", "serif") if chance(0.93) else ("blackletter", "capitals", "display", "sans")
    face = random_face(False, *styles)
    while face.style == "italic":
        face = random_face(False, *styles)
    glyph = glyph_or_fallback(letter, face)
    assert glyph
    rows, columns = glyph.ink.shape
    scale = height / max(rows, 0.9 * columns)
    transform = cv2.getRotationMatrix2D((columns / 2, rows / 2), random.gauss(0, 1.5), scale)
    transform[0] *= random.uniform(0.82, 1.12)
    middle = np.array(shape[::-1]) / 2 + np.random.normal(0, 0.025 * height, 2)
    transform[:, 2] = middle - transform[:, :2] @ [columns / 2, rows / 2]
    ink: Pixels = cv2.compare(cv2.warpAffine(glyph.ink, transform, shape[::-1]), 80, cv2.CMP_GT)
    # Woodcuts have no hairlines.
    missing_width = height * random.uniform(0.06, 0.15) - stroke_width(ink)
    if missing_width > 1:
        ink = cv2.dilate(ink, np.ones((max(1, round(missing_width * random.uniform(0.3, 1))), round(missing_width))))
    return ink


def _add_letter(block: Pixels, letter: Pixels, height: float, background: str) -> Pixels:
    rim = max(1.0, height * random.uniform(0.012, 0.04))
    if chance(0.5 if background == "white" else 0.15):
        block = block & ~_dilate_or_erode(letter, rim * random.choice([0, 1, 1, 1.5, 2.5])) | letter
        return block & ~_dilate_or_erode(letter, -height * 0.05) if chance(0.12) else block
    outline = _dilate_or_erode(letter, rim)
    if chance(0.25):
        outline |= np.roll(outline, (round(rim), round(rim)), (0, 1))
    if chance(0.25):
        block = block & ~_dilate_or_erode(outline, rim)
    block = (block | outline) & ~letter
    return block | _dilate_or_erode(letter, -height * 0.06) if chance(0.08) else block


def _add_frame(block: Pixels, side: float, background: str) -> Pixels:
    y, x = np.indices(block.shape, np.float32)
    across = np.abs(x - block.shape[1] / 2) * random.uniform(0.95, 1.08)
    depth = side / 2 - np.maximum(across, np.abs(y - len(block) / 2))
    if background == "white" and chance(0.5):
        block[depth + smooth_noise(block.shape, side * 0.08) * side * 0.02 < 0] = 0
        return block
    for line in range(random.choice([1, 1, 2]), 0, -1):
        inner = side * 0.045 * (line - 1)
        block[depth < inner + side * random.uniform(0.008, 0.03)] = 255
        block[depth < inner] = 0
    return block


def _add_paragraph(page: Pixels, side: float) -> None:
    """Adds as much of the paragraph as a loose crop shows."""
    text, scale = np.zeros_like(page), side / random.uniform(3, 8) / EM
    line = random_line(30, TextStyle(vertical=False, latin=True, old=True, running=True))
    right, foot = (len(page) + side) / 2 + side * 0.04, (len(page) + side) / 2 + scale * EM * 0.55
    for row in range(9):
        start = (right if row else (len(page) - side) / 2) - 6 * scale
        middle = foot - row * 1.1 * scale * EM
        if middle > (len(page) - side) / 2:
            draw(line, text, np.array([[scale, 0, start], [0, scale, middle - scale * LINE_HEIGHT / 2]]))
    shown_right, shown_foot = (round((len(page) + side) / 2 + side * random.uniform(0, 0.2)) for _ in "xy")
    page[:shown_foot, :shown_right] |= text[:shown_foot, :shown_right]


def random_woodcut(shape: tuple[int, int], usual_size: float) -> tuple[Pixels, Pixels, str]:
    """The image, the letter's mask and its label. The block has that size, or the letter, as in a second pass."""
    shares = [0.3 if capital in RARE_INITIALS else 1 for capital in string.ascii_uppercase]
    letter = random.choices(string.ascii_uppercase, shares)[0]
    factotum = chance(0.1)
    share = random.uniform(0.2, 0.4) if factotum else random.triangular(0.33, 0.92, 0.68)
    side = usual_size * random.uniform(0.8, 1.15) / (share if chance(0.45) else 1)
    height = side * share
    block, background = foliage(shape, side)
    body = _capital(letter, shape, height)
    if factotum:
        half = round(height * random.uniform(0.65, 0.95))
        corners = [(shape[1] // 2 + sign * half, shape[0] // 2 + sign * half) for sign in (-1, 1)]
        cv2.rectangle(block, *corners, 0, -1)
        cv2.rectangle(block, *corners, 255, random.randint(1, 3))
        page = block | body
    else:
        page = _add_letter(block, body, height, background)
    if chance(0.15):
        page = np.where(smooth_noise(shape, height * 0.15) > 1.2, block, page)
    page = _add_frame(page, side, background)
    if chance(0.45) and side < len(page):
        _add_paragraph(page, side)
    shift = np.array([[1, 0, random.gauss(0, 5)], [0, 1, random.gauss(0, 5)]])
    page, body = (cv2.warpAffine(part, shift, shape[::-1], borderMode=cv2.BORDER_REFLECT) for part in (page, body))
    return page, body, letter
