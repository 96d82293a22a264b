"""Decorates an ink mask and degrades it as printing and scanning would, at half the mask's resolution."""

import random
from enum import Enum

import cv2
import numpy as np

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import noise, photograph, ramp, random_colour, screen, smooth_noise
from recipes.synth.lines.typeset import stroke_width
from recipes.synth.sampling import chance


def _coverage(ink: Pixels) -> FloatArray:
    return ink.astype(np.float32) / 255


def downscale_2x(image: FloatArray) -> FloatArray:
    half: FloatArray = cv2.resize(image, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return half


def _dilate(ink: Pixels, radius: float) -> Pixels:
    side = 2 * max(1, round(radius)) + 1
    grown: Pixels = cv2.dilate(ink, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (side, side)))
    return grown


def _blend(below: FloatArray, paint: FloatArray | float, coverage: FloatArray) -> FloatArray:
    mixed: FloatArray = below + (paint - below) * coverage
    return mixed


def _newspaper_design(ink: Pixels, em: float, changes: list[float]) -> FloatArray:
    """Black-and-white designs, types I to IV of Sawaki and Hagita 1998; 1 is black."""
    if stroke_width(ink) < 0.08 * em and chance(0.85):
        # Thin type is illegible on a screen, so printers use heavy faces.
        ink = cv2.dilate(ink, np.ones((max(1, round(em * 0.045)),) * 2))
    letters = _coverage(ink)
    # A screen much coarser than the strokes makes them illegible.
    period = max(3, min(em * random.uniform(0.06, 0.21), stroke_width(ink) * random.uniform(1.3, 2.4)))
    design = random.choice(["black", "black", "white", "mixed", "mixed", "textured", "textured", "outline", "outline"])
    if design == "textured":
        page = letters * screen(ink.shape, max(3, period * 0.85), random.uniform(0.5, 0.8))
        if chance(0.15):
            page += _coverage(_dilate(ink, em * 0.02)) - letters
        return 1 - page if chance(0.5) else page
    background = screen(ink.shape, period, random.uniform(0.2, 0.6))
    if design == "outline":
        background = background if chance(0.8) else background * 0
        page = _blend(background, 1, _coverage(_dilate(ink, em * random.uniform(0.02, 0.065)))) * (1 - letters)
        return 1 - page if chance(0.25) else page
    if design == "mixed" and changes:
        black = np.arange(ink.shape[1]) < random.choice(changes)
        return _blend(background, (black ^ chance(0.3)).astype(np.float32), letters)
    return _blend(background if chance(0.7) else 1 - background, float(design == "black"), letters)


def _simulate_scan(page: FloatArray, em: float) -> FloatArray:
    page = cv2.GaussianBlur(page, (0, 0), max(0.3, em * random.uniform(0.004, 0.016)))
    page = page + noise(page.shape) * random.uniform(0, 0.08)
    if chance(0.7):
        page = np.clip((page - random.uniform(0.27, 0.73)) * 8 + 0.5, 0, 1)
    return downscale_2x(1 - page)[..., None]


def _contrasting_colour(other: FloatArray, distance: float = 0.5) -> FloatArray:
    while True:
        colour = random_colour()
        if np.linalg.norm(colour - other) > distance:
            return colour


def _colour_design(ink: Pixels, em: float, changes: list[float]) -> FloatArray:
    """Magazines and flyers: coloured letters with outlines and shadows on flat, graded or photo backgrounds."""
    def layer(mask: Pixels) -> FloatArray:
        return downscale_2x(_coverage(mask))[..., None]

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
            picture += downscale_2x(screen(ink.shape, max(3, em * random.uniform(0.08, 0.5)), 0.3))[..., None] * 0.15
    radius = em * random.uniform(0.025, 0.1)
    outlined = chance(0.7 if on_photograph else 0.25)
    if chance(0.2):
        offset = np.array([[1, 0, em * random.uniform(-0.04, 0.1)], [0, 1, em * random.uniform(-0.02, 0.1)]])
        shadow = cv2.warpAffine(_dilate(ink, radius) if outlined else ink, offset, ink.shape[::-1])
        picture = _blend(picture, behind * random.uniform(0, 0.6) if chance(0.7) else random_colour(), layer(shadow))
    if outlined:
        if chance(0.25):
            picture = _blend(picture, random_colour(), layer(_dilate(ink, radius + em * 0.04)))
        behind = _contrasting_colour(behind, 0.3)
        outline = _dilate(ink, radius)
        glow = chance(0.2)
        picture = _blend(picture, behind, layer(cv2.GaussianBlur(outline, (0, 0), radius) if glow else outline))
    elif on_photograph:
        picture = _blend(picture, behind, np.full(1, random.uniform(0.25, 0.6), np.float32))
    fill = np.broadcast_to(_contrasting_colour(behind), (*shape, 3)).copy()
    for change in sorted(changes) if chance(0.25) else []:
        if chance(0.5):
            fill[:, max(0, int(change / 2)):] = _contrasting_colour(behind)
    if chance(0.15):
        fill += 0.15 * smooth_noise((*shape, 3), em * random.uniform(0.05, 0.6))
    return _blend(picture, fill, layer(ink))


