"""Training graphs for the title model: composed first pages, with the faults of detection and reading."""

import random
import string

import numpy as np

from recipes.synth.pages.graph_sample import GraphSample
from recipes.synth.sampling import chance
from recipes.synth.titles.first_pages import compose
from recipes.synth.titles.sheet import Field, Row
from recipes.synth.titles.title_features import row_graph


def _misread(text: str, rate: float) -> str:
    return "".join(random.choice([*string.ascii_letters, *"1.,' ", ""]) if chance(rate) else c for c in text).strip()


def _stray(width: float, height: float) -> Row:
    """Part of a logo or a figure."""
    text = "".join(random.choices(string.ascii_letters + "0123口一", k=random.randint(1, 6)))
    size = random.uniform(0.6, 4)
    return Row(text, random.uniform(0, width - 5), height * random.random() ** 2, 0.6 * size * len(text), size,
               Field.OTHER)


def random_title_sample() -> GraphSample:
    sheet, rate, jitter = compose(), random.choice([0, 0, 0.01, 0.04]), random.uniform(0.02, 0.08)
    rows = [row for row in sheet.rows if chance(0.985)]
    rows += [_stray(sheet.width, sheet.height) for _ in range(random.choice([0, 0, 1, 3]))]
    if len(rows) < 2:
        return random_title_sample()
    rows.sort(key=lambda row: (round(row.top + row.size / 2, 1), row.left))
    boxes = np.array([(row.left, row.top, row.left + row.length, row.top + row.size) for row in rows], np.float32)
    boxes[:, 3] += (boxes[:, 3] - boxes[:, 1]) * np.random.normal(0, jitter, len(rows))
    # A scan has other margins than its page.
    margins = np.random.uniform(-2, 6, 4) * chance(0.4)
    boxes += np.tile(margins[:2], 2) + np.random.normal(0, 0.04, boxes.shape)
    nodes, pairs, between = row_graph([_misread(row.text, rate) or "1" for row in rows], boxes,
                                      (sheet.width + margins[0] + margins[2], sheet.height + margins[1] + margins[3]))
    fields = np.array([row.field for row in rows], np.int64)
    same = (fields[pairs[:, 0]] == fields[pairs[:, 1]]) & (fields[pairs[:, 0]] != Field.OTHER)
    return GraphSample(nodes, pairs, between, fields, same[:, None].astype(np.float32))
