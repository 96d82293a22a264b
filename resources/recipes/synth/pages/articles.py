"""Makes up articles: their headlines, what their text runs around, and how several share a page."""

import random
from dataclasses import replace

from recipes.synth.pages import items
from recipes.synth.pages.columns import TextFlow, footnotes
from recipes.synth.pages.headlines import headlines
from recipes.synth.pages.plan import Box, Kind, PagePlan, RuleStyle
from recipes.synth.pages.style import Genre, PageStyle, set_lines
from recipes.synth.pages.tables import table
from recipes.synth.sampling import chance

Columns = list[tuple[float, float]]


def _columns_in(style: PageStyle, length: float) -> Columns:
    count = max(1, round((length + style.gutter) / (style.column + style.gutter)))
    step = (length + style.gutter) / count
    return [(index * step, (index + 1) * step - style.gutter) for index in range(count)]


def _span(style: PageStyle, box: Box, columns: Columns, first: int, near: float, far: float, most: int = 3) -> Box:
    last = random.randrange(first, min(len(columns), first + most))
    return box.part(style.vertical, columns[first][0], columns[last][1], near, far)


def _head_across(plan: PagePlan, style: PageStyle, box: Box) -> float:
    """Horizontal headlines over the whole article, perhaps with a picture before them. Returns the depth taken."""
    width, height = box.size(False)
    depth = 0.0
    if height > 26 and chance(0.25):
        depth = random.uniform(7, min(24, height / 2.2))
        if style.genre is Genre.MAGAZINE and chance(0.35):
            items.title_on_picture(plan, style, box.part(False, 0, width, 0, depth))
            return depth + random.uniform(0.6, 2)
        items.picture(plan, style, box.part(False, 0, width, 0, depth))
        depth += random.uniform(0.3, 1)
    depth += headlines(plan, style, box.part(False, 0, width, depth, depth + (height - depth) * 0.45), False)
    if style.genre is Genre.MAGAZINE and height - depth > 20 and chance(0.3):
        depth += 0.6 + set_lines(plan, box.part(False, 0, width * random.uniform(0.6, 1), depth + 0.6, height), False,
                                 style.type(random.uniform(1, 1.3), chance(0.5)), Kind.BODY, 1.4, random.randint(2, 4),
                                 in_flow=True)
    return depth + random.uniform(0.3, 2 if chance(0.8) else 5)


def _head_in_columns(plan: PagePlan, style: PageStyle, box: Box, columns: Columns) -> Box:
    """Headlines that the text runs around. Most stand at the start of their article, and some in its middle."""
    vertical, breadth = style.vertical, box.size(style.vertical)[1]
    near = 0 if chance(0.85) else breadth * random.uniform(0.15, 0.7)
    first = random.randrange(len(columns)) if chance(0.08) else 0
    place = _span(style, box, columns, first, near, near + (breadth - near) * 0.7, 4)
    if not vertical and chance(0.6):
        place = box.part(vertical, 0, columns[-1][1], near, near + (breadth - near) * 0.6)
    if near == 0 and style.genre is Genre.MAGAZINE and breadth > 22 and columns[-1][1] > 16 and chance(0.4):
        place = box.part(vertical, 0, columns[-1][1], 0, breadth * 0.65)
        return place.part(vertical, 0, columns[-1][1], 0, items.headlines_with_portrait(plan, style, place))
    length, room = place.size(vertical)
    far = headlines(plan, style, place, vertical)
    if near == 0 and length > 1.6 * style.column and room - far > 9 and chance(0.4):
        # A lead, across the columns under the headline.
        far += 0.7 + set_lines(plan, place.part(vertical, 0, length, far + 0.7, room), vertical,
                               replace(style.body, em=random.uniform(1, 1.15)), Kind.BODY, style.pitch,
                               random.randint(2, 6), in_flow=True)
    return place.part(vertical, 0, length, 0, far)


def _profile(plan: PagePlan, style: PageStyle, place: Box) -> None:
    """A portrait with a name and a few lines about its subject, which are no part of the article around them."""
    plan.start_article()
    if chance(0.5):
        plan.frame(place, RuleStyle.PLAIN)
    width, height = place.size(False)
    near = height * random.uniform(0.3, 0.5)
    items.portrait(plan, style, place.part(False, 0.5, width - 0.5, 0.5, near + 3))
    set_lines(plan, place.part(False, 0.5, width - 0.5, near + 3.5, height - 0.5), False,
              style.type(random.uniform(0.7, 0.9)), Kind.BODY, random.uniform(1.2, 1.7), in_flow=True)


