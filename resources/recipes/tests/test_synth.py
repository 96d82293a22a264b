"""The generators are deterministic, and their ground truth agrees with their images."""

import hashlib
from functools import partial

import numpy as np
import pytest

from recipes.language import charset, latin
from recipes.synth.forms import layout as form_layout
from recipes.synth.forms.form_data import IN_FIELD, IN_LABEL, NO_LABEL, NO_SIDE, SIDE, random_form_sample
from recipes.synth.hands.hand_data import random_hand_finder_sample, random_hand_strip
from recipes.synth.hands.hand_lines import random_writer, write_line
from recipes.synth.hands.numeral_data import random_numeral_sample
from recipes.synth.latin import latin_data
from recipes.synth.latin.typeset import Genre, set_line
from recipes.synth.lines.body_data import random_body_sample
from recipes.synth.lines.finder_data import random_finder_sample
from recipes.synth.lines.glyphs import TextStyle
from recipes.synth.lines.reader_data import IGNORED, NOMINAL_EM, STRIDE, random_strip, strip_targets
from recipes.synth.lines.typeset import LINE_HEIGHT, CharacterBox, Line, render_line
from recipes.synth.pages import layout as page_layout
from recipes.synth.pages import page_data
from recipes.synth.pages.order_data import random_order_sample
from recipes.synth.pages.plan import Kind
from recipes.tests.conftest import restart

GENERATORS = {
    "horizontal strip": partial(random_strip, False),
    "vertical strip": partial(random_strip, True),
    "finder": partial(random_finder_sample, (128, 128)),
    "body": random_body_sample,
    "page": page_data.random_page,
    "order": random_order_sample,
    "latin strip": latin_data.random_latin_strip,
    "form": random_form_sample,
    "numerals": random_numeral_sample,
    "hand strip": partial(random_hand_strip, False),
    "hand finder": partial(random_hand_finder_sample, (64, 256)),
}


def contrast(image, mask):
    """The mean gradient on the mask over that off it, which is high where the mask covers text of any colour."""
    gradient = np.hypot(*np.gradient(image.astype(np.float32)))
    return gradient[mask].mean() / (gradient[~mask].mean() + 1e-6)


def to_pixels(cells, stride=4):
    return cells.repeat(stride, 0).repeat(stride, 1)


@pytest.mark.parametrize("name", GENERATORS)
def test_a_seed_fixes_the_samples(name):
    def digest(seed):
        restart(seed)
        arrays = [np.asarray(value) for _ in range(3) for value in vars(GENERATORS[name]()).values()]
        assert all(np.isfinite(array).all() for array in arrays)
        return hashlib.sha256(b"".join(array.tobytes() for array in arrays)).digest()

    assert digest(1) == digest(1) != digest(2)


@pytest.mark.parametrize("vertical", [False, True])
@pytest.mark.parametrize("render", [lambda text, vertical: render_line(text, TextStyle(vertical, latin=False)),
                                    lambda text, vertical: write_line(text, random_writer(), vertical)],
                         ids=["printed", "handwritten"])
def test_character_boxes_hold_the_ink_of_a_line(render, vertical):
    for _ in range(10):
        line = render("東京 山川町", vertical)
        assert "".join(" " * box.after_space + box.label for box in line.characters) == "東京 山川町"
        profile, covered = line.ink.sum(0), np.zeros(line.ink.shape[1], bool)
        for box in line.characters:
            columns = slice(max(0, round(box.start)), round(box.end) + 1)
            assert profile[columns].any()
            covered[columns] = True
        assert profile[covered].sum() > 0.95 * profile.sum()
        centres = [box.start + box.end for box in line.characters]
        assert centres == sorted(centres)


def test_strip_targets_give_each_character_at_its_centre():
    boxes = [CharacterBox(label, start, start + 64, LINE_HEIGHT / 2, 64, False)
             for label, start in (("い", 10), ("あ", 90), ("い", 220))]
    transform = np.array([[1, 0, 0], [0, 1, 40 - LINE_HEIGHT / 2]])
    classes, geometry = strip_targets(Line(np.zeros((1, 1)), boxes, False), transform, 1, 128, "あい")
    columns = np.flatnonzero(classes > 0)
    centres = (columns + 0.5 + geometry[0, columns]) * STRIDE
    assert set(zip(classes[columns], centres.round(3))) == {(2, 21), (1, 61)}
    assert np.exp(geometry[1, columns]) * NOMINAL_EM == pytest.approx(32)
    # The strip's end cuts the last character.
    assert (classes[-4:] == IGNORED).all()


@pytest.mark.parametrize("vertical", [False, True])
@pytest.mark.parametrize("generate", [random_strip, random_hand_strip])
def test_strips_have_ink_where_they_have_characters(generate, vertical):
    ratios = []
    for strip in (generate(vertical) for _ in range(40)):
        image = strip.planes[0].T if vertical else strip.planes[0]
        assert image.shape == (40, 320)
        inside = strip.geometry[6] > 0
        if 0.2 < inside.mean() < 0.8:
            ratios.append(contrast(image, np.tile(inside.repeat(STRIDE), (40, 1))))
    assert len(ratios) > 5 and np.median(ratios) > 1.5


