"""Turns an ink mask into a scan of decorated print, at half the mask's resolution."""

import random
from enum import Enum

import cv2
import numpy as np

from recipes.synth.arrays import Field, Pixels
from recipes.synth.backgrounds import noise, photograph, ramp, random_colour, screen, smooth_noise
from recipes.synth.lines.typeset import stroke_width
from recipes.synth.sampling import chance


def _coverage(ink: Pixels) -> Field:
    return ink.astype(np.float32) / 255


def halved(image: Field) -> Field:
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
    # A screen much coarser than the strokes swallows them.
    period = max(3, min(em * random.uniform(0.06, 0.21), stroke_width(ink) * random.uniform(1.3, 2.4)))
    design = random.choice(["black", "black", "white", "mixed", "mixed", "textured", "textured", "outline", "outline"])
    if design == "textured":
        page = letters * screen(ink.shape, max(3, period * 0.85), random.uniform(0.5, 0.8))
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
    return halved(1 - page)[..., None]


def _contrasting(other: Field, distance: float = 0.5) -> Field:
    while True:
        colour = random_colour()
        if np.linalg.norm(colour - other) > distance:
            return colour


def _colour_design(ink: Pixels, em: float, changes: list[float]) -> Field:
    """Magazines and flyers: coloured letters with rims and shadows on flat, graded or photographic grounds."""
    def layer(mask: Pixels) -> Field:
        return halved(_coverage(mask))[..., None]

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
            picture += halved(screen(ink.shape, max(3, em * random.uniform(0.08, 0.5)), 0.3))[..., None] * 0.15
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


def faxed(page: Field, em: float) -> Field:
    """Black or white, in pixels that are twice as long one way, between which thin strokes get lost."""
    height, width = page.shape
    scales = [min(1, random.uniform(24, 50) / em)] * 2
    scales[chance(0.7)] *= random.choice([0.48, 0.48, 0.96])
    sampling = random.choice([cv2.INTER_NEAREST, cv2.INTER_AREA])
    coarse = cv2.resize(page, None, fx=scales[0], fy=scales[1], interpolation=sampling) > random.uniform(0.35, 0.65)
    return halved(cv2.resize(1 - coarse.astype(np.float32), (width, height)))[..., None]


def _plain_print(ink: Pixels, em: float) -> Field:
    page = _coverage(ink)
    if chance(0.12):
        return faxed(page, em)
    if chance(0.2):
        return _scanned(page, em)
    page = halved(1 - page) * random.uniform(0.3, 0.8) + 0.1
    if chance(0.5):
        page += smooth_noise(page.shape, random.uniform(2, 60)) * random.uniform(0, 0.05)
    return page[..., None]


def _impression(ink: Pixels, em: float) -> Field:
    """Metal type on rough paper: the pressure varies, so that strokes swell here and break there."""
    page = cv2.GaussianBlur(_coverage(ink), (0, 0), max(0.4, em * random.uniform(0.008, 0.026)))
    level = random.uniform(0.22, 0.58) if stroke_width(ink) > 0.06 * em else random.uniform(0.15, 0.42)
    pressure = smooth_noise(page.shape, em * random.uniform(0.3, 1.5)) * random.uniform(0, 0.09)
    fibres = smooth_noise(page.shape, max(1.5, em * random.uniform(0.03, 0.08))) * random.uniform(0, 0.2)
    printed: Field = np.clip((page * (1 + fibres) + pressure * (page > 0.03) - level) * random.uniform(2.5, 7) + 0.5,
                             0, 1) * (page > 0.01)
    return halved(printed)


def _letterpress(ink: Pixels, em: float) -> Field:
    """Old books and microfilm, with dirt and with the other side of the leaf showing through."""
    page = _impression(ink, em)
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
            # The shadow of the gutter turns to grit.
            shade = np.clip(ramp(page.shape) - random.uniform(0.3, 0.9), 0, 1)
            page = np.maximum(page, shade * (0.5 + 0.4 * smooth_noise(page.shape, random.uniform(1, 2.5))))
        bilevel: Field = np.clip(0.5 - (page - random.uniform(0.3, 0.55)) * 6, 0, 1)
        return bilevel[..., None]
    page = page + smooth_noise(page.shape, random.uniform(1.5, 5)) * random.uniform(0, 0.06)
    page += smooth_noise(page.shape, random.uniform(10, 60)) * random.uniform(0, 0.09)
    paper = np.full(1, random.uniform(0.35, 0.95), np.float32)
    if chance(0.35):
        paper = (paper * 0.4 + 0.55) * np.array([1, random.uniform(0.8, 1), random.uniform(0.55, 0.9)], np.float32)
    return _over(paper, paper.mean() * random.uniform(0.05, 0.6), page[..., None])


def photographed(picture: Field, em: float, source_em: float) -> Pixels:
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


class Finish(Enum):
    """How a line was printed, with its share of all lines."""

    SCREENED = 29
    COLOURED = 19
    PLAIN = 12
    TINY = 13
    LETTERPRESS = 27


def random_finish() -> Finish:
    return random.choices(list(Finish), [finish.value for finish in Finish])[0]


def decorate(ink: Pixels, em: float, changes: list[float], finish: Finish | None = None) -> Pixels:
    """One or three channels. The letters' colour may change at the x positions in `changes`."""
    finish = finish or random_finish()
    if finish is Finish.SCREENED:
        return (np.clip(_scanned(_newspaper_design(ink, em, changes), em), 0, 1) * 255).astype(np.uint8)
    source_em = random.uniform(15, 30) if chance(0.45) else em
    if finish is Finish.TINY:
        source_em = random.uniform(9, 15)
    if finish is Finish.COLOURED or (finish is Finish.TINY and source_em > 11 and chance(0.2)):
        return photographed(_colour_design(ink, em, changes), em / 2, source_em)
    printed = _letterpress if finish is Finish.LETTERPRESS else _plain_print
    return photographed(printed(ink, em), em / 2, source_em)


def cropped(picture: Pixels, left: int, top: int, right: int, bottom: int) -> Pixels:
    """What the program sees when it looks past the edge of a scan: the median colour of that edge."""
    left, top = max(left, 0), max(top, 0)
    inside = picture[top:max(bottom, 0), left:max(right, 0)]
    if inside.size == 0:
        return picture
    padded = np.empty_like(picture)
    edge = np.concatenate([inside[0], inside[-1], inside[:, 0], inside[:, -1]])
    padded[:] = np.sort(edge, axis=0)[len(edge) // 2]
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