def _add_inset(plan: PagePlan, style: PageStyle, place: Box) -> None:
    """What the text of an article runs around."""
    article, kind = plan.article, random.random()
    in_flow = len(plan.blocks)
    if kind < 0.56:
        items.picture(plan, style, place)
    elif kind < 0.68:
        items.portrait(plan, style, place)
    elif kind < 0.78:
        table(plan, style, place, style.vertical and chance(0.3))
    elif kind < 0.84:
        items.advertisement(plan, style, place)
    elif kind < 0.9 or min(place.size(False)) < 8:
        # A pull quote or a second headline, which is read after the first.
        headlines(plan, style, place, style.vertical and place.size(True)[0] > place.size(True)[1])
        in_flow = len(plan.blocks)
    else:
        if place.size(False)[1] > 14 and chance(0.4):
            _profile(plan, style, place)
        else:
            whole_article(plan, style, place, boxed=True)
        in_flow = len(plan.blocks)
    for block in plan.blocks[in_flow:]:
        block.in_flow = False
    plan.article = article


def _add_insets(plan: PagePlan, style: PageStyle, box: Box, columns: Columns, obstacles: list[Box]) -> None:
    vertical, (length, breadth) = style.vertical, box.size(style.vertical)
    rare = style.genre in (Genre.BOOK, Genre.OFFICE) or length * breadth < 350
    for _ in range(random.choice([0, 0, 0, 1] if rare else [0, 1, 1, 2, 3, 4])):
        extent = min(breadth * 0.7, random.uniform(5, 26))
        # A line or two may be all that is left of several tiers, and those must not pass for one long line.
        sliver = min(breadth - extent, random.randint(1, 2) * style.pitch + 1)
        near = random.choice([0, breadth - extent, random.uniform(0, breadth - extent),
                              random.choice([sliver, breadth - extent - sliver])])
        place = _span(style, box, columns, random.randrange(len(columns)), near, near + extent)
        if chance(0.8 if len(columns) == 1 and length > 25 else 0.25):
            along, share = place.size(vertical)[0], random.uniform(0.3, 0.7)
            start = along * (1 - share) * random.choice([0, 1, 0.5 if along > 1.8 * style.column else 1])
            place = place.part(vertical, start, start + along * share, 0, extent)
        if min(place.size(False)) > 3 and not any(place.inset(-1).overlaps(other) for other in obstacles):
            _add_inset(plan, style, place)
            obstacles.append(place)


def article_part(plan: PagePlan, style: PageStyle, box: Box, flow: TextFlow, titled: bool, ends: bool = True) -> None:
    """An article's part of one page."""
    vertical, obstacles = style.vertical, []
    across = titled and box.size(False)[1] > 14 and chance(0.3 if vertical else 0.6)
    if across:
        box = box._replace(top=box.top + _head_across(plan, style, box))
    length, breadth = box.size(vertical)
    if min(length, breadth) < 3:
        return
    columns = _columns_in(style, length)
    if titled and (not across or vertical and chance(0.35)):
        obstacles.append(_head_in_columns(plan, style, box, columns))
        if min(obstacles[0].size(False)) > 4 and chance(0.15):
            plan.frame(obstacles[0].inset(-0.3))
    if across and not obstacles and len(columns) > 2 and breadth > 25 and chance(0.12):
        # A standfirst at the head of a later column, which the text passes under.
        place = box.part(vertical, *random.choice(columns[1:]), 0, 20)
        far = set_lines(plan, place.inset(random.choice([0, 0.6])), vertical,
                        style.type(random.uniform(0.95, 1.15), True, vertical), Kind.BODY, style.pitch * 1.1,
                        random.randint(4, 11), in_flow=True)
        obstacles.append(place.part(vertical, 0, place.size(vertical)[0], 0, far + 1))
    if style.genre is not Genre.NEWSPAPER and breadth > 30 and chance(0.06 if len(columns) > 1 else 0.2):
        depth = random.uniform(2, 8)
        footnotes(plan, style, box.part(vertical, 0, length, breadth - depth, breadth))
        box, breadth = box.part(vertical, 0, length, 0, breadth - depth - 0.6), breadth - depth - 0.6
    if len(columns) > 1 and breadth > 40 and chance(0.12):
        # A picture across all columns. The text jumps over it, or finishes above it first.
        near = breadth * random.uniform(0.3, 0.5)
        place = box.part(vertical, 0, length, near, near + breadth * random.uniform(0.15, 0.3))
        if not any(place.inset(-2).overlaps(other) for other in obstacles):
            items.picture(plan, style, place)
            if chance(0.4):
                flow.fill(box.part(vertical, 0, length, 0, near - 0.8), columns, obstacles, ends=False)
                box = box.part(vertical, 0, length, box.place_of(place, vertical)[3] + 0.8, breadth)
            obstacles.append(place)
    _add_insets(plan, style, box, columns, obstacles)
    flow.fill(box, columns, obstacles, ends)


def whole_article(plan: PagePlan, style: PageStyle, box: Box, boxed: bool = False, titled: bool = True) -> None:
    tone = plan.tone
    plan.start_article()
    if boxed:
        plan.enclose(box)
        box = box.inset(random.uniform(0.5, 1.3))
        style = replace(style, vertical=style.vertical and chance(0.75), ruled=style.ruled and chance(0.3),
                        body=replace(style.body, em=random.choice([1, random.uniform(0.8, 1)])),
                        column=style.column * random.choice([1, random.uniform(0.8, 2)]))
    share = {Genre.BOOK: 0, Genre.NEWSPAPER: 0.5 if style.body.latin else 0.2}.get(style.genre, 0.15)
    several = not boxed and chance(share)
    article_part(plan, style, box, TextFlow(plan, style, not titled and chance(0.8), several), titled)
    plan.tone = tone


