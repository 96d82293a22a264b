"""What is not text on a page: photographs, halftones, drawings and ornaments. 0 is black and 1 white."""

import random

import cv2
import numpy as np

from recipes.synth.arrays import FloatArray
from recipes.synth.backgrounds import noise, screen, smooth_noise
from recipes.synth.pages.plan import RuleStyle
from recipes.synth.sampling import chance

SIDE = 320
CACHED_PICTURES = 150

_pictures: list[FloatArray] = []


def _add_shapes(picture: FloatArray, count: int, drawn: bool) -> None:
    """Shapes of every size, some in rows like windows, railings or a crowd."""
    for size in sorted((3 / random.uniform(0.02, 1) ** 1.1 for _ in range(count)), reverse=True):
        x, y, angle = random.randrange(SIDE), random.randrange(SIDE), random.choice([0, 0, random.uniform(0, 180)])
        axes = (round(size * random.uniform(0.3, 1)), round(size * random.uniform(0.2, 1)))
        tone, kind = random.random(), random.random()
        step = random.choice([(1, 0), (0, 1), (1, random.gauss(0, 0.3))]) * np.array(size * random.uniform(1.5, 3))
        for _ in range(random.randint(3, 14) if chance(0.12) else 1):
            for colour, thickness in ((tone, -1), (0.1, random.randint(1, 2)))[:1 + drawn]:
                if kind < 0.45:
                    cv2.ellipse(picture, (x, y), axes, angle, 0, 360, colour, thickness, cv2.LINE_AA)
                elif kind < 0.75:
                    corners = cv2.boxPoints(((x, y), (2 * axes[0], 2 * axes[1]), angle)).astype(np.int32)
                    cv2.drawContours(picture, [corners], 0, colour, thickness)
                else:
                    cv2.ellipse(picture, (x, y), (4 * axes[0], axes[1]), angle, 0, 100, colour, random.randint(1, 3))
            x, y = round(x + step[0]), round(y + step[1])


def _generate_picture() -> FloatArray:
    shape = (SIDE, SIDE)
    if chance(0.25):
        # Pale and smooth, as skies, walls and studio backgrounds are.
        pale = random.uniform(0.65, 0.92) + random.uniform(0.02, 0.1) * smooth_noise(shape, random.uniform(60, 200))
        _add_shapes(pale, random.randint(5, 60), drawn=False)
        soft: FloatArray = cv2.GaussianBlur(pale, (0, 0), random.uniform(1, 4)).clip(0, 1)
        return soft
    if chance(0.25):
        drawing = np.full(shape, random.choice([1, 1, random.random()]), np.float32)
        _add_shapes(drawing, random.randint(8, 90), drawn=True)
        smooth: FloatArray = cv2.GaussianBlur(drawing, (0, 0), 0.6)
        return smooth
    picture = 0.5 + 0.25 * smooth_noise(shape, random.uniform(50, 200))
    _add_shapes(picture, random.randint(20, 500), drawn=False)
    foliage = np.clip(smooth_noise(shape, 70) + random.uniform(-1, 1), 0, 1)
    picture += foliage * smooth_noise(shape, random.uniform(1.5, 7)) * random.uniform(0, 0.3)
    picture += smooth_noise(shape, random.uniform(8, 40)) * random.uniform(0, 0.12)
    picture = cv2.GaussianBlur(picture, (0, 0), random.uniform(0.4, 1.8))
    if chance(0.35):
        dots = screen(shape, random.uniform(2.2, 5), 0.5) - 0.5 if chance(0.5) else noise(shape) * 0.4
        picture = (picture + dots * random.uniform(0.2, 0.9) - 0.5) * random.uniform(1, 5) + 0.5
    return np.clip(picture, 0, 1)


def random_picture(height: int, width: int) -> FloatArray:
    if len(_pictures) < 20 or chance(0.08):
        _pictures.append(_generate_picture())
        del _pictures[:-CACHED_PICTURES]
    zoom = max(random.uniform(0.7, 1.6), height / SIDE, width / SIDE)
    rows, columns = (min(SIDE, max(1, round(side / zoom))) for side in (height, width))
    top, left = random.randint(0, SIDE - rows), random.randint(0, SIDE - columns)
    part: FloatArray = cv2.resize(random.choice(_pictures)[top:top + rows, left:left + columns], (width, height))
    return part


def random_portrait(height: int, width: int) -> FloatArray:
    """Head and shoulders before a plain background."""
    picture = np.full((height, width), random.uniform(0.6, 1), np.float32)
    clothes, hair, skin = random.uniform(0, 0.6), random.uniform(0, 0.4), random.uniform(0.55, 0.85)
    for x, y, across, down, tone in ((0.5, 1.05, 0.5, 0.36, clothes), (0.5, 0.8, 0.07, 0.2, 0.95),
                                     (0.5, 0.35, 0.25, 0.25, hair), (0.5, 0.46, 0.21, 0.23, skin),
                                     (0.41, 0.42, 0.05, 0.015, 0.2), (0.59, 0.42, 0.05, 0.015, 0.2),
                                     (0.5, 0.58, 0.08, 0.012, 0.4)):
        cv2.ellipse(picture, ((x * width, y * height), (2 * across * width, 2 * down * height), 0), tone, -1)
    picture += smooth_noise(picture.shape, random.uniform(3, 12)) * random.uniform(0.02, 0.12) * (1.05 - picture)
    blurred: FloatArray = cv2.GaussianBlur(picture, (0, 0), random.uniform(0.6, 1.5)).clip(0, 1)
    return blurred


