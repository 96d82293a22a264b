"""The table model's features and training data."""

import json

import numpy as np

from recipes.sources import RESOURCES
from recipes.synth.pages import table_features
from recipes.synth.pages.graph_sample import UNKNOWN
from recipes.synth.pages.table_data import random_table_sample


def features_of(fixture):
    upright, level = np.zeros((160, 100), bool), np.zeros((100, 160), bool)
    upright[70, :60] = level[45, 30:] = True
    facts = table_features.TableFacts(*(np.array(fixture[key], np.float32) for key in ("boxes", "values")),
                                      (upright, level), vertical=False, latin=True)
    pairs = table_features.entry_pairs(facts)
    return table_features.entry_features(facts), table_features.entry_pair_features(facts, pairs)


def test_the_features_are_those_that_the_program_computes():
    """tests/core/test_table_grid.cpp holds the program to the same file."""
    fixture = json.loads((RESOURCES.parent / "tests/fixtures/table-features.json").read_text())
    entries, pairs = features_of(fixture)
    assert (entries.shape[1], *pairs.shape) == (table_features.ENTRY_FEATURES, fixture["pairs"],
                                                table_features.ENTRY_PAIR_FEATURES)
    np.testing.assert_allclose(entries, fixture["node features"], atol=1e-3)
    np.testing.assert_allclose(pairs[:len(fixture["first pair features"])], fixture["first pair features"], atol=1e-3)


def test_only_entries_in_cells_are_related_and_a_cell_is_a_row_and_a_column():
    samples = [random_table_sample() for _ in range(40)]
    for sample in samples:
        cell, row, column = sample.relations.T
        known = sample.kinds[sample.pairs].all(1)
        assert ((cell == UNKNOWN) == ~known).all() and (cell[known] == row[known] * column[known]).all()
        assert set(sample.pairs[:, 0]) == set(range(len(sample.nodes)))
    assert 0.005 < np.concatenate([sample.kinds == 0 for sample in samples]).mean() < 0.3
    assert 0.02 < np.concatenate([sample.relations[:, 0] == 1 for sample in samples]).mean() < 0.3
