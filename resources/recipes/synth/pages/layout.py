"""Composes whole pages, spreads and clippings: newspapers, magazines, books and office documents."""

import random
from dataclasses import replace

from recipes.synth.pages import items
from recipes.synth.pages.articles import article_part, interlocked_articles, rectangular_articles, whole_article
from recipes.synth.pages.columns import TextFlow
from recipes.synth.pages.headlines import headlines
from recipes.synth.pages.plan import Box, Content, Kind, PagePlan, RuleStyle
from recipes.synth.pages.receipts import receipt
from recipes.synth.pages.style import Genre, PageStyle, random_style, set_lines
from recipes.synth.pages.tables import table
from recipes.synth.sampling import chance


def _pages(style: PageStyle, spread: bool) -> PagePlan:
    large = style.genre is Genre.NEWSPAPER and not spread
    width = random.uniform(45, 105) if large else random.uniform(22 if style.genre is Genre.BOOK else 36, 58)
    height = width * random.uniform(1.3, 1.6)
    side, inner, top, bottom = (random.uniform(1.5, 7) if chance(0.85) else random.uniform(7, 13) for _ in range(4))
    whole = width + side + (inner if spread else side)
    plan = PagePlan(Box(0, 0, whole * (1 + spread), height + top + bottom), style.vertical)
    plan.fold = whole if spread else None
    leaves = [(0, side), (whole, inner)][:1 + spread]
    flow = None
    if style.genre in (Genre.BOOK, Genre.OFFICE) or style.genre is Genre.MAGAZINE and chance(0.55):
        plan.start_article()
        continued = chance(0.55)
        journal = style.genre is Genre.BOOK and style.body.old and style.column < 40
        flow = TextFlow(plan, style, continued and chance(0.8),
                        several=chance(0.7 if journal else 0.35 * (style.genre is Genre.MAGAZINE)))
    framed = style.body.old and not style.body.latin and chance(0.3)
    for number, (left, margin) in enumerate(leaves[::-1] if style.vertical else leaves):
        text = Box(left + margin, top, left + margin + width, top + height)
        if framed:
            plan.frame(text.inset(-0.5), RuleStyle.PLAIN)
        if flow is None and number == 0 and chance(0.2):
            depth = random.uniform(6, 11)
            items.masthead(plan, style, text._replace(bottom=top + depth))
            text = text._replace(top=top + depth + random.uniform(1, 2))
        else:
            items.furniture(plan, style, plan.paper._replace(left=left), text.inset(-0.6 * framed))
        if flow is None:
            if style.genre is Genre.NEWSPAPER and chance(0.6 if style.vertical else 0.2):
                interlocked_articles(plan, style, text)
            else:
                rectangular_articles(plan, style, text)
            continue
        restarts = number > 0 and chance(0.12)
        if restarts:
            plan.start_article()
            flow = TextFlow(plan, style)
        article_part(plan, style, text, flow, restarts or number == 0 and not continued, ends=chance(0.25))
    return plan


def _clipping(style: PageStyle) -> PagePlan:
    """One article or a few lines, cut out closely, with what the scissors left of its neighbours."""
    vertical = style.vertical
    count = random.choice([1, 2, 2, 3, 3, 4]) if style.column < 30 else 1
    length = count * (min(style.column, random.uniform(16, 40)) + style.gutter) - style.gutter
    breadth = random.uniform(14, 48) if chance(0.8) else random.uniform(3, 14)
    box = Box(0, 0, *((breadth, length) if vertical else (length, breadth)))
    plan = PagePlan(Box(*(edge + sign * random.uniform(0.3, 3) for edge, sign in zip(box, (-1, -1, 1, 1)))), vertical)
    whole_article(plan, style, box, boxed=breadth > 14 and chance(0.15), titled=breadth > 12 and chance(0.88))
    for start, edge in ((-style.gutter - 12, -style.gutter / 2), (length + style.gutter, length + style.gutter / 2)):
        if vertical and chance(0.2):
            plan.rule(box.part(vertical, edge, edge, 0, breadth))
            neighbour = plan.add_block(Kind.OTHER)
            for index in range(int(breadth / style.pitch)):
                line = plan.add_line(neighbour, box.part(vertical, start, start + 12, index * style.pitch,
                                                         index * style.pitch + 1), vertical, style.body, Content.PROSE)
                line.kind = Kind.BODY
    return plan


def _single_item(style: PageStyle) -> PagePlan:
    """A table or contents, a poster, or a picture by itself."""
    box = Box(0, 0, random.uniform(14, 60), random.uniform(8, random.choice([18, 30, 50])))
    plan = PagePlan(box.inset(-random.uniform(0.3, 5)), style.vertical and chance(0.4))
    plan.start_article()
    kind = random.random()
    if kind < 0.72:
        listing = kind < 0.18
        length, breadth = box.size(plan.vertical)
        near = headlines(plan, style, box.part(plan.vertical, 0, length, 0, 4), plan.vertical) + 1 if chance(0.4) else 0
        table(plan, style, box.part(plan.vertical, 0, min(length, 30) if listing else length, near, breadth),
              plan.vertical, listing)
    elif kind < 0.85:
        headlines(plan, replace(style, genre=Genre.MAGAZINE), box, plan.vertical)
    elif kind < 0.93:
        items.picture(plan, style, box)
    else:
        items.advertisement(plan, style, box)
    return plan


def _add_stray_marks(plan: PagePlan, style: PageStyle) -> None:
    """Text beyond the page's own margins: a library's stamp, a printer's slug, or a viewer's toolbar."""
    margin = random.uniform(3, 12)
    paper = plan.paper = plan.paper.inset(-margin)
    for _ in range(random.randint(1, 3)):
        x, y = random.uniform(paper.left, paper.right - 9), random.choice([paper.top + 0.5, paper.bottom - 2.5])
        set_lines(plan, Box(x, y, x + random.uniform(2, 9), y + 2), False, style.type(random.uniform(0.6, 1.8)),
                  Kind.OTHER, 1, 1)


def compose() -> PagePlan:
    style = random_style()
    if chance(0.065):
        plan = receipt(style)
    elif chance(0.15):
        plan = _single_item(style)
    elif chance(0.45 if style.genre is Genre.NEWSPAPER else 0.1):
        plan = _clipping(style)
    else:
        plan = _pages(style, spread=chance({Genre.BOOK: 0.45, Genre.MAGAZINE: 0.2}.get(style.genre, 0.04)))
    if chance(0.1):
        left, top, right, bottom = plan.paper
        y = random.choice([top + 0.7, bottom - 0.7])
        plan.rule(Box(left, y, right, y), RuleStyle.BORDER)
    if chance(0.08):
        _add_stray_marks(plan, style)
    plan.blocks = [block for block in plan.blocks if block.lines or block.area]
    return plan
