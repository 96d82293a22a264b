"""Sets one line of Latin type, with the ligatures, figures and irregularities of its period."""

import random
import re
from dataclasses import dataclass, replace
from enum import Enum

import cv2
import numpy as np

from recipes.language import charset, corpus, latin
from recipes.synth.fonts import CAPITAL_HEIGHT, EM, Face, Glyph, glyph_or_fallback, random_face
from recipes.synth.lines.glyphs import scale_glyph, skew_glyph
from recipes.synth.lines.typeset import LINE_HEIGHT, CharacterBox, Line, vary_proportions, vary_weight_and_shape
from recipes.synth.sampling import chance

BASELINE = CAPITAL_HEIGHT / 2
NOT_JAPANESE = re.compile("[^①-⑳❶-❿※◎◇◆★☆♪▼▽\u3001-\u337e\u3400-\u9fff]")
LIGATURES = re.compile("ff[il]?|f[il]|ſ[ſtilh]|c[thk]|tz|st|ll|.")


class Genre(Enum):
    """With its share of the lines."""

    MODERN = 24
    DISPLAY = 15
    # Books and newspapers of the age of machine-cast type.
    METAL = 25
    # The hand press: long s, old-style figures, swashes and uneven type.
    EARLY = 16
    BLACKLETTER = 11
    # Typewriters and receipt printers.
    MACHINE = 9
    # Words and codes inside Japanese text.
    MIXED = 13


FACE_STYLES = {Genre.MODERN: ("sans", "serif", "italic", "rounded", "mono"), Genre.DISPLAY: (),
               Genre.METAL: ("serif", "modern", "old"), Genre.EARLY: ("old",), Genre.BLACKLETTER: ("blackletter",),
               Genre.MACHINE: ("mono", "receipt"), Genre.MIXED: ("sans", "serif")}


@dataclass(frozen=True)
class _Run:
    """The type of a word."""

    face: Face
    # The height of small capitals against that of capitals, or 0 for lower-case letters.
    small_capitals: float = 0
    scale: float = 1
    tracking: float = 0


def _on_baseline(glyph: Glyph, along: float, across: float) -> Glyph:
    scaled = scale_glyph(glyph, along, across)
    return replace(scaled, top=scaled.top + (1 - across) * BASELINE)


def _old_style_figure(digit: str, glyph: Glyph) -> Glyph:
    if digit in "012":
        return _on_baseline(glyph, 0.95, 0.7)
    return replace(glyph, top=glyph.top + 0.27 * CAPITAL_HEIGHT) if digit in "34579" else glyph


def _long_s(face: Face) -> Glyph | None:
    """The face's own, or its upright f without the right half of the bar."""
    f, x = face.glyph("f"), face.glyph("n")
    if face.glyph("ſ") or f is None or x is None or "italic" in (face.style, *face.traits):
        return face.glyph("ſ")
    bar, below = (max(0, round(x.top - f.top + share * len(x.ink))) for share in (-0.12, 0.5))
    stem = np.flatnonzero(f.ink[min(below, len(f.ink) - 1)] > 127)
    if len(stem) == 0:
        return None
    ink = f.ink.copy()
    ink[bar:below, stem[-1] + 1:] = 0
    return replace(f, ink=ink, advance=min(f.advance, f.left + stem[-1] + 0.07 * EM))


def _with_faint_tail(comma: Glyph) -> Glyph:
    ink = comma.ink.copy()
    tail = ink[max(1, round(BASELINE - comma.top + 2)):]
    tail[:] = tail * random.uniform(0.35, 1)
    return replace(comma, ink=ink)


def _with_e_above(umlaut: str, face: Face) -> Glyph | None:
    vowel, e = face.glyph("aou"["äöü".index(umlaut)]), face.glyph("e")
    if vowel is None or e is None:
        return None
    small = scale_glyph(e, 0.45, 0.4).ink[:, :vowel.ink.shape[1]]
    ink = np.pad(vowel.ink, ((len(small) + 2, 0), (0, 0)))
    left = (ink.shape[1] - small.shape[1]) // 2
    ink[:len(small), left:left + small.shape[1]] = small
    return replace(vowel, ink=ink, top=vowel.top - len(small) - 2)


