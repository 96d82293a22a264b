"""Training images for the body network: ornamental lettering, and the plain letters under the ornament."""

import random
import string
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import Pixels
from recipes.synth.backgrounds import noise, random_colour, smooth_noise
from recipes.synth.fonts import EM, all_faces
from recipes.synth.lines.degradation import PrintProcess, network_input, print_and_scan
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.ornaments import add_ornament
from recipes.synth.lines.typeset import LINE_HEIGHT, draw, random_line, stroke_width
from recipes.synth.lines.woodcuts import random_woodcut
from recipes.synth.sampling import chance

SIDE = 80
WOODCUT_SHARE = 0.42
# Class 0 is any other character.
CAPITALS = string.ascii_uppercase
UNKNOWN = -1


@dataclass(frozen=True)
class BodySample:
    planes: NDArray[np.float16]
    body: Pixels
    # Words are of class 0 too.
    letter: int


def _single_letter(character: str, size: float) -> Pixels:
    faces = [face for face in all_faces() if face.script == "latin" or face.style == "gothic"]
    glyph = random.choices(faces, [3 if face.style in ("sans", "serif") else 1 for face in faces])[0].glyph(character)
    canvas = np.zeros((2 * SIDE, 2 * SIDE), np.uint8)
    if glyph is None:
        return canvas
    height, width = glyph.ink.shape
    transform = cv2.getRotationMatrix2D((width / 2, height / 2), random.gauss(0, 2), size / max(height, width))
    transform[:, 2] += [SIDE - width / 2 + random.gauss(0, 5), SIDE - height / 2 + random.gauss(0, 5)]
    ink: Pixels = cv2.warpAffine(glyph.ink, transform, canvas.shape, flags=cv2.INTER_CUBIC)
    return ink


def _words(size: float) -> Pixels:
    vertical, canvas = chance(0.15), np.zeros((2 * SIDE, 2 * SIDE), np.uint8)
    latin, scale = not vertical and chance(0.4), size / EM
    for row in (0,) if size > 80 else (-0.6, 0.6):
        line = random_line(random.randint(1, 5), TextStyle(vertical, latin))
        middle = random.choice(line.characters)
        left = SIDE - scale * (middle.start + middle.end) / 2 + random.gauss(0, 12)
        draw(line, canvas, np.array([[scale, 0, left], [0, scale, SIDE + row * size - scale * LINE_HEIGHT / 2]]))
    return canvas.T.copy() if vertical else canvas


def _simulate_print(page: NDArray[np.float32]) -> Pixels:
    if chance(0.5):
        page = (page > 0.5).astype(np.float32)
    page = cv2.resize(page, (SIDE, SIDE), interpolation=cv2.INTER_AREA)
    if chance(0.35):
        page = cv2.GaussianBlur(page, (0, 0), random.uniform(0.3, 0.8))
    paper, colour = np.ones(1, np.float32), np.zeros(1, np.float32)
    if chance(0.3):
        paper = random_colour()
        colour = max((random_colour() for _ in range(3)), key=lambda other: float(np.linalg.norm(other - paper)))
    picture = paper + (colour - paper) * page[..., None]
    picture = picture + noise(picture.shape) * random.choice([0, random.uniform(0, 0.04)])
    pixels: Pixels = np.clip(picture * 255, 0, 255).astype(np.uint8)
    return pixels


def _simulate_wear(page: Pixels) -> Pixels:
    """An over- or under-inked woodcut, on a scan that may be coarse."""
    if chance(0.3):
        return print_and_scan(page, 50, [], PrintProcess.LETTERPRESS)
    soft = cv2.GaussianBlur(page.astype(np.float32) / 255, (0, 0), random.uniform(0.5, 1.6))
    soft += smooth_noise(soft.shape, 2.5) * random.uniform(0, 0.2) * (soft > 0.05)
    level = random.uniform(0.3, 0.68) + smooth_noise(soft.shape, 40) * random.uniform(0, 0.08)
    return _simulate_print(np.clip((soft - level) * random.uniform(1.5, 6) + 0.5, 0, 1) * (soft > 0.05))


def _sample(picture: Pixels, body: Pixels, letter: int) -> BodySample:
    return BodySample(network_input(picture).astype(np.float16),
                      cv2.resize(body, (SIDE, SIDE), interpolation=cv2.INTER_AREA), letter)


def random_body_sample() -> BodySample:
    """Drawn at twice the size, then halved, as the program sees a character."""
    if chance(WOODCUT_SHARE):
        page, body, character = random_woodcut((2 * SIDE, 2 * SIDE), 112)
        return _sample(_simulate_wear(page), body, CAPITALS.index(character) + 1)
    size = random.uniform(90, 135) if chance(0.8) else random.uniform(50, 90)
    single = chance(0.4)
    character = random.choice(CAPITALS * 3 + string.ascii_lowercase + string.digits)
    ink = _single_letter(character, size) if single else _words(size * 1.08)
    if chance(0.03):
        ink[:] = 0
    if chance(0.22):
        picture = print_and_scan(ink, size, [])
    else:
        # Ornament needs room, so most such type is heavy; hairlines beside heavy stems are kept.
        missing_width = size * random.uniform(0.06, 0.19 if single else 0.11) - stroke_width(ink)
        if missing_width > 1 and chance(0.85):
            ink = cv2.dilate(ink, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (2 * round(missing_width / 2) + 1,) * 2))
        picture = _simulate_print(add_ornament(ink, size) if ink.any() else ink.astype(np.float32))
    # Alone, these look like capitals.
    letter = UNKNOWN if character in "copsuvwxzl01" else CAPITALS.find(character) + 1
    return _sample(picture, ink, letter if single else 0)
