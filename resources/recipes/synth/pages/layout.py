"""Composes pages: newspapers in tiers, newsletters, books and Latin magazines.

A tier of vertical type is a column turned on its side, so one set of rules serves both.
"""

import math
import random
from collections.abc import Callable
from dataclasses import replace

from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.pages import items
from recipes.synth.pages.canvas import Box, PageCanvas, Role
from recipes.synth.pages.headlines import headlines
from recipes.synth.pages.pictures import random_screen
from recipes.synth.pages.sized_font import SizedFont
from recipes.synth.pages.style import PageStyle, set_lines
from recipes.synth.sampling import chance


def _random_style(em: float) -> PageStyle:
    latin = chance(0.22)
    vertical = not latin and chance(0.68)
    newspaper = chance(0.6 if vertical else 0.3)
    aspect = math.exp(random.gauss(-0.05 if latin else 0, 0.1 if latin else 0.03))
    if vertical and newspaper and chance(0.65):
        aspect = random.uniform(0.72, 0.92)
    if latin:
        leading = random.uniform(1.12, 1.6 if chance(0.8) else 2.1)
    else:
        leading = random.uniform(1.08, 1.55) if newspaper else random.uniform(1.3, 2.1)
    column = random.uniform(9, 17) if newspaper else random.uniform(14, 26 if chance(0.7) else 46)
    ruled = chance(0.65 if newspaper else 0.15)
    gutter = random.uniform(0.55 if ruled else 0.9, 1.6 if newspaper else 2.8)
    return PageStyle(TextStyle(vertical, latin, old=chance(0.25 if vertical else 0.06), running=True), em, aspect,
                     em * leading, em * aspect * column, em * gutter, ruled)


def _add_ruby(canvas: PageCanvas, place: Box, font: SizedFont, em: float, length: int) -> None:
    vertical, start = font.style.vertical, em * random.randint(0, 6)
    while start + 3 * em < length:
        ink = font.line(font.em * random.uniform(2.2, 6))
        canvas.add_line(ink, vertical, place.part(vertical, start, length, -1.05 * font.em, -0.05 * font.em),
                        font.em, 1, Role.RUBY)
        start += ink.shape[1] + em * random.uniform(1.5, 8)


def _flow(canvas: PageCanvas, style: PageStyle, box: Box, columns: list[tuple[float, float]],
          obstacles: list[Box]) -> None:
    """Fills the columns with paragraphs, around the obstacles."""
    vertical, em = style.text.vertical, style.em
    font = SizedFont(style.text, em, style.aspect)
    ruby = style.font(vertical, 0.5) if not style.text.latin and style.pitch > 1.55 * em and chance(0.3) else None
    subheading = style.font(vertical, random.uniform(1.05, 1.35), running=False, bold=True) if chance(0.3) else None
    breadth, clearance = box.size(vertical)[1], em * random.uniform(0.5, 1.2)
    taken = [box.place_of(obstacle.inset(-clearance), vertical) for obstacle in obstacles]
    ragged, ending = chance(0.3 if style.text.latin else 0.06), random.choice([0.08, 0.15, 0.15, 0.3, 0.7])
    indent, spacing = em * style.aspect * random.choice([1, 1, 1, 0]), style.pitch * random.choice([0, 0, 0, 0.5, 1])
    opens = True
    for first, last in columns:
        near, ruled = 0.0, style.ruled and first > 0
        limit = breadth * (random.random() if last == columns[-1][1] and chance(0.3) else 1)
        while near + em < limit:
            start, end = first, last
            for other_start, other_end, other_near, other_far in taken:
                if other_near < near + em and near < other_far and other_start < end and start < other_end:
                    start, end = (start, other_start) if other_start - start > end - other_end else (other_end, end)
            edge = first - style.gutter / 2
            if ruled and not any(a < edge < b and c < near + em and near < d for a, b, c, d in taken):
                canvas.rule(box.part(vertical, edge, edge, near, near + style.pitch + spacing + 1), em, canvas.hairline)
            place = box.part(vertical, start + (indent if opens else 0), end, near, near + em)
            near += style.pitch
            if end - start < 4 * em or not canvas.is_visible(place):
                continue
            if subheading and opens and chance(0.25) and not taken and near + 2 * style.pitch < limit:
                set_lines(canvas, box.part(vertical, start, end, near - em / 2, near + 2 * em), subheading,
                          Role.HEADLINE, 1, 1)
                near += style.pitch * 1.2
                continue
            opens, length = chance(ending), place.size(vertical)[0]
            share = random.random() if opens else random.uniform(0.85, 1) if ragged else 1
            ink = font.line(max(1.5 * em, length * share), justified=share == 1)
            canvas.add_line(ink, vertical, place, font.em, font.aspect, Role.BODY)
            if ruby:
                _add_ruby(canvas, place, ruby, em, ink.shape[1])
            near += spacing if opens else 0