def _face_for(genre: Genre, text: str) -> Face:
    """Few faces have Greek or Cyrillic, and a word of mixed faces would give the script away."""
    probe = next((c for c in text if c in latin.CYRILLIC + latin.GREEK), "a") if not text[:4].isascii() else "a"
    faces = (random_face(False, *FACE_STYLES[genre]) for _ in range(12))
    return next((face for face in faces if probe == "a" or face.glyph(probe)), random_face(False, "serif"))


class _Compositor:
    """The conventions of one line."""

    def __init__(self, genre: Genre, text: str, heading: bool) -> None:
        self._genre = genre
        self._early = genre is Genre.EARLY
        self._japanese = random_face(True, "gothic", "mincho", "rounded") if genre is Genre.MIXED else None
        face = self._japanese if self._japanese and chance(0.6) else _face_for(genre, text)
        spaced = chance(0.45 if heading else 0.03)
        tracking = random.uniform(0.06, 0.4 if chance(0.75) else 1) if spaced else random.uniform(-0.035, 0.04)
        if genre is Genre.BLACKLETTER and not spaced:
            tracking = random.uniform(-0.04, 0.02)
        self._plain = self.run = _Run(face, tracking=tracking)
        if chance(0.3 if heading and self._early else 0.1 if heading else 0.02):
            self._plain = self.run = replace(self.run, small_capitals=random.uniform(0.62, 0.85))
        self._changes = random.choice([0, 0, 0, 0.1, 0.4]) if genre is not Genre.MACHINE else 0
        self.long_s = chance(0.9 if genre is Genre.BLACKLETTER else 0.7 if self._early else 0)
        self._old_figures = chance(0.6 if self._early else 0.12 if genre is Genre.METAL else 0.02)
        self._variants = random.choice([0, 0.3, 0.8]) if self._early or genre is Genre.BLACKLETTER else 0
        self._ligatures = genre is not Genre.MACHINE and chance(0.7)
        self._worn_tails = genre in (Genre.METAL, Genre.EARLY) and chance(0.4)
        self._long_hyphens = genre in (Genre.MACHINE, Genre.MIXED) and chance(0.4)
        self._ties = chance(0.9)
        self._wear = random.uniform(0, 0.5 if self._early else 0.2) if self._early or chance(0.25) else 0
        self._bounce = random.uniform(0.3, 1) if genre is Genre.DISPLAY and chance(0.25) else 0
        self._odd_stops = self._early and chance(0.5)
        self._pitch = 0.0
        if genre is Genre.MACHINE and chance(0.3) or genre is Genre.MIXED and chance(0.25):
            self._pitch = random.choice([0.55, 0.62, 1] if self._japanese else [0.55, 0.62])

    def start_word(self) -> None:
        """Emphasis: italic or bold, small capitals, another size, or letter spacing."""
        if chance(self._changes):
            other = random_face(False, *(("old",) if self._early else ("italic", "serif", "sans")))
            plain = self._plain
            self.run = random.choice([plain, plain, replace(plain, face=other), replace(plain, face=other),
                                      replace(plain, small_capitals=random.uniform(0.65, 0.82)),
                                      replace(plain, scale=random.uniform(0.7, 0.9)),
                                      replace(plain, tracking=random.uniform(0.1, 0.25))])

    def pieces(self, word: str) -> list[tuple[str, Glyph]]:
        """Labels with their glyphs; a ligature has several labels."""
        if self.long_s and not self.run.small_capitals and _long_s(self.run.face):
            word = re.sub(r"s(?=[^\W\d_])", lambda _: "ſ" if chance(0.9) else "s", word)
        result, shift = [], 0.0
        for piece in LIGATURES.findall(word):
            if piece in (charset.RAISED, charset.LOWERED, charset.LEVEL):
                shift = {charset.RAISED: -0.32, charset.LOWERED: 0.15}.get(piece, 0) * random.uniform(0.75, 1.25)
                continue
            joined = len(piece) > 1 and self._ligatures and self.run.tracking < 0.05 and not self.run.small_capitals
            # Fraktur keeps these together even in spaced words.
            tied = self._genre is Genre.BLACKLETTER and piece in ("ch", "ck", "tz", "ſt", "ll") and self._ties
            wanted = tied or joined and (piece[0] == "f" or self._variants and piece != "ll")
            ligature = self.run.face.variant(piece) if wanted and not self.run.small_capitals else None
            for labels, glyph in [(piece, ligature)] if ligature else map(self._letter, piece):
                if glyph is not None and tied and labels == piece[0] != "l":
                    glyph = replace(glyph, advance=glyph.advance * random.uniform(0.72, 0.9) - self.run.tracking * EM)
                if glyph is not None:
                    result.append((labels.replace("ſ", "s"), self._finished(glyph, shift)))
        return result

    def _letter(self, character: str) -> tuple[str, Glyph | None]:
        face, small = self.run.face, self.run.small_capitals
        if character != "ſ" and character.translate(latin.HOMOGLYPHS) not in latin.LABELS:
            return latin.FOREIGN, glyph_or_fallback(character, self._japanese or random_face(True))
        # Cyrillic small capitals are its lower-case letters.
        if small and character < "ƀ" and character.islower() and character != "ß" and character.upper() in latin.LABELS:
            glyph = glyph_or_fallback(character.upper(), face)
            return character.upper(), glyph and _on_baseline(glyph, small * 1.1, small)
        if face.style == "capitals" and len(character.upper()) == 1:
            character = character.upper() if character.upper() in latin.LABELS else character
        glyph = face.variant(character) if chance(self._variants * 0.5) else None
        glyph = _long_s(face) if character == "ſ" else glyph
        if character == "-" and self._genre is Genre.BLACKLETTER and chance(0.7) and (bars := face.glyph("=")):
            glyph = skew_glyph(scale_glyph(bars, 0.5, 1), 0, random.uniform(10, 40))
        if character == "-" and self._long_hyphens:
            glyph = face.glyph("−") or face.glyph("–")
        if character in "äöü" and self._genre is Genre.BLACKLETTER and chance(0.25):
            glyph = _with_e_above(character, face)
        glyph = glyph or glyph_or_fallback(character, face)
        if glyph and character.isdecimal() and self._old_figures and not face.has_old_style_figures():
            glyph = _old_style_figure(character, glyph)
        if glyph and character in ",;" and self._worn_tails:
            glyph = _with_faint_tail(glyph)
        if glyph and character == "." and self._odd_stops:
            # Often from another size of type, so that it is large and stands off the line.
            size = random.uniform(0.9, 1.7)
            glyph = _on_baseline(glyph, size, size)
            glyph = replace(glyph, top=glyph.top - EM * random.uniform(0, 0.17))
        if glyph and self._pitch:
            cell = self._pitch * EM
            glyph = scale_glyph(glyph, min(1, 0.92 * cell / glyph.ink.shape[1]), 1)
            glyph = replace(glyph, left=(cell - glyph.ink.shape[1]) / 2, advance=cell)
        return character.translate(latin.HOMOGLYPHS), glyph

    def _finished(self, glyph: Glyph, shift: float) -> Glyph:
        if scale := random.uniform(0.58, 0.7) if shift else self.run.scale != 1 and self.run.scale:
            glyph = _on_baseline(glyph, scale, scale)
        if bounce := self._bounce:
            # Drawn lettering: each letter has its own size, lean and height.
            along, across = (1 + bounce * random.uniform(-0.25, 0.25) for _ in range(2))
            glyph = skew_glyph(_on_baseline(glyph, along, across), 0, random.gauss(0, 8 * bounce))
            shift += random.gauss(0, 0.06 * bounce)
        if wear := self._wear:
            if wear > 0.2 and chance(0.5):
                glyph = _on_baseline(glyph, 1 + wear * random.uniform(-0.2, 0.25), 1 + wear * random.uniform(-0.1, 0.1))
                glyph = skew_glyph(glyph, random.gauss(0, 0.06 * wear), random.gauss(0, 5 * wear))
            shift += random.gauss(0, 0.05 * wear)
        return replace(glyph, top=glyph.top + shift * EM)


