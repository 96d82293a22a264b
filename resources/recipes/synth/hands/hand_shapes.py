"""One handwritten character: the pen's trajectories, in ems from the middle of the cell."""

import math
import random
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from recipes.language import charset
from recipes.synth.arrays import FloatArray
from recipes.synth.backgrounds import noise
from recipes.synth.fonts import EM, Face, glyph_or_fallback
from recipes.synth.hands.digit_shapes import random_digit, skeleton
from recipes.synth.hands.stroke_orders import POINTS_PER_STROKE, StrokeOrder, stroke_orders
from recipes.synth.sampling import chance

# The points of the pen-up move from one stroke to the next.
POINTS_PER_PEN_UP = 6
# This many points at a stroke's end may taper as the pen lifts.
TAIL = 6
# A stroke has a corner if it strays from the line between its ends by this share of that line.
MIN_BEND = 0.22
# The kanji whose first strokes are those of 門.
WITH_GATE = "問聞悶" + "".join(map(chr, range(0x9580, 0x95E6)))
GATE_STROKES = 8


@dataclass(frozen=True)
class WriterStyle:
    """One writer's distortions of every character. Jitter and speed run from 0 to about 1."""

    jitter: float
    speed: float
    # The slant of vertical strokes, and the slope of horizontal ones.
    slant: float
    rise: float
    aspect: float
    # How far the components of a kanji drift apart.
    component_spread: float
    tapers: bool
    # The font whose skeletons are used instead of stroke data, and how often.
    face: Face
    face_share: float


@dataclass
class Shape:
    """Lines and dots of the full pen, and hairlines."""

    lines: list[FloatArray] = field(default_factory=list)
    hairlines: list[FloatArray] = field(default_factory=list)
    dots: FloatArray = field(default_factory=lambda: np.zeros((0, 2), np.float32))

    def points(self) -> FloatArray:
        return np.concatenate([*self.lines, *self.hairlines, self.dots])

    def with_points(self, points: FloatArray) -> "Shape":
        """The same shape with other points()."""
        ends = np.cumsum([len(line) for line in self.lines + self.hairlines], dtype=int).tolist()
        paths = [points[start:end] for start, end in zip([0, *ends], ends)]
        return Shape(paths[:len(self.lines)], paths[len(self.lines):], points[len(points) - len(self.dots):])


def _jitter_groups(strokes: FloatArray, groups: NDArray[np.integer[Any]], shift: float, stretch: float,
                   turn: float) -> FloatArray:
    """Moves, stretches and turns each group of strokes about its own middle."""
    count = int(groups.max()) + 1
    members = groups[:, None] == groups
    middles = (members @ strokes.mean(1) / members.sum(1, keepdims=True))[:, None].astype(np.float32)
    draws = noise((count, 7))[groups]
    spread = np.array([[stretch, turn], [turn, stretch]], np.float32)
    matrices = np.eye(2, dtype=np.float32) + draws[:, :4].reshape(-1, 2, 2) * spread
    moved: FloatArray = (strokes - middles) @ matrices + middles + draws[:, None, 4:6] * shift
    return moved


def _jitter_corners(strokes: FloatArray, amount: float) -> FloatArray:
    """Scales and rotates the segments before and after a stroke's corner independently."""
    chord = strokes[:, -1:] - strokes[:, :1]
    offsets = strokes - strokes[:, :1]
    deviations = np.abs(offsets[..., 0] * chord[..., 1] - offsets[..., 1] * chord[..., 0])
    corners = deviations.argmax(1)
    pivots = strokes[np.arange(len(strokes)), corners][:, None]
    bent = deviations.max(1) > MIN_BEND * (chord ** 2).sum((1, 2))
    segments = (np.arange(POINTS_PER_STROKE) > corners[:, None]).astype(int)
    # A complex factor stretches and turns at once.
    factors = np.exp((noise((len(strokes), 2, 2)) @ [0.17, 0.13j]) * amount * bent[:, None])
    turned = (strokes - pivots) @ [1, 1j] * np.take_along_axis(factors, segments, 1)
    moved: FloatArray = pivots + np.stack([turned.real, turned.imag], 2).astype(np.float32)
    return moved