def _overlaps(first: Box, second: Box) -> bool:
    return (min(first.right, second.right) > max(first.left, second.left)
            and min(first.bottom, second.bottom) > max(first.top, second.top))


def _article(canvas: PageCanvas, style: PageStyle, box: Box) -> None:
    vertical, em, tone = style.text.vertical, style.em, canvas.tone
    if chance(0.18):
        (canvas.panel if chance(0.5) else canvas.frame)(box, em)
        box = box.inset(em * random.uniform(0.5, 1.3))
        if chance(0.4):
            vertical = vertical and chance(0.6)
            style = replace(style, text=replace(style.text, vertical=vertical), em=em * random.uniform(0.8, 1.05))
    obstacles: list[Box] = []
    if chance(0.1) and box.size(False)[1] > 24 * em:
        # The picture leads, and the headline follows its caption.
        depth = em * random.uniform(7, 15)
        items.picture(canvas, style, box.part(False, 0, box.size(False)[0], 0, depth))
        box = box._replace(top=box.top + depth + em * random.uniform(0.3, 1))
        box = box._replace(top=box.top + headlines(canvas, style, box, False) + em * random.uniform(0.3, 1))
    elif vertical and chance(0.3):
        box = box._replace(top=box.top + headlines(canvas, style, box, False) + em * random.uniform(0.3, 1))
    length, breadth = box.size(vertical)
    count = max(1, round((length + style.gutter) / (style.column + style.gutter)))
    step = (length + style.gutter) / count
    columns = [(index * step, (index + 1) * step - style.gutter) for index in range(count)]

    def span(near: float, far: float, first: int) -> Box:
        last = random.randrange(first, min(count, first + 4))
        return box.part(vertical, columns[first][0], columns[last][1], near, far)
    if chance(0.75):
        # Most stand at the start of their article, and some in its middle.
        near = 0 if chance(0.8) else breadth * random.uniform(0.2, 0.6)
        place = span(near, breadth, 0)
        far = headlines(canvas, style, place, vertical)
        obstacles.append(place.part(vertical, 0, place.size(vertical)[0], 0, far))
    elif chance(0.3):
        obstacles.append(items.portrait(canvas, style, span(0, breadth, 0)))
    for _ in range(random.choice([0, 1, 1, 2, 3])):
        extent = min(breadth, em * random.uniform(5, 24))
        near = random.choice([0, breadth - extent, random.uniform(0, breadth - extent)])
        place = span(near, near + extent, random.randrange(count))
        if chance(0.25):
            along = place.size(vertical)[0]
            place = place.part(vertical, *random.choice([(0, along * 0.55), (along * 0.45, along)]), 0, extent)
        if canvas.is_visible(place) and not any(_overlaps(place.inset(-em / 2), other) for other in obstacles):
            makers = [items.picture] * 6 + [items.table, items.advertisement, _inset_headline]
            if chance(0.2):
                place = items.portrait(canvas, style, place)
            else:
                random.choice(makers)(canvas, style, place)
            obstacles.append(place)
    _flow(canvas, style, box, columns, obstacles)
    canvas.tone = tone


def _inset_headline(canvas: PageCanvas, style: PageStyle, box: Box) -> None:
    headlines(canvas, style, box, style.text.vertical and box.size(True)[0] > box.size(True)[1])