def _with_japanese(text: str) -> str:
    words = text.split()
    if chance(0.25):
        return NOT_JAPANESE.sub("", corpus.japanese_prose(len(text) // 2 + 1, False))
    pieces = (NOT_JAPANESE.sub("", corpus.japanese_text(random.randint(1, 7), 0.1, False)) * chance(0.6)
              + word + " " * chance(0.5) for word in words[:max(1, len(words) * 2 // 3)])
    return "".join(pieces)


def set_line(text: str, genre: Genre, heading: bool) -> Line | None:
    """None if no character of the text could be set."""
    text = _with_japanese(text) if genre is Genre.MIXED else text
    text = text.replace("–", "-") if genre in (Genre.MACHINE, Genre.MIXED) else text
    compositor = _Compositor(genre, text, heading)
    # Lines are justified by their spaces, which early printers made very tight.
    space = random.uniform(0.13, 0.3) if chance(0.3) else random.uniform(0.25, 0.6 if chance(0.85) else 1.5)
    loose_marks = genre in (Genre.EARLY, Genre.METAL, Genre.BLACKLETTER) and chance(0.4)
    tight_marks = chance(0.4)
    ink = np.zeros((LINE_HEIGHT, (len(text) + 4) * 3 * EM), np.uint8)
    boxes: list[CharacterBox] = []
    pen = 12.0
    for word in text.split():
        compositor.start_word()
        tracking, first = compositor.run.tracking * EM, True
        for labels, glyph in compositor.pieces(word):
            height, width = glyph.ink.shape
            if labels in ",.;:!?’" and boxes and not first:
                if loose_marks and labels not in ".’":
                    pen += EM * random.uniform(0, 0.18)
                elif tight_marks:
                    pen = boxes[-1].end - glyph.left + EM * random.uniform(-0.04, 0.08)
            x = max(0, round(pen + glyph.left))
            y = max(0, min(round(LINE_HEIGHT / 2 + glyph.top), LINE_HEIGHT - height))
            target = ink[y:y + height, x:x + width]
            np.maximum(target, glyph.ink[:target.shape[0], :target.shape[1]], out=target)
            # The kern of an italic f or a swash reaches over its neighbours, and is no part of its box.
            start, end = max(x, pen - 0.06 * EM), min(x + width, pen + glyph.advance + 0.06 * EM)
            start, end = (start, end) if end > start + 2 else (x, x + width)
            step = (end - start) / len(labels)
            for index, label in enumerate(labels):
                boxes.append(CharacterBox(label, start + index * step, start + (index + 1) * step, LINE_HEIGHT / 2, EM,
                                          first and bool(boxes)))
                first = False
            pen += glyph.advance + tracking
        pen += EM * space * random.uniform(0.85, 1.15) + 0.8 * max(tracking, 0)
    if not boxes:
        return None
    ink = ink[:, :int(max(box.end for box in boxes)) + 16]
    if genre in (Genre.METAL, Genre.EARLY) and chance(0.2):
        # The level hairlines wear first, so that e comes close to c and o.
        stems = cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones((random.randint(3, 5), 1)))
        share = random.uniform(0.3, 0.75)
        ink = cv2.addWeighted(stems, share, ink, 1 - share, 0)
    if genre is not Genre.MIXED and chance(0.25):
        ink = vary_proportions(ink)
    return Line(vary_weight_and_shape(ink, 3 if genre is Genre.BLACKLETTER else 2.1, 18), boxes, latin=True)
