"""The plans of composed pages, and the order model's features."""

import json

import numpy as np

from recipes.sources import RESOURCES
from recipes.synth.pages import order_features
from recipes.synth.pages.layout import compose
from recipes.synth.pages.order_data import crosses_any, random_order_sample
from recipes.synth.pages.plan import Kind


def features_of(fixture):
    facts = order_features.BlockFacts(*(np.array(fixture[key], np.float32) for key in ("boxes", "values", "kinds")),
                                      np.array(fixture["boxes"])[:, 1] > 40, vertical=True, latin=False)
    pairs = order_features.neighbour_pairs(facts)

    def crosses(starts, ends):
        return (starts[:, 1] < 20) != (ends[:, 1] < 20)
    return (order_features.block_features(facts, crosses),
            order_features.pair_features(facts, pairs, crosses, pairs[:, 0] - pairs[:, 1]))


def test_the_features_are_those_that_the_program_computes():
    """tests/core/test_order.cpp holds the program to the same file."""
    fixture = json.loads((RESOURCES.parent / "tests/fixtures/order-features.json").read_text())
    blocks, pairs = features_of(fixture)
    assert (blocks.shape[1], *pairs.shape) == (order_features.BLOCK_FEATURES, fixture["pairs"],
                                               order_features.PAIR_FEATURES)
    np.testing.assert_allclose(blocks, fixture["node features"], atol=1e-3)
    np.testing.assert_allclose(pairs[:len(fixture["first pair features"])], fixture["first pair features"], atol=1e-3)


def test_a_segment_crosses_only_the_rules_in_its_way():
    starts, ends = np.array([[5, 0], [5, 0], [20, 0]], np.float32), np.array([[5, 9], [5, 3], [20, 9]], np.float32)
    assert crosses_any(np.array([[0, 4, 10, 4]], np.float32), starts, ends).tolist() == [True, False, False]


def test_plans_hold_every_kind_and_their_body_text_does_not_collide():
    plans = [compose() for _ in range(60)]
    assert {block.kind for plan in plans for block in plan.blocks} == set(Kind) - {Kind.RUBY}
    for plan in plans:
        lines = np.array([line.box.inset(0.1) for block in plan.blocks if block.kind is Kind.BODY
                          for line in block.lines]).reshape(-1, 4)
        overlaps = (lines[:, None, :2] < lines[None, :, 2:]).all(2)
        assert (overlaps & overlaps.T).sum() == len(lines)


def test_a_block_is_followed_by_one_block_of_its_article_at_most():
    for sample in (random_order_sample() for _ in range(30)):
        follows, same, later = sample.relations.T
        links = sample.pairs[follows == 1]
        assert len(set(links[:, 0])) == len(set(links[:, 1])) == len(links)
        assert (same[follows == 1] == 1).all() and (later[follows == 1] == 1).all()
