"""The title model's features."""

import json

import numpy as np

from recipes.sources import RESOURCES
from recipes.synth.titles.title_features import row_graph


def test_the_features_are_those_that_the_program_computes():
    """tests/core/test_pages.cpp holds the program to the same file."""
    fixture = json.loads((RESOURCES.parent / "tests/fixtures/title-features.json").read_text("utf-8"))
    rows, pairs, between = row_graph(fixture["texts"], np.array(fixture["boxes"], np.float32), (50, 70))
    assert len(pairs) == fixture["pairs"]
    np.testing.assert_allclose(rows, fixture["node features"], atol=1e-3)
    np.testing.assert_allclose(between[:len(fixture["first pair features"])], fixture["first pair features"], atol=1e-3)