def simulate_fax(page: FloatArray, em: float) -> FloatArray:
    """Bilevel, often at half the resolution along one axis, so that thin strokes drop out."""
    height, width = page.shape
    scales = [min(1, random.uniform(24, 50) / em)] * 2
    scales[chance(0.7)] *= random.choice([0.48, 0.48, 0.96])
    sampling = random.choice([cv2.INTER_NEAREST, cv2.INTER_AREA])
    coarse = cv2.resize(page, None, fx=scales[0], fy=scales[1], interpolation=sampling) > random.uniform(0.35, 0.65)
    return downscale_2x(cv2.resize(1 - coarse.astype(np.float32), (width, height)))[..., None]


def _plain_print(ink: Pixels, em: float) -> FloatArray:
    page = _coverage(ink)
    if chance(0.12):
        return simulate_fax(page, em)
    if chance(0.2):
        return _simulate_scan(page, em)
    page = downscale_2x(1 - page) * random.uniform(0.3, 0.8) + 0.1
    if chance(0.5):
        page += smooth_noise(page.shape, random.uniform(2, 60)) * random.uniform(0, 0.05)
    return page[..., None]


def _letterpress_ink(ink: Pixels, em: float) -> FloatArray:
    """Metal type on rough paper: the pressure varies, so that strokes swell here and break there."""
    page = cv2.GaussianBlur(_coverage(ink), (0, 0), max(0.4, em * random.uniform(0.008, 0.026)))
    level = random.uniform(0.22, 0.58) if stroke_width(ink) > 0.06 * em else random.uniform(0.15, 0.42)
    pressure = smooth_noise(page.shape, em * random.uniform(0.3, 1.5)) * random.uniform(0, 0.09)
    fibres = smooth_noise(page.shape, max(1.5, em * random.uniform(0.03, 0.08))) * random.uniform(0, 0.2)
    inked = page * (1 + fibres) + pressure * (page > 0.03)
    printed: FloatArray = np.clip((inked - level) * random.uniform(2.5, 7) + 0.5, 0, 1) * (page > 0.01)
    return downscale_2x(printed)


def _letterpress(ink: Pixels, em: float) -> FloatArray:
    """Old books and microfilm, with dirt and show-through."""
    page = _letterpress_ink(ink, em)
    height, width = page.shape
    if chance(0.4):
        page *= np.clip(0.85 + 0.17 * smooth_noise(page.shape, em * random.uniform(0.05, 0.5)), 0.3, 1)
    if chance(0.3):
        behind = np.roll(page[:, ::-1], (random.randrange(height), random.randrange(width)), (0, 1))
        page = np.maximum(page, cv2.GaussianBlur(behind, (0, 0), random.uniform(0.7, 1.8)) * random.uniform(0.1, 0.4))
    for _ in range(int(random.expovariate(1) * page.size / 2500) if chance(0.4) else 0):
        radii = [round(16 * em * random.uniform(0.002, 0.022)) for _ in range(2)]
        cv2.ellipse(page, (random.randrange(16 * width), random.randrange(16 * height)), radii, random.uniform(0, 180),
                    0, 360, random.choice([0, 1, random.random()]), -1, shift=4)
    if chance(0.25):
        if chance(0.25):
            # Thresholding turns the gutter's shadow into speckle.
            shade = np.clip(ramp(page.shape) - random.uniform(0.3, 0.9), 0, 1)
            page = np.maximum(page, shade * (0.5 + 0.4 * smooth_noise(page.shape, random.uniform(1, 2.5))))
        bilevel: FloatArray = np.clip(0.5 - (page - random.uniform(0.3, 0.55)) * 6, 0, 1)
        return bilevel[..., None]
    page = page + smooth_noise(page.shape, random.uniform(1.5, 5)) * random.uniform(0, 0.06)
    page += smooth_noise(page.shape, random.uniform(10, 60)) * random.uniform(0, 0.09)
    paper = np.full(1, random.uniform(0.35, 0.95), np.float32)
    if chance(0.35):
        paper = (paper * 0.4 + 0.55) * np.array([1, random.uniform(0.8, 1), random.uniform(0.55, 0.9)], np.float32)
    return _blend(paper, paper.mean() * random.uniform(0.05, 0.6), page[..., None])