def random_drawing(height: int, width: int) -> FloatArray:
    """A chart or a sketch in thin lines on paper."""
    drawing = np.ones((height, width), np.float32)
    kind, left, bottom = random.random(), width // 8, height - height // 9
    if kind < 0.6:
        cv2.polylines(drawing, [np.array([(left, 0), (left, bottom), (width, bottom)])], False, 0.1)
        for y in range(bottom, 0, -random.randint(12, 40)) if chance(0.5) else ():
            cv2.line(drawing, (left, y), (width, y), 0.6)
        xs = np.linspace(left + 4, width - 8, random.randint(4, 16)).astype(int)
        for _ in range(1 if kind < 0.3 else random.randint(1, 4)):
            ys, tone = np.random.uniform(0, bottom, len(xs)).astype(int), random.uniform(0, 0.7)
            for x, y in zip(xs, ys) if kind < 0.3 else ():
                cv2.rectangle(drawing, (x, y), (x + (xs[1] - xs[0]) // 2, bottom), tone, -1)
            if kind >= 0.3:
                cv2.polylines(drawing, [np.stack([xs, np.sort(ys)[::-1] // 2 + ys // 2], 1)], False, tone / 2, 2)
        return drawing
    sketch = np.ones((SIDE, SIDE), np.float32)
    _add_shapes(sketch, random.randint(6, 50), drawn=True)
    scaled: FloatArray = cv2.resize(sketch, (width, height), interpolation=cv2.INTER_AREA)
    return scaled


def random_screen(height: int, width: int) -> FloatArray:
    """Nothing but dots, stripes or noise, of any fineness."""
    shape, pitch = (height, width), 2.5 * 8 ** random.random()
    if chance(0.3):
        grain: FloatArray = np.clip(0.5 + smooth_noise(shape, pitch / 2.5) * random.uniform(0.2, 3), 0, 1)
        return grain
    return screen(shape, pitch, random.uniform(0.15, 0.7))


def random_rule(length: int, em: float, style: RuleStyle) -> FloatArray:
    """Ink coverage, with "along" as x: plain, double, dotted, wavy, hatched, or a row of printers' flowers."""
    if style in (RuleStyle.LEADER, RuleStyle.DOTTED):
        dot = max(1, round(em * random.uniform(0.07, 0.15)))
        pitch = random.uniform(0.22, 0.9) if style is RuleStyle.LEADER else random.uniform(0.1, 0.3)
        dots = np.arange(length) % max(dot + 1.5, em * pitch) < dot
        return np.tile(dots.astype(np.float32) * random.uniform(0.6, 1), (dot, 1))
    if style is RuleStyle.PLAIN:
        weight = max(0.25, em * random.uniform(0.025, 0.1))
        rule = np.full((max(1, round(weight)), length), min(weight, 1), np.float32)
        return rule * np.clip(1 + smooth_noise(rule.shape, 2 * em), 0, 1) if chance(0.2) else rule
    kind = random.uniform(0.9, 1) if style is RuleStyle.BORDER else random.random()
    if kind < 0.65:
        weight = max(0.3, em * (random.uniform(0.03, 0.1) if chance(0.8) else random.uniform(0.1, 0.35)))
        rule = np.full((max(1, round(weight)), length), min(weight, 1), np.float32)
        if chance(0.2):
            rule *= np.clip(1 + smooth_noise(rule.shape, em), 0, 1)
        return np.vstack([rule, np.zeros((2, length), np.float32), rule[:1]]) if chance(0.12) else rule
    breadth = max(2, round(em * random.uniform(0.12, 0.6)))
    breadth *= 1 + (style is RuleStyle.BORDER)
    period = max(3, round(breadth * random.uniform(1, 2.5)))
    if kind > 0.95:
        breadth, period = max(3, round(em * random.uniform(0.5, 1.3))), max(3, round(em * random.uniform(0.2, 0.7)))
        slant = np.arange(breadth)[:, None] * random.choice([0, 0.3, -0.5, 1])
        unit = (np.arange(period) + slant) % period < period / 2.5
    elif kind < 0.8:
        unit = np.tile(np.arange(period) < period * random.uniform(0.3, 0.7), (max(1, breadth // 3), 1))
    elif kind < 0.88:
        middle = (breadth - 1) / 2 * (1 + np.sin(np.arange(period) * 2 * np.pi / period))
        unit = np.clip(1.2 - np.abs(np.arange(breadth)[:, None] - middle), 0, 1)
    else:
        unit = np.clip(2 * smooth_noise((breadth, period), 2) + 0.5, 0, 1)
        unit = np.maximum(unit, unit[::-1])
    return np.tile(unit.astype(np.float32), (1, length // period + 1))[:, :length]
