"""A page for a notebook: its scan with the blocks and doubts drawn on it, beside its text."""

from __future__ import annotations

from base64 import b64encode
from html import escape
from typing import TYPE_CHECKING

from ._parts import Box

if TYPE_CHECKING:
    from ._document import Page

_DOUBTFUL_BELOW = 0.9
_COLOURS = {"heading": "#c2185b", "paragraph": "#1565c0", "table": "#2e7d32"}


def page_html(page: Page, jpeg: bytes) -> str:
    shapes = [_rectangle(block.box, _COLOURS.get(block.kind, "#757575"), 0, f"{block.kind}: {block.text}")
              for block in page.blocks]
    shapes += [_rectangle(character.box, "#ef6c00", 0.25, f"{character.text} {character.confidence:.0%}")
               for character in page.characters if character.confidence < _DOUBTFUL_BELOW]
    shapes += [_rectangle(box, "#d32f2f", 0.25, "unread") for box in page.unread]
    return (f'<div style="display:flex;gap:1em;align-items:flex-start">'
            f'<svg viewBox="0 0 {page.width} {page.height}" style="flex:0 1 60%;max-width:{page.width}px">'
            f'<image width="{page.width}" height="{page.height}" preserveAspectRatio="none" '
            f'href="data:image/jpeg;base64,{b64encode(jpeg).decode()}"/>{"".join(shapes)}</svg>'
            f'<pre style="flex:1;white-space:pre-wrap;max-height:50em;overflow:auto">{escape(page.text)}</pre></div>')


def _rectangle(box: Box, colour: str, opacity: float, tip: str) -> str:
    return (f'<rect x="{box.x}" y="{box.y}" width="{box.width}" height="{box.height}" stroke="{colour}" '
            f'fill="{colour}" fill-opacity="{opacity}" vector-effect="non-scaling-stroke">'
            f"<title>{escape(tip)}</title></rect>")