def rectangular_articles(plan: PagePlan, style: PageStyle, box: Box, untitled_share: float = 0.25) -> None:
    """Divides the box between columns or across them, recursively. Untitled text goes on from another page."""
    vertical = style.vertical
    length, breadth = box.size(vertical)
    if min(length, breadth) < 4:
        return
    count, large = len(_columns_in(style, length)), 1 if style.genre is Genre.NEWSPAPER else 1.5
    parts: tuple[tuple[float, float, float, float], ...]
    if count > large * random.uniform(1.5, 6):
        cut, gap = random.randrange(1, count) * length / count, style.gutter * random.uniform(0.5, 1)
        parts = (0, cut - gap, 0, breadth), (cut + gap, length, 0, breadth), (cut, cut, 0, breadth)
        later_share = min(untitled_share, 0.1)
    elif breadth > large * random.uniform(18, 65):
        cut, gap = breadth * random.uniform(0.25, 0.75), random.uniform(0.4, 1.5)
        parts = (0, length, 0, cut - gap), (0, length, cut + gap, breadth), (0, length, cut, cut)
        later_share = 0.02
    else:
        if chance(0.1):
            items.advertisement(plan, style, box)
        else:
            whole_article(plan, style, box, chance(style.boxed_share), not chance(untitled_share))
        return
    before, after, between = (box.part(vertical, *part) for part in parts)
    if chance(0.85 if style.ruled else 0.35):
        plan.rule(between)
    rectangular_articles(plan, style, before, untitled_share)
    rectangular_articles(plan, style, after, later_share)


def _stepped_shape(free: list[list[tuple[float, float]]], first: int) -> list[tuple[float, float]]:
    """Takes an article's stretch of each column, from the first free one of this column on."""
    shape: list[tuple[float, float]] = []
    for column in free[first:first + random.randint(2, 7)]:
        near, far = shape[-1] if shape else column[0]
        place = next((place for place in column if min(far, place[1]) - max(near, place[0]) > 4), None)
        if place is None:
            break
        near, far = place
        if shape and shape[-1][1] < far - 8 and chance(0.75):
            far = shape[-1][1]
        elif far - near > 26 and chance(0.45):
            far = random.uniform(near + 10, far - 12)
        column[column.index(place):column.index(place) + 1] = [(far + 1, place[1])] * (far < place[1])
        shape.append((near, far))
    return shape


def interlocked_articles(plan: PagePlan, style: PageStyle, box: Box) -> None:
    """A newspaper's make-up in which articles are no rectangles: each steps around those before it."""
    vertical, (length, breadth) = style.vertical, box.size(style.vertical)
    columns, parted = _columns_in(style, length), random.choice([0.3, 0.9, 1])
    free = [[(0.0, breadth)] for _ in columns]
    for first in range(len(columns)):
        while free[first]:
            shape = _stepped_shape(free, first)
            own, (near, far) = columns[first:first + len(shape)], shape[0]
            plan.start_article()
            under = next((i for i, (a, b) in enumerate(shape) if a > near or b < min(far, near + 12)), len(shape))
            place = _span(style, box, own[:under], 0, near, min(far, near + 16) - 4, 4)
            if vertical and far - near > 12 and chance(0.15):
                place = box.part(vertical, own[0][0], own[0][0] + style.column * 0.7, near, min(far, near + 30))
                obstacles = [place._replace(bottom=place.top + headlines(plan, style, place, False))]
            else:
                depth = headlines(plan, style, place, vertical)
                obstacles = [place.part(vertical, 0, place.size(vertical)[0], 0, depth)]
            for index in random.sample(range(len(shape)), min(len(shape), random.choice([0, 1, 1, 2]))):
                (start, end), (near, far) = own[index], shape[index]
                if index + 1 < len(shape) and shape[index + 1][0] <= near and shape[index + 1][1] >= far:
                    end = own[index + chance(0.6)][1]
                extent = (far - near) * random.uniform(0.2, 0.6)
                near += (far - near - extent) * random.choice([1, random.random()])
                place = box.part(vertical, start, end, near, near + extent)
                if extent > 4 and not any(place.inset(-1).overlaps(other) for other in obstacles):
                    _add_inset(plan, style, place)
                    obstacles.append(place)
            flow = TextFlow(plan, style)
            for (start, end), (near, far) in zip(own, shape):
                flow.fill(box.part(vertical, 0, length, near, far), [(start, end)], obstacles, end == own[-1][1])
                if far < breadth and chance(parted):
                    plan.rule(box.part(vertical, start, end, far + 0.5, far + 0.5), RuleStyle.PLAIN)