@pytest.mark.parametrize("shape, direction", [((64, 256), 0), ((256, 64), 1)])
@pytest.mark.parametrize("generate", [random_finder_sample, random_hand_finder_sample])
def test_finder_targets_lie_on_the_text(generate, shape, direction):
    samples = [sample for sample in (generate(shape) for _ in range(25)) if sample.targets[:2].any()]
    assert np.median([contrast(s.planes[0], to_pixels(s.targets[:2].any(0))) for s in samples]) > 1.5
    assert np.mean([sample.targets[direction].any() for sample in samples]) > 0.7


def test_body_masks_lie_on_the_letters():
    samples = [sample for sample in (random_body_sample() for _ in range(40)) if sample.body.any()]
    assert np.median([abs(np.corrcoef(s.planes[0].ravel(), s.body.ravel())[0, 1]) for s in samples]) > 0.4


def test_numeral_targets_lie_on_the_ink_and_span_their_character():
    samples = [sample for sample in (random_numeral_sample() for _ in range(30)) if sample.ink.any()]
    assert np.median([abs(np.corrcoef(s.picture.ravel(), s.ink.ravel())[0, 1]) for s in samples]) > 0.6
    for sample in samples:
        labelled = sample.classes >= 0
        assert (sample.ink > 127)[to_pixels(labelled, 2)].sum() > 0.85 * (sample.ink > 127).sum()
        left, right = sample.extents[labelled].T
        assert (left < 0.1).all() and (right > -0.1).all()


def test_a_latin_line_has_a_label_for_each_letter_that_it_shows():
    line = set_line(f"office 12m{charset.RAISED}2{charset.LEVEL} Москва", Genre.MODERN, heading=False)
    assert "".join(" " * box.after_space + box.label for box in line.characters).lower() == "office 12m2 mocквa"


def test_a_latin_letter_is_marked_where_it_was_drawn():
    line = set_line("Worn type", Genre.MODERN, heading=False)
    transform = np.array([[0.75, 0, 20], [0, 0.75, latin_data.ACROSS - 0.75 * LINE_HEIGHT / 2]])
    classes, geometry = latin_data._targets(line, transform, 1, latin_data.ALONG)
    centred = np.flatnonzero(geometry[latin_data.CENTRE] > 0)
    marked = {(latin.LABELS[classes[i] - 1], round((i + 0.5 + geometry[0, i]) * latin_data.STRIDE, 1)) for i in centred}
    drawn = [(box.label, (0.75 * (box.start + box.end) / 2 + 20) / 2) for box in line.characters]
    assert all(any(label == seen and abs(x - at) < 0.1 for seen, at in marked) for label, x in drawn)


def test_annotated_body_lines_hold_ink():
    deviations = []
    for canvas in (page_data._painted(page_layout.compose(), 14) for _ in range(10)):
        for line in (line for line in canvas.lines if line.kind == Kind.BODY):
            top, bottom, start, end = (max(0, round(edge)) for edge in (
                line.middle - line.em / 4, line.middle + line.em / 4, line.start, line.end))
            area = (canvas.grey.T if line.vertical else canvas.grey)[top:bottom, start:end]
            deviations += [area.std()] if area.size > 200 else []
    assert len(deviations) > 100 and min(deviations) > 0.03


def test_page_targets_lie_on_the_text_and_turn_with_the_page():
    pages = [page for page in (page_data.random_page() for _ in range(10)) if page.targets[:2].any()]
    assert np.median([contrast(page.grey, to_pixels(page.targets[:2].any(0))) for page in pages]) > 1.8
    turned = page_data._rotate_90(pages[0])
    assert np.array_equal(turned.grey, np.rot90(pages[0].grey))
    assert np.array_equal(turned.targets[page_data.ON_VERTICAL], np.rot90(pages[0].targets[page_data.ON_HORIZONTAL]))


def test_form_labels_hold_ink():
    areas = [canvas._area(box) for canvas in (form_layout.compose((256, 704), 10) for _ in range(8))
             for box in canvas.labels]
    deviations = [area.std() for area in areas if area.size > 100]
    assert len(deviations) > 30 and min(deviations) > 0.03


def test_a_forms_links_lead_to_labels_near_their_fields():
    gaps = []
    for sample in (random_form_sample() for _ in range(12)):
        linked = (sample.links >= 0) & (sample.links != NO_LABEL)
        fields, labels = sample.fields[linked], sample.labels[sample.links[linked]]
        assert (labels[:, 2] > 0).all()
        gaps += np.maximum(labels[:, :2] - fields[:, 2:], fields[:, :2] - labels[:, 2:]).max(1).tolist()
    assert len(gaps) > 50 and np.median(gaps) < 20


def test_form_targets_mark_printed_labels_and_mostly_blank_fields():
    samples = [sample for sample in (random_form_sample() for _ in range(12)) if sample.targets[IN_LABEL].any()]
    for sample in samples:
        assert np.array_equal(sample.targets[SIDE] != NO_SIDE, sample.targets[IN_FIELD] == 1)
    assert np.median([contrast(s.grey, to_pixels(s.targets[IN_LABEL] > 0)) for s in samples]) > 2
    assert np.median([contrast(s.grey, to_pixels(s.targets[IN_FIELD] > 0)) for s in samples]) < 1
