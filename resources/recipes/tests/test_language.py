import math
import re
import struct
import subprocess
import sys
import unicodedata

import numpy as np
import pytest

from recipes.binary_file import read_with_header
from recipes.language import charset, corpus, hentaigana, lexicon, ngram_model, word_lists
from recipes.models.model_file import SHIPPED, read_model
from recipes.sources import RESOURCES


def probabilities(text):
    """By context and next character."""
    return {"".join(chr(entry >> shift & 0xFFFF) for shift in (48, 32, 16)).lstrip("\0"):
            math.exp(-(entry & 0xFFFF) / ngram_model.UNITS_PER_NAT)
            for entry in ngram_model.ngram_entries(text).tolist()}


def test_the_shipped_reader_has_the_labels_of_the_recipe():
    assert read_model(SHIPPED).labels == charset.network_labels()


def test_the_dictionary_recipe_gets_its_characters_from_the_command_line():
    printed = subprocess.check_output([sys.executable, "-Bm", "recipes.language.charset", "kana"], cwd=RESOURCES)
    assert set(charset.HIRAGANA + charset.ASCII) <= set(printed.decode())
    assert not any(map(charset.is_kanji, printed.decode()))


def test_generated_text_has_only_characters_that_the_reader_knows():
    texts = [text for old in (False, True) for _ in range(100)
             for text in (corpus.japanese_text(20, 0.2, old), corpus.japanese_prose(20, old), corpus.latin_text(20))]
    assert set(corpus.without_shifts("".join(texts))) <= set(charset.network_labels() + " ")


def test_the_class_sampler_favours_misread_classes():
    sampler = corpus.ClassSampler("あい")
    sampler.reweight({"あ": 0, "い": 0.5})
    assert sampler.draw(2000).count("い") / 2000 == pytest.approx(0.58 / 0.66, abs=0.03)


def test_each_context_of_the_ngram_model_sums_to_one():
    model = probabilities("東京都\n東京駅\n東北\n京都府\n" * 20)
    totals = {}
    for ngram, probability in model.items():
        totals[ngram[:-1]] = totals.get(ngram[:-1], 0) + probability
    assert {"", "東", "東京"} <= set(totals)
    assert list(totals.values()) == pytest.approx([1] * len(totals), abs=0.002)
    assert model["東京"] / model["東北"] == pytest.approx(2, abs=0.1)


def test_the_ngram_model_folds_digits_and_old_kanji():
    assert probabilities("國會19\n" * 5) == probabilities("国会00\n" * 5)


def test_the_language_model_file_has_sorted_entries(tmp_path):
    ngram_model.build(tmp_path / "small.mlang", 0.0005)
    version, payload = read_with_header(tmp_path / "small.mlang", b"MIDALANG")
    keys = np.frombuffer(payload, "<u8", struct.unpack_from("<I", payload)[0], 4) >> np.uint64(16)
    assert version == 2 and len(keys) > 10000
    assert (keys[1:] > keys[:-1]).all()


def test_the_shipped_word_lists_are_reproduced(tmp_path):
    word_lists.write_lists(tmp_path)
    for name in ("names.txt", "places.txt"):
        assert (tmp_path / name).read_bytes() == (RESOURCES / "forms" / name).read_bytes()


def test_the_lexicon_has_a_cost_for_each_language_before_each_word():
    lines = lexicon.entries([{"the": math.exp(-3)}, {"thé": math.exp(-10), "the": math.exp(-9)}, {"an": math.exp(-5)}])
    assert lines == b"\xff\xff\x34an\n" + b"\x2c\x44\xffthe\n" + b"\xff\x48\xff" + "thé\n".encode()


def test_hentaigana_are_listed_under_the_kana_that_they_stand_for():
    for kana, forms in hentaigana.variants().items():
        sound = unicodedata.name(kana).split()[-1]
        assert forms
        assert all(sound in re.split("[ -]", unicodedata.name(form)) or form == "\U0001b001" for form in forms)