def simulate_camera(picture: FloatArray, em: float, source_em: float) -> Pixels:
    """Low resolution, blur, sensor noise and JPEG. The em is `em` pixels, and was `source_em` when it was taken."""
    height, width = picture.shape[:2]
    if source_em < em:
        size = (max(2, round(width * source_em / em)), max(2, round(height * source_em / em)))
        picture = cv2.resize(picture, size, interpolation=cv2.INTER_AREA)
    if chance(0.4):
        picture = cv2.GaussianBlur(picture, (0, 0), random.uniform(0.3, min(0.3 + min(source_em, em) / 45, 1)))
    picture = picture + noise(picture.shape) * random.uniform(0, 0.025)
    pixels: Pixels = np.clip(picture * 255, 0, 255).astype(np.uint8)
    if chance(0.35):
        quality = random.randint(40 if source_em > 15 else 65, 92)
        pixels = cv2.imdecode(cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, quality])[1],
                              cv2.IMREAD_UNCHANGED)
    pixels = cv2.resize(pixels, (width, height), interpolation=cv2.INTER_CUBIC)
    return pixels.reshape(height, width, -1)


class PrintProcess(Enum):
    """How a line was printed, with its share of all lines."""

    SCREENED = 26
    COLOURED = 19
    PLAIN = 16
    TINY = 13
    LETTERPRESS = 27


def random_process() -> PrintProcess:
    return random.choices(list(PrintProcess), [process.value for process in PrintProcess])[0]


def print_and_scan(ink: Pixels, em: float, changes: list[float], process: PrintProcess | None = None) -> Pixels:
    """One or three channels. The letters' colour may change at the x positions in `changes`."""
    process = process or random_process()
    if process is PrintProcess.SCREENED:
        return (np.clip(_simulate_scan(_newspaper_design(ink, em, changes), em), 0, 1) * 255).astype(np.uint8)
    source_em = random.uniform(15, 30) if chance(0.45) else em
    if process is PrintProcess.TINY:
        source_em = random.uniform(9, 15)
    if process is PrintProcess.COLOURED or (process is PrintProcess.TINY and source_em > 11 and chance(0.2)):
        return simulate_camera(_colour_design(ink, em, changes), em / 2, source_em)
    printed = _letterpress if process is PrintProcess.LETTERPRESS else _plain_print
    return simulate_camera(printed(ink, em), em / 2, source_em)


def crop_and_pad(picture: Pixels, left: int, top: int, right: int, bottom: int) -> Pixels:
    """Fills all outside the box with the median colour of its border, as the program pads a scan."""
    left, top = max(left, 0), max(top, 0)
    inside = picture[top:max(bottom, 0), left:max(right, 0)]
    if inside.size == 0:
        return picture
    padded = np.empty_like(picture)
    edge = np.concatenate([inside[0], inside[-1], inside[:, 0], inside[:, -1]])
    padded[:] = np.sort(edge, axis=0)[len(edge) // 2]
    padded[top:bottom, left:right] = inside
    return padded


def network_input(picture: Pixels) -> FloatArray:
    """The colours' first two principal components, standardised by the first, as in core/network/planes.cpp."""
    height, width, channels = picture.shape
    values = picture.reshape(-1, channels).astype(np.float32)
    values -= np.array(cv2.mean(picture)[:channels], np.float32)
    variances, axes = np.linalg.eigh(values.T @ values / len(values))
    planes = np.zeros((2, height * width), np.float32)
    planes[:channels] = axes.T[::-1][:2] @ values.T / (np.sqrt(variances[-1]) + 4)
    return planes.reshape(2, height, width)
