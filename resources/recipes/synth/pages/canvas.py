"""A page that is being composed: its grey image, and the ground truth of its lines and rules."""

import random
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import cv2
import numpy as np

from recipes.synth.arrays import FloatArray
from recipes.synth.pages.pictures import random_rule
from recipes.synth.sampling import chance


class Role(IntEnum):
    """In the order of core/document/line.h."""

    HEADLINE = 0
    BODY = 1
    CAPTION = 2
    RUBY = 3
    OTHER = 4


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def inset(self, margin: float) -> "Box":
        return Box(self.left + margin, self.top + margin, self.right - margin, self.bottom - margin)

    def size(self, vertical: bool) -> tuple[float, float]:
        """Along lines of this direction, and across them."""
        width, height = self.right - self.left, self.bottom - self.top
        return (height, width) if vertical else (width, height)

    def part(self, vertical: bool, start: float, end: float, near: float, far: float) -> "Box":
        """From `start` to `end` along the lines, and from `near` to `far` in the order in which they follow."""
        if vertical:
            return Box(self.right - far, self.top + start, self.right - near, self.top + end)
        return Box(self.left + start, self.top + near, self.left + end, self.top + far)

    def place_of(self, other: "Box", vertical: bool) -> tuple[float, float, float, float]:
        """The inverse of part()."""
        if vertical:
            return other.top - self.top, other.bottom - self.top, self.right - other.right, self.right - other.left
        return other.left - self.left, other.right - self.left, other.top - self.top, other.bottom - self.top


@dataclass(frozen=True)
class LineAnnotation:
    vertical: bool
    start: float
    end: float
    middle: float
    em: float
    aspect: float
    role: Role


class PageCanvas:
    def __init__(self, side: int) -> None:
        self.grey = np.ones((side, side), np.float32)
        self.rules = np.zeros((side, side), np.uint8)
        self.lines: list[LineAnnotation] = []
        # The tone in which lines and rules are drawn.
        self.tone = 0.0
        self.hairline = np.full((1, 4 * side), random.uniform(0.3, 1), np.float32)

    def area(self, box: Box) -> FloatArray:
        left, top, right, bottom = (max(0, round(edge)) for edge in box)
        return self.grey[top:bottom, left:right]

    def is_visible(self, box: Box) -> bool:
        return min(self.area(box).shape) > 2

    def blend(self, ink: FloatArray, vertical: bool, start: float, middle: float, tone: float | None = None) -> float:
        """`ink` has "along" as x. Returns the position of its middle after rounding."""
        along, across = round(start), round(middle - len(ink) / 2)
        target = (self.grey.T if vertical else self.grey)[max(across, 0):max(across + len(ink), 0),
                                                          max(along, 0):max(along + ink.shape[1], 0)]
        shown = ink[max(-across, 0):, max(-along, 0):][:target.shape[0], :target.shape[1]]
        target += ((self.tone if tone is None else tone) - target) * shown
        return across + len(ink) / 2

    def add_line(self, ink: FloatArray, vertical: bool, box: Box, em: float, aspect: float, role: Role) -> None:
        """Prints a line at the start of the box, and along its middle."""
        start, middle = (box.top, (box.left + box.right) / 2) if vertical else (box.left, (box.top + box.bottom) / 2)
        middle = self.blend(ink, vertical, start, middle)
        self.lines.append(LineAnnotation(vertical, round(start), round(start) + ink.shape[1], middle, em, aspect, role))

    def rule(self, box: Box, em: float, ink: FloatArray | None = None) -> None:
        """Along a box that has no breadth."""
        vertical = box.bottom - box.top > box.right - box.left
        length = max(1, round(box.size(vertical)[0]))
        ink = random_rule(length, em) if ink is None else ink[:, :length]
        self.blend(ink, vertical, *((box.top, box.left) if vertical else (box.left, box.top)))
        self._mark_rule(box)

    def frame(self, box: Box, em: float) -> None:
        left, top, right, bottom = box
        ink = random_rule(round(max(box.size(False))) + 1, em)
        for side in (Box(left, top, right, top), Box(left, bottom, right, bottom), Box(left, top, left, bottom),
                     Box(right, top, right, bottom)):
            self.rule(side, em, ink)

    def panel(self, box: Box, em: float) -> None:
        """A tinted or outlined background, perhaps with round corners. It sets the tone for what is printed on it."""
        area = self.area(box)
        if min(area.shape) < 4:
            return
        radius = min(round(em * random.choice([0, 0, 0.5, 1, 3])), (min(area.shape) - 1) // 2)
        inside = np.zeros(area.shape, np.uint8)
        inside[radius:len(area) - radius, radius:area.shape[1] - radius] = 1
        inside = (cv2.distanceTransform(1 - inside, cv2.DIST_L2, 3) <= radius).astype(np.uint8)
        background = random.choice([random.uniform(0.7, 1), random.uniform(0.7, 0.95), random.uniform(0, 0.5)])
        area[inside > 0] = background
        if background > 0.93 or chance(0.3):
            core = cv2.erode(inside, np.ones((3, 3)), iterations=random.randint(1, 3), borderValue=0)
            area[inside > core] = random.uniform(0, 0.7)
        self.tone = random.uniform(0, 0.25) if background > 0.6 else random.uniform(0.9, 1)
        self._mark_rule(box)

    def _mark_rule(self, box: Box) -> None:
        cv2.rectangle(self.rules, (round(box.left), round(box.top)), (round(box.right), round(box.bottom)), 1, 5)