def _spread(strokes: FloatArray, groups: NDArray[np.integer[Any]], amount: float) -> FloatArray:
    members = groups[:, None] == groups
    middles = members @ strokes.mean(1) / members.sum(1, keepdims=True)
    moved = strokes + (middles - (middles.min(0) + middles.max(0)) / 2)[:, None] * amount
    # A character may grow wide, but the ruling limits its height.
    spread: FloatArray = (moved / (1 + np.ptp(middles, 0) * amount * [random.uniform(0, 0.7), 0.9])).astype(np.float32)
    return spread


def _distort_strokes(order: StrokeOrder, style: WriterStyle) -> FloatArray:
    amount, count = style.jitter, len(order.strokes)
    # The strokes of a dense kanji have less room to stray.
    room = amount * min(1.5, 2.3 / math.sqrt(count))
    strokes = _jitter_corners(order.strokes, room * min(1, 3 / count + 0.3))
    strokes = _jitter_groups(strokes, np.arange(count), 0.026 * room, 0.13 * amount, 0.075 * amount)
    if count > 3:
        strokes = _jitter_groups(strokes, order.parts, 0.012 * amount, 0.07 * amount, 0.03 * amount)
        strokes = _jitter_groups(strokes, order.components, 0.022 * amount, 0.1 * amount, 0.04 * amount)
    if order.components.max() > 0 and count > 4:
        strokes = _spread(strokes, order.parts if count > 9 and chance(0.3) else order.components,
                          style.component_spread * random.uniform(0.5, 1.3))
    elif count <= 6:
        # The strokes of a kana drift apart too, and its voicing mark most of all.
        middles = strokes[..., :1].mean(1, keepdims=True)
        strokes[..., :1] += (middles - middles.mean()) * style.component_spread * random.uniform(0, 1.3)
    progress = np.linspace(0, 1, POINTS_PER_STROKE, dtype=np.float32)[None, :, None]
    lengths = np.ptp(strokes, 1).max(1)[:, None, None]
    # Straight strokes run on past those that they should stop at.
    overshoot = np.abs(noise((count, 1, 2))) * (0.07 * amount)
    chord = strokes[:, -1:] - strokes[:, :1]
    strokes += chord * (overshoot[..., :1] * progress ** 3 - overshoot[..., 1:] * (1 - progress) ** 3)
    for waves, depth in ((1, 0.04), (2, 0.018), (4, 0.007)):
        strokes += np.sin(np.pi * waves * progress) * noise((count, 1, 2)) * lengths * (depth * amount)
    return strokes


def _from_strokes(order: StrokeOrder, style: WriterStyle) -> Shape:
    """A quick pen rounds its corners, hooks towards the next stroke, and does not quite leave the paper."""
    strokes = _distort_strokes(order, style)
    if len(strokes) > 11 and chance(0.4 * style.speed):
        # It also leaves out a short stroke of a dense kanji.
        strokes = np.delete(strokes, random.choice(np.ptp(strokes, 1).max(1).argsort()[:5]), 0)
    following = np.concatenate([strokes[1:, :1], strokes[-1:, -1:]])
    progress = np.linspace(0, 1, POINTS_PER_PEN_UP + 2, dtype=np.float32)[None, 1:-1, None]
    path = np.concatenate([strokes, strokes[:, -1:] + (following - strokes[:, -1:]) * progress], 1)
    rounding = 0.3 + style.speed * random.uniform(0.6, 2.2 if len(strokes) > 4 else 1.3)
    flat = cv2.GaussianBlur(path.reshape(-1, 1, 2), (1, 13), 0, sigmaY=rounding, borderType=cv2.BORDER_REPLICATE)[:, 0]
    gaps = np.linalg.norm(following - strokes[:, -1:], axis=2)[:, 0]
    joined = (np.random.random(len(strokes)) < style.speed * (1 - gaps / 0.75)).tolist()
    shape, period = Shape(), POINTS_PER_STROKE + POINTS_PER_PEN_UP
    for index, joins in enumerate(joined):
        start = index * period + (random.randrange(3) if chance(0.3) else 0)
        end = index * period + POINTS_PER_STROKE
        if joins:
            shape.lines.append(flat[start:end])
            (shape.lines if chance(0.45) else shape.hairlines).append(flat[end - 1:(index + 1) * period + 1])
            continue
        # Many leave out the hook at a stroke's end.
        end += random.choice([0, 0, 0, -1, -2, -3]) if chance(1 - style.speed) else random.randrange(3)
        tail = TAIL if style.tapers and chance(0.6) else 1
        shape.lines.append(flat[start:end - tail + 1])
        shape.hairlines.append(flat[end - tail:end])
    return shape


