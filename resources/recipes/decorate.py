"""Turns an ink mask into a scan of decorated print, at half the mask's resolution."""

import random

import cv2
import numpy as np

from faces import Pixels
from grounds import Field, noise, photograph, ramp, random_colour, screen, smooth_noise
from typeset import chance, stroke_width


def _coverage(ink: Pixels) -> Field:
    return ink.astype(np.float32) / 255


def _halved(image: Field) -> Field:
    half: Field = cv2.resize(image, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return half


def _grown(ink: Pixels, radius: float) -> Pixels:
    side = 2 * max(1, round(radius)) + 1
    grown: Pixels = cv2.dilate(ink, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (side, side)))
    return grown


def _over(below: Field, paint: Field | float, coverage: Field) -> Field:
    mixed: Field = below + (paint - below) * coverage
    return mixed


def _newspaper_design(ink: Pixels, em: float, changes: list[float]) -> Field:
    """Black-and-white designs, types I to IV of Sawaki and Hagita 1998; 1 is black."""
    if stroke_width(ink) < 0.08 * em and chance(0.85):
        # Thin type is illegible on a screen, so printers use heavy faces.
        ink = cv2.dilate(ink, np.ones((max(1, round(em * 0.045)),) * 2))
    letters = _coverage(ink)
    period = max(3, em * random.uniform(0.06, 0.21))
    design = random.choice(["black", "black", "white", "mixed", "mixed", "textured", "textured", "outline", "outline"])
    if design == "textured":
        page = letters * screen(ink.shape, max(3, period * 0.85), random.uniform(0.45, 0.8))
        if chance(0.15):
            page += _coverage(_grown(ink, em * 0.02)) - letters
        return 1 - page if chance(0.5) else page
    ground = screen(ink.shape, period, random.uniform(0.2, 0.6))
    if design == "outline":
        ground = ground if chance(0.8) else ground * 0
        page = _over(ground, 1, _coverage(_grown(ink, em * random.uniform(0.02, 0.065)))) * (1 - letters)
        return 1 - page if chance(0.25) else page
    if design == "mixed" and changes:
        black = np.arange(ink.shape[1]) < random.choice(changes)
        return _over(ground, (black ^ chance(0.3)).astype(np.float32), letters)
    return _over(ground if chance(0.7) else 1 - ground, float(design == "black"), letters)


def _scanned(page: Field, em: float) -> Field:
    page = cv2.GaussianBlur(page, (0, 0), max(0.3, em * random.uniform(0.004, 0.016)))
    page = page + noise(page.shape) * random.uniform(0, 0.08)
    if chance(0.7):
        page = np.clip((page - random.uniform(0.27, 0.73)) * 8 + 0.5, 0, 1)
    return _halved(1 - page)[..., None]


def _contrasting(other: Field, distance: float = 0.5) -> Field:
    while True:
        colour = random_colour()
        if np.linalg.norm(colour - other) > distance:
            return colour


