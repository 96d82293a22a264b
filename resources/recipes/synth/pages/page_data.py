"""Training pages: a window of a composed page, scanned or photographed, with targets on a 4-pixel grid."""

import math
import random
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import noise, smooth_noise
from recipes.synth.lines.overprint import overprinted
from recipes.synth.pages.layout import compose
from recipes.synth.pages.painter import Painter, area_of
from recipes.synth.pages.pictures import random_picture, random_screen
from recipes.synth.pages.plan import Kind, PagePlan
from recipes.synth.sampling import chance

SIDE, STRIDE = 576, 4
NOMINAL_EM = 24
# Smaller type is no line, though it is still text.
MIN_EM = 5.5
ON_HORIZONTAL, ON_VERTICAL, OFFSET, LOG_SIZE, LOG_ASPECT, RULE, KIND, WEIGHT, PICTURE, TABLE, TEXT = range(11)
NO_KIND = -1
# The loss weight of a cell in the gap past a line's end, where a mistake joins two tiers.
GAP_WEIGHT = 3
# How likely a window is to be placed on a block of each kind, so that the rare kinds are seen often enough.
FOCUS = {Kind.BODY: 1, Kind.HEADING: 1.5, Kind.TABLE: 6, Kind.PAGE_NUMBER: 2.5, Kind.BYLINE: 2,
         Kind.OTHER: 0.2}


@dataclass(frozen=True)
class PageSample:
    grey: Pixels
    targets: NDArray[np.float16]


def _body_em() -> float:
    """The program scales a page so that its body type is about 14 pixels, once it knows that size."""
    minimum, maximum = random.choices([(11, 17), (4, 11), (17, 40)], [70, 16, 14])[0]
    return math.exp(random.uniform(math.log(minimum), math.log(maximum)))


