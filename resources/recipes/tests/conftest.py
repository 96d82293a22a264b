"""Replaces the recipes' large downloads with small stand-ins, so that the tests need few fonts and no network."""

import csv
from functools import cache

import cv2
import numpy as np
import pytest
import torch

from recipes.language import charset, corpus, mozc
from recipes.sources import FONT_TABLE
from recipes.synth import fonts
from recipes.synth.forms import canvas
from recipes.synth.hands import digit_shapes, hand_lines, hand_shapes, hand_text, numeral_writing, stroke_orders
from recipes.synth.pages import pictures, sized_font
from recipes.train.loop import seed_single_threaded


def font_rows():
    with open(FONT_TABLE, encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def restart(seed):
    """Seeds the generators, and empties the pools and caches whose contents depend on earlier draws."""
    seed_single_threaded(str(seed))
    pictures._pictures.clear()
    sized_font._long_lines.clear()
    for cached in (hand_shapes._skeleton_in, canvas._glyph_cell, corpus.class_sampler, hand_text.hand_class_sampler):
        cached.cache_clear()


def _write_small_font_table(path):
    """One row for each script and style of the real table, all served by five font files."""
    lines = ["package\tfile\tscript\tstyle\tshare"]
    for script, style in sorted({(row["script"], row["style"]) for row in font_rows()}):
        file = {"mincho": "ipaexm.ttf", "serif": "ipaexm.ttf", "gothic": "ipaexg.ttf"}.get(style)
        file = {"signs": "Symbola_hint.ttf", "hentaigana": "HanaMinA.ttf"}.get(script, file)
        file = "Symbola_hint.ttf" if "math" in style.split() else file
        lines.append(f"debian\t{file or 'NotoSansCJK-Regular.ttc'}\t{script}\t{style}\t1")
    path.write_text("\n".join(lines), "utf-8")
    return path


@cache
def _drawn_digits():
    return [cv2.putText(np.zeros((28, 28), np.uint8), str(digit), (5, 23), cv2.FONT_HERSHEY_SIMPLEX, 0.9, 255, 2)[None]
            for digit in range(10)]


@cache
def _few_stroke_orders():
    return {label: [stroke_orders._kanjivg(label)] for label in charset.HIRAGANA + "一二三人山川日月年町東京語議"}


def _adapt_to_old_torch(patch):
    """Debian 12's PyTorch lacks two arguments, neither of which changes a result."""
    adam = torch.optim.AdamW
    patch.setattr(torch.optim, "AdamW", lambda *arguments, fused, **options: adam(*arguments, **options))
    patch.setattr(torch, "is_autocast_enabled", lambda device=None: bool(device) and torch.is_autocast_cpu_enabled())


@pytest.fixture(scope="session", autouse=True)
def small_inputs(tmp_path_factory):
    mozc_text = mozc.Model.text
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fonts, "FONT_TABLE", _write_small_font_table(tmp_path_factory.mktemp("fonts") / "fonts.tsv"))
        patch.setattr(mozc.Model, "text", lambda self, passages, words_each, seed:
                      mozc_text(self, min(passages, 500), words_each, seed))
        for module in (digit_shapes, numeral_writing):
            patch.setattr(module, "mnist_digits", _drawn_digits)
        for module in (hand_lines, hand_shapes, hand_text):
            patch.setattr(module, "stroke_orders", _few_stroke_orders)
        if torch.__version__ < (2, 4):
            _adapt_to_old_torch(patch)
        yield


@pytest.fixture(autouse=True)
def seeded():
    restart(0)
