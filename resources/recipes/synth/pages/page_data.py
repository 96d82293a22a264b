"""Training pages: composed, then scanned or photographed, with targets on a 4-pixel grid."""

import math
import random
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import noise, smooth_noise
from recipes.synth.pages.canvas import PageCanvas
from recipes.synth.pages.layout import compose
from recipes.synth.sampling import chance

SIDE, STRIDE = 576, 4
NOMINAL_EM = 24
# Smaller type is ignored by the loss.
MIN_EM = 5.5
ON_HORIZONTAL, ON_VERTICAL, OFFSET, LOG_SIZE, LOG_ASPECT, RULE, ROLE, WEIGHT = range(8)
NO_ROLE = -1
# The loss weight of a cell in the gap past a line's end, where a mistake joins two tiers.
GAP_WEIGHT = 3


@dataclass(frozen=True)
class PageSample:
    grey: Pixels
    targets: NDArray[np.float16]


def _body_em() -> float:
    """The program scales a page so that its body type is about 14 pixels, once it knows that size."""
    minimum, maximum = random.choices([(10, 18), (4, 10), (18, 40)], [68, 16, 16])[0]
    return math.exp(random.uniform(math.log(minimum), math.log(maximum)))


def _warp_map() -> FloatArray:
    """For each pixel of the scan, the x and y of the canvas that it shows: tilted, and bent if it is a photograph."""
    tilt = random.gauss(0, 0.05 if chance(0.15) else 0.008)
    steps = (np.arange(SIDE // 16, dtype=np.float32) + 0.5) * 16 - SIDE / 2
    x, y = np.meshgrid(steps, steps)
    shift = np.dstack([-tilt * y, tilt * x])
    if chance(0.3):
        shift += smooth_noise((*x.shape, 2), random.uniform(14, 36)) * random.uniform(1, 6)
    pixels = np.arange(SIDE, dtype=np.float32)
    warp: FloatArray = cv2.resize(shift, (SIDE, SIDE)) + np.dstack(np.meshgrid(pixels, pixels))
    return warp


def simulate_page_scan(grey: FloatArray, em: float, copied_share: float = 0.3) -> Pixels:
    if chance(0.2):
        grey = grey - cv2.GaussianBlur(1 - grey[:, ::-1], (0, 0), 1.2) * random.uniform(0.03, 0.2)
    if chance(0.5):
        grey = cv2.GaussianBlur(grey, (0, 0), max(0.3, em * random.uniform(0.02, 0.065)))
    if chance(copied_share):
        # Copiers and microfilm, where strokes swell or break.
        grey = grey + smooth_noise(grey.shape, 1.5) * random.uniform(0, 0.1) * (1.2 - grey)
        level = random.uniform(0.55, 0.78) + smooth_noise(grey.shape, 90) * 0.04
        grey = np.clip((grey - level) * random.uniform(2, 6) + 0.5, 0, 1)
        for _ in range(random.choice([0, 20, 200])):
            speck = (random.randrange(grey.shape[1]), random.randrange(len(grey)))
            cv2.circle(grey, speck, random.choice([0, 0, 1, 1, 2]), 0.2, -1)
    if chance(0.6):
        black, white = random.uniform(0, 0.4), random.uniform(0.6, 1)
        grey = black * white + grey * (white - black * white)
        grey *= 1 + smooth_noise(grey.shape, random.uniform(120, 500)) * random.uniform(0, 0.15)
    pixels: Pixels = np.clip((grey + noise(grey.shape) * random.uniform(0, 0.025)) * 255, 0, 255).astype(np.uint8)
    if chance(0.25):
        jpeg = cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, random.randint(35, 90)])[1]
        pixels = cv2.imdecode(jpeg, cv2.IMREAD_UNCHANGED)
    return pixels


def _targets(canvas: PageCanvas, warp: FloatArray) -> FloatArray:
    # Each pixel of the canvas gets the number of the line that it is on or just beyond, from 1.
    numbers = np.zeros((SIDE, SIDE), np.float32)
    for beyond in (1.2, 0):
        for number, line in enumerate(canvas.lines, 1):
            half = max(0.26 * line.em, 3.2)
            edges = (line.start - beyond * line.em, line.end + beyond * line.em, line.middle - half, line.middle + half)
            start, end, near, far = (max(0, round(edge)) for edge in edges)
            (numbers.T if line.vertical else numbers)[near:far, start:end] = number
    at = cv2.resize(warp, None, fx=1 / STRIDE, fy=1 / STRIDE, interpolation=cv2.INTER_AREA)
    line_ids = cv2.remap(numbers, at, None, cv2.INTER_NEAREST).astype(np.int64)
    table = np.array([(0, 0, 0, -999, NOMINAL_EM, 1, NO_ROLE), *(tuple(vars(line).values()) for line in canvas.lines)],
                     np.float32)
    vertical, start, end, middle, em, aspect, role = table.T[:, line_ids]
    along, across = (np.where(vertical, at[..., axis], at[..., 1 - axis]) + 0.5 for axis in (1, 0))
    offset, overshoot = middle - across, np.maximum(start - along, along - end)
    outside = np.abs(offset) - np.maximum(0.2 * em, 0.6 * STRIDE)
    on = (outside < 0) & (overshoot < 0) & (em >= MIN_EM)
    weight = np.where((outside < 0) & (overshoot > 0), GAP_WEIGHT, 1)
    weight[~on & (outside < 0.3 + 0.03 * em) & (overshoot < 0.12 * em) | (em < MIN_EM)] = 0
    return np.stack([on * (1 - vertical), on * vertical, on * offset / em, np.log(em / NOMINAL_EM), np.log(aspect),
                     cv2.remap(canvas.rules, at, None, cv2.INTER_NEAREST), np.where(on, role, NO_ROLE), weight])


def _rotate_90(page: PageSample) -> PageSample:
    """A quarter turn. Lines must be found on such a page too, since they tell which way is up."""
    targets = np.rot90(page.targets, axes=(1, 2)).copy()
    targets[OFFSET] *= 1 - 2 * targets[ON_VERTICAL]
    targets[[ON_HORIZONTAL, ON_VERTICAL]] = targets[[ON_VERTICAL, ON_HORIZONTAL]]
    targets[ROLE] = NO_ROLE
    return PageSample(np.rot90(page.grey), targets)


def random_page() -> PageSample:
    em = _body_em()
    canvas, warp = compose(SIDE, em), _warp_map()
    beyond = random.choice([1, 1, 1, random.random()])
    grey = cv2.remap(canvas.grey, warp, None, cv2.INTER_LINEAR, borderValue=beyond)
    page = PageSample(simulate_page_scan(grey, em), _targets(canvas, warp).astype(np.float16))
    for _ in range(random.randint(1, 3) if chance(0.08) else 0):
        page = _rotate_90(page)
    return page