def _warp_map() -> FloatArray:
    """For each pixel of the scan, the x and y of the canvas that it shows: tilted, and bent if it is a photograph."""
    tilt = random.gauss(0, 0.05 if chance(0.15) else 0.008)
    steps = (np.arange(SIDE // 16, dtype=np.float32) + 0.5) * 16 - SIDE / 2
    x, y = np.meshgrid(steps, steps)
    shift = np.dstack([-tilt * y, tilt * x])
    if chance(0.25):
        shift += smooth_noise((*x.shape, 2), random.uniform(14, 36)) * random.uniform(1, 6)
    if chance(0.15):
        # The curl toward a book's gutter.
        steepness = random.choice([-1, 1]) * random.uniform(1, 2.5)
        toward = np.clip(x * steepness / SIDE + random.uniform(0, 0.6), 0, 1.2) ** 3
        shift[..., 1] += toward * (random.uniform(-60, 60) + y * random.uniform(-0.1, 0.1))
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


def _line_targets(painter: Painter, at: FloatArray) -> list[FloatArray]:
    # Each pixel of the canvas gets the number of the line that it is on or just beyond, from 1.
    numbers = np.zeros((SIDE, SIDE), np.float32)
    for beyond in (1.2, 0):
        for number, line in enumerate(painter.lines, 1):
            half, short = max(0.26 * line.em, 3.2), max(0, 0.7 * line.em + line.start - line.end) / 2
            edges = (line.start - short - beyond * line.em, line.end + short + beyond * line.em, line.middle - half,
                     line.middle + half)
            start, end, near, far = (max(0, round(edge)) for edge in edges)
            (numbers.T if line.vertical else numbers)[near:far, start:end] = number
    line_ids = cv2.remap(numbers, at, None, cv2.INTER_NEAREST).astype(np.int64)
    table = np.array([(0, 0, 0, -999, NOMINAL_EM, 1, NO_KIND), *(tuple(vars(line).values()) for line in painter.lines)],
                     np.float32)
    vertical, start, end, middle, em, aspect, kind = table.T[:, line_ids]
    along, across = (np.where(vertical, at[..., axis], at[..., 1 - axis]) + 0.5 for axis in (1, 0))
    # A lone 1 or a dot is marked as if it were wider.
    overshoot = np.abs(along - (start + end) / 2) - np.maximum(end - start, 0.7 * em) / 2
    offset = middle - across
    outside = np.abs(offset) - np.maximum(0.2 * em, 0.6 * STRIDE)
    on = (outside < 0) & (overshoot < 0) & (em >= MIN_EM)
    weight = np.where((outside < 0) & (overshoot > 0) | on & (end - start < 2 * em), GAP_WEIGHT, 1)
    weight[~on & (outside < 0.3 + 0.03 * em) & (overshoot < 0.12 * em) | (em < MIN_EM)] = 0
    return [on * (1 - vertical), on * vertical, on * offset / em, np.log(em / NOMINAL_EM), np.log(aspect),
            cv2.remap(painter.rules, at, None, cv2.INTER_NEAREST), np.where(on, kind, NO_KIND), weight]


def _targets(plan: PagePlan, painter: Painter, warp: FloatArray) -> FloatArray:
    tables = np.zeros((SIDE, SIDE), np.uint8)
    for block in plan.blocks:
        if block.kind is Kind.TABLE:
            area_of(tables, painter.in_pixels(block.box()))[:] = 1
    at = cv2.resize(warp, None, fx=1 / STRIDE, fy=1 / STRIDE, interpolation=cv2.INTER_AREA)
    masks = (painter.pictures, tables, painter.text)
    return np.stack([*_line_targets(painter, at), *(cv2.remap(mask, at, None, cv2.INTER_NEAREST) for mask in masks)])


def _rotate_90(page: PageSample) -> PageSample:
    """A quarter turn. Lines must be found on such a page too, since they tell which way is up."""
    targets = np.rot90(page.targets, axes=(1, 2)).copy()
    targets[OFFSET] *= 1 - 2 * targets[ON_VERTICAL]
    targets[[ON_HORIZONTAL, ON_VERTICAL]] = targets[[ON_VERTICAL, ON_HORIZONTAL]]
    targets[KIND] = NO_KIND
    return PageSample(np.rot90(page.grey), targets)


def _painted(plan: PagePlan, em: float) -> Painter:
    """A window around one of the blocks, which shows as much of the paper as it can."""
    span, paper = SIDE / em, plan.paper
    blocks = random.choices(plan.blocks, [FOCUS.get(block.kind, 1) for block in plan.blocks]) if plan.blocks else []
    focus = blocks[0].box() if blocks else paper
    corner = []
    for first, last, low, high in ((focus.left, focus.right, paper.left, paper.right),
                                   (focus.top, focus.bottom, paper.top, paper.bottom)):
        margin = span * random.choice([0, 0, 0.1])
        limits = sorted([low - margin, high + margin - span])
        corner.append(min(max(random.uniform(first, last) - span * random.uniform(0.25, 0.75), limits[0]), limits[1]))
    painter = Painter(SIDE, (corner[0], corner[1]), em)
    if chance(0.15):
        painter.grey[:] = random.uniform(0.75, 1)
    painter.paint(plan)
    return painter


def _show_through(front: FloatArray, em: float) -> FloatArray:
    """The other side of the leaf, mirrored."""
    back = 1 - _painted(compose(), em).grey[:, ::-1]
    seen: FloatArray = front * (1 - cv2.GaussianBlur(back, (0, 0), max(0.3, em * random.uniform(-0.03, 0.11)))
                                * random.uniform(0.06, 0.4))
    return seen


def _add_surroundings(plan: PagePlan, painter: Painter) -> None:
    """The bed or table around the paper, and the shadow of a fold. Nothing is marked beyond the paper."""
    paper = painter.in_pixels(plan.paper)
    outside = np.ones((SIDE, SIDE), bool)
    area_of(outside, paper)[:] = False
    if outside.any():
        kind = random.random()
        bed = random_picture(SIDE, SIDE) if kind < 0.08 else random.random() if kind < 0.45 else painter.grey.max()
        np.copyto(painter.grey, bed, where=outside)
        painter.text[outside] = painter.rules[outside] = 0
    if plan.fold is not None:
        distances = np.abs(np.arange(SIDE) - painter.in_pixels(plan.paper._replace(left=plan.fold)).left)
        painter.grey *= 1 - random.random() * np.exp(-distances / random.uniform(2, 30)).astype(np.float32)


def random_page() -> PageSample:
    em, plan, warp = _body_em(), compose(), _warp_map()
    blank = chance(0.05)
    if blank:
        plan = PagePlan(plan.paper, plan.vertical)
    painter = _painted(plan, em)
    if blank and chance(0.55):
        painter.grey[:] = random_screen(SIDE, SIDE)
    elif blank or chance(0.17):
        painter.grey = _show_through(painter.grey, em)
    _add_surroundings(plan, painter)
    targets = _targets(plan, painter, warp)
    paper = np.zeros((SIDE, SIDE), np.uint8)
    area_of(paper, painter.in_pixels(plan.paper))[:] = 1
    targets[[ON_HORIZONTAL, ON_VERTICAL]] *= cv2.remap(paper, warp[2::STRIDE, 2::STRIDE], None, cv2.INTER_NEAREST)
    grey = cv2.remap(painter.grey, warp, None, cv2.INTER_LINEAR, borderValue=float(np.median(painter.grey[0])))
    scan = simulate_page_scan(grey, em)
    for _ in range(random.randint(1, 3) if chance(0.12) else 0):
        scan = overprinted(scan[..., None], em).mean(2).astype(np.uint8)
    page = PageSample(np.invert(scan) if chance(0.03) else scan, targets.astype(np.float16))
    for _ in range(random.randint(1, 3) if chance(0.06) else 0):
        page = _rotate_90(page)
    return page