def _articles(canvas: PageCanvas, style: PageStyle, box: Box) -> None:
    """Divides the box between tiers or between lines, recursively."""
    vertical, em = style.text.vertical, style.em
    length, breadth = box.size(vertical)
    if not canvas.is_visible(box) or min(length, breadth) < 4 * em:
        return
    step = style.column + style.gutter
    count = round(length / step)
    parts: tuple[tuple[float, float, float, float], ...]
    if breadth > em * random.uniform(18, 70):
        cut, gap = breadth * random.uniform(0.25, 0.75), em * random.uniform(0.4, 1.5)
        parts = (0, length, 0, cut - gap), (0, length, cut + gap, breadth), (0, length, cut, cut)
    elif count > random.uniform(1.5, 7):
        cut, gap = random.randrange(1, count) * length / count, style.gutter * random.uniform(0.5, 1)
        parts = (0, cut - gap, 0, breadth), (cut + gap, length, 0, breadth), (cut, cut, 0, breadth)
    else:
        fillers: list[Callable[[PageCanvas, PageStyle, Box], None]] = [_article, items.advertisement, items.table]
        random.choices(fillers, [17, 2.4, 0.6])[0](canvas, style, box)
        return
    first, second, between = (box.part(vertical, *part) for part in parts)
    if chance(0.8 if style.ruled else 0.3):
        canvas.rule(between, em)
    _articles(canvas, style, first)
    _articles(canvas, style, second)


def _add_clipped_tier(canvas: PageCanvas, style: PageStyle, box: Box) -> Box:
    """A clipping keeps a character or two of each line of the next tier. Returns the rest of the box."""
    side, depth = len(canvas.grey), style.em * random.uniform(0.8, 3.5)
    gap = style.em * random.uniform(0.4, 1)
    if chance(0.6):
        edge = side - depth - gap
        tier, box = Box(box.left, edge + gap, box.right, edge + 12 * style.em), box._replace(bottom=edge - gap)
    else:
        edge = depth + gap
        tier, box = Box(box.left, edge - 12 * style.em, box.right, depth), box._replace(top=edge + gap)
    canvas.rule(Box(box.left, edge, box.right, edge), style.em)
    _flow(canvas, style, tier, [(0, tier.size(True)[0])], [])
    return box


def compose(side: int, em: float) -> PageCanvas:
    """A page, or the part of one that a clipping shows, with body type of this size."""
    canvas, style = PageCanvas(side), _random_style(em)
    if chance(0.15):
        canvas.grey[:] = random.uniform(0.75, 1)
    margins = (em * random.uniform(0.3, 5) if chance(0.6) else -random.uniform(0, 12) * em for _ in range(4))
    left, top, right, bottom = (min(margin, side / 4) for margin in margins)
    box = Box(left, top, side - right, side - bottom)
    kind = random.random()
    if kind < 0.04:
        headlines(canvas, style, box.inset(side * random.uniform(0.05, 0.3)), style.text.vertical)
    elif kind < 0.06:
        items.picture(canvas, style, box)
    elif kind < 0.08:
        area = canvas.area(box)
        area[:] = random_screen(*area.shape)
    elif kind < 0.2 and style.text.vertical:
        _articles(canvas, style, _add_clipped_tier(canvas, style, box))
    else:
        if top > 0 and em < side / 24 and chance(0.2):
            depth = em * random.uniform(6, 10)
            items.masthead(canvas, style, Box(left, top, box.right, top + depth))
            box = box._replace(top=top + depth + em * random.uniform(0.8, 2))
        elif top > 2.5 * em and chance(0.7):
            items.running_head(canvas, style, Box(left, top - 2.3 * em, box.right, top - 0.8 * em))
            if chance(0.5):
                canvas.rule(Box(left, top - 0.6 * em, box.right, top - 0.6 * em), em)
        if bottom > 3 * em and chance(0.6):
            items.running_head(canvas, style, Box(left, box.bottom + 1.3 * em, box.right, box.bottom + 2.8 * em))
        _articles(canvas, style, box)
    return canvas