def _colour_design(ink: Pixels, em: float, changes: list[float]) -> Field:
    """Magazines and flyers: coloured letters with rims and shadows on flat, graded or photographic grounds."""
    def layer(mask: Pixels) -> Field:
        return _halved(_coverage(mask))[..., None]

    shape = (ink.shape[0] // 2, ink.shape[1] // 2)
    on_photograph = chance(0.35)
    behind = random_colour()
    if on_photograph:
        picture = photograph(shape, em / 2)
        behind = picture.mean((0, 1))
    else:
        picture = behind + ramp(shape)[..., None] * (random_colour() - behind) * random.uniform(0, 0.25)
        picture = np.broadcast_to(picture, (*shape, 3)).copy()
        if chance(0.15):
            picture[:, random.randrange(shape[1]):] += 0.4 * (random_colour() - behind)
        if chance(0.2):
            picture += _halved(screen(ink.shape, max(3, em * random.uniform(0.08, 0.5)), 0.3))[..., None] * 0.15
    radius = em * random.uniform(0.025, 0.1)
    rimmed = chance(0.8 if on_photograph else 0.25)
    if chance(0.2):
        offset = np.array([[1, 0, em * random.uniform(-0.04, 0.1)], [0, 1, em * random.uniform(-0.02, 0.1)]])
        shadow = cv2.warpAffine(_grown(ink, radius) if rimmed else ink, offset, ink.shape[::-1])
        picture = _over(picture, behind * random.uniform(0, 0.6), layer(shadow))
    if rimmed:
        if chance(0.25):
            picture = _over(picture, random_colour(), layer(_grown(ink, radius + em * 0.04)))
        behind = _contrasting(behind, 0.3)
        picture = _over(picture, behind, layer(_grown(ink, radius)))
    elif on_photograph:
        picture = _over(picture, behind, np.full(1, 0.55, np.float32))
    fill = np.broadcast_to(_contrasting(behind), (*shape, 3)).copy()
    for change in sorted(changes) if chance(0.25) else []:
        if chance(0.5):
            fill[:, max(0, int(change / 2)):] = _contrasting(behind)
    if chance(0.15):
        fill += 0.15 * smooth_noise((*shape, 3), em * random.uniform(0.05, 0.6))
    return _over(picture, fill, layer(ink))


def _plain_print(ink: Pixels, em: float) -> Field:
    page = _coverage(ink)
    if chance(0.3):
        worn = page + smooth_noise(page.shape, random.uniform(1.5, 4)) * random.uniform(0, 0.16)
        return _scanned(worn, em)
    page = _halved(1 - page) * random.uniform(0.3, 0.8) + 0.1
    if chance(0.5):
        page += smooth_noise(page.shape, random.uniform(2, 60)) * random.uniform(0, 0.05)
    return page[..., None]


def _photographed(picture: Field, em: float) -> Pixels:
    """Low resolution, blur, sensor noise and JPEG. `em` is in the picture's pixels."""
    height, width = picture.shape[:2]
    source_em = random.uniform(11, 30)
    if chance(0.4) and source_em < em:
        picture = cv2.resize(picture, None, fx=source_em / em, fy=source_em / em, interpolation=cv2.INTER_AREA)
    if chance(0.4):
        picture = cv2.GaussianBlur(picture, (0, 0), random.uniform(0.3, 0.75))
    picture = picture + noise(picture.shape) * random.uniform(0, 0.025)
    pixels: Pixels = np.clip(picture * 255, 0, 255).astype(np.uint8)
    if chance(0.3):
        encoded = cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, random.randint(40, 90)])[1]
        pixels = cv2.imdecode(encoded, cv2.IMREAD_UNCHANGED)
    pixels = cv2.resize(pixels, (width, height), interpolation=cv2.INTER_CUBIC)
    return pixels.reshape(height, width, -1)


def decorate(ink: Pixels, em: float, changes: list[float]) -> Pixels:
    """One or three channels. The letters' colour may change at the x positions in `changes`."""
    kind = random.random()
    if kind < 0.42:
        return (np.clip(_scanned(_newspaper_design(ink, em, changes), em), 0, 1) * 255).astype(np.uint8)
    return _photographed(_plain_print(ink, em) if kind < 0.67 else _colour_design(ink, em, changes), em / 2)


def cropped(picture: Pixels, left: int, top: int, right: int, bottom: int) -> Pixels:
    """What the program sees when it looks past the edge of a scan: the median colour of that edge."""
    left, top = max(left, 0), max(top, 0)
    inside = picture[top:max(bottom, 0), left:max(right, 0)]
    if inside.size == 0:
        return picture
    padded = np.empty_like(picture)
    padded[:] = np.median(np.concatenate([inside[0, ::4], inside[-1, ::4], inside[:, 0], inside[:, -1]]), axis=0)
    padded[top:bottom, left:right] = inside
    return padded


def network_input(picture: Pixels) -> Field:
    """The two main colour components, standardised by the first. core/network/planes.cpp does the same."""
    height, width, channels = picture.shape
    values = picture.reshape(-1, channels).astype(np.float32)
    values -= np.array(cv2.mean(picture)[:channels], np.float32)
    variances, axes = np.linalg.eigh(values.T @ values / len(values))
    planes = np.zeros((2, height * width), np.float32)
    planes[:channels] = axes.T[::-1][:2] @ values.T / (np.sqrt(variances[-1]) + 4)
    return planes.reshape(2, height, width)