@cache
def _skeleton_in(face: Face, label: str) -> FloatArray:
    glyph = glyph_or_fallback(label, face)
    assert glyph
    large = cv2.resize(glyph.ink, None, fx=1.4, fy=1.4)
    points = skeleton(cv2.compare(large, 90, cv2.CMP_GT)) / 1.4
    if len(points) == 0:
        points = np.array([glyph.ink.shape[::-1]], np.float32) / 2
    placed: FloatArray = ((points + [glyph.left - glyph.advance / 2, glyph.top]) / EM).astype(np.float16)
    return placed


def _with_short_gate(order: StrokeOrder) -> StrokeOrder:
    """門 as most people write it: a post, a tick, and one hooked stroke."""
    post, hook = order.strokes[0], order.strokes[5]
    (left, top), right = post[0], hook[:, 0].max()
    progress = np.linspace(0, 1, POINTS_PER_STROKE, dtype=np.float32)[:, None]
    tick = [(left + right) / 2 + random.uniform(-0.15, 0), top - 0.08] + progress * [random.uniform(0, 0.06), 0.24]
    hook = hook.copy()
    hook[:, 0] = right - (right - hook[:, 0]) * np.where(hook[:, 1] < top + 0.15, random.uniform(1, 2.4), 1)
    kept = [0, 1, 5, *range(GATE_STROKES, len(order.strokes))]
    strokes = np.concatenate([[post, tick, hook], order.strokes[GATE_STROKES:]]).astype(np.float32)
    return StrokeOrder(strokes, order.components[kept], order.parts[kept])


def _plain_shape(label: str, style: WriterStyle) -> Shape:
    if label in "0123456789" and chance(0.85):
        points = random_digit(int(label), 0.5)
        return Shape(dots=((points - [np.ptp(points[:, 0]) / 2, 0.5]) * 0.72).astype(np.float32))
    orders = stroke_orders().get(label)
    if not orders or chance(style.face_share * (0.5 if charset.is_kanji(label) else 1)):
        return Shape(dots=_skeleton_in(style.face, label).astype(np.float32))
    if label in WITH_GATE and len(orders[0].strokes) >= GATE_STROKES and chance(0.4):
        return _from_strokes(_with_short_gate(orders[0]), style)
    return _from_strokes(orders[0] if chance(0.35) else random.choice(orders), style)


def _warp(points: FloatArray, amount: float) -> FloatArray:
    """An elastic distortion: one half grows at the other's cost, the top is wider than the foot, and lines bend."""
    draws = noise((4, 2)) * np.float32(amount)
    across = points[:, ::-1]
    warped: FloatArray = (points + draws[0] * 0.05 * np.cos(points * 3.2) + draws[1] * 0.022 * np.sin(points * 6.5)
                          + draws[2] * 0.2 * points * across
                          + draws[3] * 0.025 * np.sin(across * random.uniform(3, 8) + random.uniform(0, 6)))
    return warped


def character_shape(label: str, style: WriterStyle) -> Shape:
    shape = _plain_shape(label, style)
    # Kana vary more than kanji.
    distortion = style.jitter * (0.85 if charset.is_kanji(label) else 1.25) * (1 if shape.lines else 1.15)
    aspect = math.sqrt(style.aspect * math.exp(random.gauss(0, 0.12 * distortion)))
    slant, rise = (mean + random.gauss(0, 0.06 * distortion) for mean in (style.slant, style.rise))
    matrix = np.array([[aspect, -rise], [-slant, 1 / aspect]], np.float32)
    return shape.with_points(_warp(shape.points(), distortion) @ matrix)
