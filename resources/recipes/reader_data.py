"""Training strips for the reader: one line of text, 40 pixels across, with targets for every fourth column."""

import math
import random
from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
from numpy.typing import NDArray

import charset
from decorate import cropped, decorate, network_input
from faces import EM, Pixels
from grounds import Field
from typeset import LINE_HEIGHT, Line, chance, draw, random_line

ACROSS, ALONG, STRIDE = 40, 320, 4
NOMINAL_EM = 32
COLUMNS = ALONG // STRIDE
IGNORED = -1
# Offset along, log ink length, offset across, log size, log aspect, space before.
GEOMETRY_CHANNELS = 6


@dataclass(frozen=True)
class Strip:
    planes: NDArray[np.float16]
    classes: NDArray[np.int64]
    geometry: Field


@cache
def _class_of() -> dict[str, int]:
    return {label: index + 1 for index, label in enumerate(charset.network_labels())}


def _random_transform(line: Line, vertical: bool) -> tuple[NDArray[np.float64], float]:
    """Places the line on the double-size canvas. One in five is far off, so that the reader learns to say how far."""
    far = chance(0.2)
    scale = math.exp(random.uniform(-0.45, 0.3) if far else random.gauss(0, 0.06))
    aspect = math.exp(random.gauss(-0.03, 0.13) if chance(0.8) else random.uniform(-0.9 if line.latin else -0.6, 0.4))
    slant = random.uniform(-0.3, 0.08) if not vertical and chance(0.12) else random.gauss(0, 0.015)
    tilt = random.gauss(0, 0.012 if far else 0.003)
    middle = ACROSS + random.gauss(0, 7 if far else 2) - tilt * ALONG
    start = random.uniform(-40, 90)
    half = LINE_HEIGHT / 2
    return np.array([[scale * aspect, slant, start - slant * half], [tilt, scale, middle - scale * half]]), aspect


def _add_surroundings(canvas: Pixels, line: Line, transform: NDArray[np.float64]) -> None:
    """Parts of neighbouring lines, ruby, rules and frames: ink that is not to be read."""
    em = EM * transform[1, 1]
    middle = transform[1, 2] + transform[1, 1] * LINE_HEIGHT / 2
    for side in (-1, 1):
        if chance(0.15):
            scale = random.choice([1, 1, 0.45])
            other = transform * scale
            centre = middle + side * em * (0.5 + scale / 2 + random.uniform(0, 0.2))
            other[:, 2] = random.uniform(-200, 100), centre - other[1, 1] * LINE_HEIGHT / 2
            draw(line, canvas, other)
        elif chance(0.08):
            y = round(middle + side * em * random.uniform(0.5, 0.7))
            cv2.line(canvas, (0, y), (2 * ALONG, y + round(transform[1, 0] * 2 * ALONG)), 255, random.randint(1, 7))
    for end, side in ((0, -1), (line.ink.shape[1], 1)):
        if chance(0.06):
            x = round(transform[0, 2] + transform[0, 0] * end + side * em * random.uniform(0.02, 0.4))
            cv2.line(canvas, (x, 0), (x, 2 * ACROSS), 255, random.randint(1, 6))
    if chance(0.2):
        margin, half = em * random.uniform(0.1, 0.7), em * random.uniform(0.55, 0.9)
        left, right = transform[0, 2] - margin, transform[0, 2] + transform[0, 0] * line.ink.shape[1] + margin
        frame = np.zeros_like(canvas)
        if chance(0.6):
            inset = half * random.uniform(0.5, 1) - em * 0.2
            cv2.line(frame, (round(left + inset), round(middle)), (round(right - inset), round(middle)), 255,
                     round(2 * half))
        else:
            cv2.rectangle(frame, (round(left), round(middle - half)), (round(right), round(middle + half)), 255, -1)
        side = random.randint(2, 6)
        canvas |= ~frame if chance(0.4) else cv2.morphologyEx(frame, cv2.MORPH_GRADIENT, np.ones((side, side)))


def random_strip(vertical: bool) -> Strip:
    latin = not vertical and chance(0.28)
    length = random.randint(2, 8) if chance(0.15) else 12
    line = random_line(length * 2 if latin else length, vertical, latin)
    transform, aspect = _random_transform(line, vertical)
    canvas = np.zeros((2 * ACROSS, 2 * ALONG), np.uint8)
    characters = line.characters if chance(0.96) else []
    if characters:
        draw(line, canvas, transform)
    _add_surroundings(canvas, line, transform)

    classes = np.zeros(COLUMNS, np.int64)
    geometry = np.zeros((GEOMETRY_CHANNELS, COLUMNS), np.float32)
    positions = (np.arange(COLUMNS) + 0.5) * STRIDE
    spans = []
    for character in characters:
        x, y = transform @ [(character.start + character.end) / 2, character.middle, 1] / 2
        extent = max(2, (character.end - character.start) * transform[0, 0] / 2)
        spans.append((x - extent / 2, x + extent / 2, y))
        offsets = x - positions
        if x - 0.4 * extent < 0 or x + 0.4 * extent > ALONG:
            classes[np.abs(offsets) < extent / 2] = IGNORED
            continue
        reach = min(max(0.17 * extent, STRIDE / 2), 5)
        classes[(np.abs(offsets) < reach + min(2, 0.08 * extent)) & (classes == 0)] = IGNORED
        near = np.abs(offsets) <= reach
        classes[near] = _class_of()[character.label]
        size = character.size * transform[1, 1] / 2
        geometry[0, near] = offsets[near] / STRIDE
        geometry[1:, near] = np.array([[math.log(extent / NOMINAL_EM), (y - ACROSS / 2) / STRIDE,
                                        math.log(size / NOMINAL_EM), math.log(aspect), character.after_space]]).T

    em = EM * transform[1, 1]
    picture = decorate(canvas, em, [2 * start - 1 for start, _, _ in spans])
    if spans and chance(0.4):
        def margin() -> float:
            return float(random.uniform(-0.02, 0.3) * em / 2)
        middles = [y for _, _, y in spans]
        picture = cropped(picture, round(spans[0][0] - 2 * margin()), round(min(middles) - 0.23 * em - margin()),
                          round(spans[-1][1] + 2 * margin()), round(max(middles) + 0.23 * em + margin()))
    planes = network_input(picture).astype(np.float16)
    return Strip(planes.transpose(0, 2, 1) if vertical else planes, classes, geometry)
