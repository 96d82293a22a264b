"""Ornamental lettering: outlines, fills, shadows, stencil cuts and flourishes on a plain letter. 1 is ink."""

import math
import random

import cv2
import numpy as np

from recipes.synth.arrays import FloatArray, Pixels
from recipes.synth.backgrounds import ramp, screen, smooth_noise
from recipes.synth.sampling import chance


def _signed_distance(ink: Pixels) -> FloatArray:
    """The signed distance from the letter's edge, positive inside."""
    inside = (ink > 127).astype(np.uint8)
    distance = cv2.distanceTransform(inside, cv2.DIST_L2, 5) - cv2.distanceTransform(1 - inside, cv2.DIST_L2, 5)
    smooth: FloatArray = cv2.GaussianBlur(distance - 0.5 * np.sign(distance), (3, 3), 0.7)
    return smooth


def _threshold(distance: FloatArray, level: float) -> FloatArray:
    coverage: FloatArray = np.clip(distance - level + 0.5, 0, 1)
    return coverage


def _band(distance: FloatArray, start: float, width: float) -> FloatArray:
    coverage: FloatArray = _threshold(distance, start) - _threshold(distance, start + width)
    return coverage


def _texture(shape: tuple[int, ...], size: float) -> FloatArray:
    return screen(shape, max(3.5, size * random.uniform(0.04, 0.15)), random.uniform(0.3, 0.72))


def _beads(distance: FloatArray, size: float) -> FloatArray:
    """Dots, rings or squares on a grid, each whole."""
    pitch = max(4, size * random.uniform(0.06, 0.13))
    radius, stagger = max(1, round(pitch * random.uniform(0.28, 0.52))), random.choice([0, 0.5])
    thickness, square = random.choice([-1, -1, -1, 1]), chance(0.2)
    beads = np.zeros(distance.shape, np.uint8)
    for row, y in enumerate(np.arange(random.uniform(0, pitch), distance.shape[0], pitch).astype(int).tolist()):
        for x in np.arange(row % 2 * stagger * pitch, distance.shape[1], pitch).astype(int).tolist():
            if distance[y, x] > 0 and square:
                cv2.rectangle(beads, (x - radius, y - radius), (x + radius - 1, y + radius - 1), 1, thickness)
            elif distance[y, x] > 0:
                cv2.circle(beads, (x, y), radius, 1, thickness)
    return beads.astype(np.float32)


def _filling(distance: FloatArray, size: float, hollow_share: float) -> FloatArray:
    body, kind = _threshold(distance, 0), random.random()
    if chance(hollow_share):
        return body * 0
    if kind < 0.3:
        return body
    if kind < 0.38:
        return _beads(distance, size) if np.percentile(distance, 98) > 0.045 * size else body
    if kind < 0.44:
        return body * np.clip(0.6 + ramp(body.shape) * random.uniform(0.2, 0.5), 0.15, 1)
    return body * _texture(body.shape, size)


def _shadow(body: FloatArray, size: float) -> FloatArray:
    """Cast, or extruded; it shows only beside the letter."""
    angle, length = random.uniform(0, 2 * math.pi), size * random.uniform(0.03, 0.11)
    shadow = np.zeros_like(body)
    for reach in np.linspace(length, 1, 1 if chance(0.4) else 5):
        shift = np.array([[1, 0, reach * math.cos(angle)], [0, 1, reach * math.sin(angle)]])
        shadow = np.maximum(shadow, cv2.warpAffine(body, shift, body.shape[::-1]))
    return shadow * (1 - body) * (_texture(body.shape, size * 0.6) if chance(0.2) else 1)


def _flourishes(distance: FloatArray, size: float) -> FloatArray:
    """Thorns, curls or dots that grow from the edge."""
    edge = np.argwhere(np.abs(distance) < 0.6)
    drawn = np.zeros(distance.shape, np.uint8)
    kind, pen = random.choice(["thorn", "thorn", "curl", "dot"]), random.randint(1, 2)
    reach = size * random.uniform(0.04, 0.11)
    for y, x in edge[np.random.random(len(edge)) < random.uniform(0.01, 0.03 if kind == "curl" else 0.25)].tolist():
        tip = (round(x + random.gauss(0, reach * 0.6)), round(y + random.gauss(0, reach * 0.6)))
        if kind == "thorn":
            cv2.line(drawn, (x, y), tip, 1, pen)
        elif kind == "curl":
            cv2.ellipse(drawn, tip, (round(reach), round(reach * 0.7)), random.uniform(0, 360), 0, 270, 1, 1)
        else:
            cv2.circle(drawn, tip, pen, 1, -1)
    return drawn.astype(np.float32)


def _stencil(shape: tuple[int, ...], size: float) -> FloatArray:
    """0 on a few straight cuts."""
    y, x = np.indices(shape, np.float32)
    angle, pitch = random.choice([0, math.pi / 2, random.uniform(0, math.pi)]), size * random.uniform(0.2, 0.7)
    across = (x * math.cos(angle) + y * math.sin(angle) + random.uniform(0, pitch)) % pitch
    uncut: FloatArray = (across > size * random.uniform(0.025, 0.07)).astype(np.float32)
    return uncut


def add_ornament(ink: Pixels, size: float) -> FloatArray:
    distance = _signed_distance(ink)
    body = _threshold(distance, 0)
    half_stroke = max(1.0, float(np.percentile(distance[distance > 0], 85))) if (distance > 0).any() else 1.0
    outlined = chance(0.5)
    page = _filling(distance, size, 0.6 * outlined)
    if chance(0.18):
        upper = np.indices(body.shape)[int(chance(0.15))] < len(body) * random.uniform(0.35, 0.65)
        page = np.where(upper ^ chance(0.3), page, body if chance(0.6) else _filling(distance, size, 0))
    if outlined:
        pen = random.uniform(0.8, max(1.2, min(half_stroke * 0.8, size * 0.06)))
        start = -pen * random.choice([0, 0.5, 1, 1])
        page = np.maximum(page, _band(distance, start, pen))
        if chance(0.25):
            pen, gap = random.uniform(0.8, 2.2), random.uniform(1.2, 4)
            inward = half_stroke > 7 and chance(0.4)
            page = np.maximum(page, _band(distance, start + 2 + gap if inward else start - gap - pen, pen))
    elif chance(0.15):
        page = page * (1 - _threshold(distance, half_stroke * random.uniform(0.45, 0.9)))
    if chance(0.35 if outlined else 0.06):
        page = np.maximum(page, _shadow(body, size))
    if chance(0.05 if outlined else 0.18):
        page = page * _stencil(body.shape, size)
    if chance(0.1):
        page = np.maximum(page, _flourishes(distance, size))
    elif chance(0.07):
        fringe = _threshold(distance, -size * random.uniform(0.03, 0.08))
        page = np.maximum(page, fringe * (smooth_noise(body.shape, random.uniform(1.5, 4)) > random.uniform(-0.3, 0.7)))
    return page.astype(np.float32)
