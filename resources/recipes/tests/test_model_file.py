import struct
import zlib

import numpy as np
import pytest

from recipes.binary_file import read_with_header, write_with_header
from recipes.models.model_file import MAGIC, SHIPPED, SHIPPED_HANDS, Kind, Layer, Model, read_model, write_model

READER_AND_FINDER = ["finder", "trunk", "spotters.0", "spotters.1", "shape", "labelling"]
LAYER = Layer(Kind.HEAD, (0, 0), np.array([3, -4], np.int8).reshape(1, 1, 1, 2), (1, 0, 0, 1, 1), np.float32([0.5]),
              np.float32([-2]), "a.0", np.float32([1, 2, 4]))
# Kind, operands, sizes and geometry; weights; scales; biases; the name and the steps, counted together.
LAYER_BYTES = (struct.pack("<B11H", 1, 0, 0, 2, 1, 1, 1, 1, 0, 0, 1, 1) + struct.pack("<I2b", 2, 3, -4)
               + struct.pack("<If", 1, 0.5) + struct.pack("<If", 1, -2)
               + struct.pack("<II3s3f", 19, 3, b"a.0", 1, 2, 4))


def counted(text):
    return struct.pack("<I", len(text.encode())) + text.encode()


def one_layer():
    return struct.pack("<I", 1) + LAYER_BYTES


def assert_same(model, other):
    assert model.labels == other.labels
    assert list(model.parts) == list(other.parts)
    for name, layers in model.parts.items():
        np.testing.assert_equal([vars(layer) for layer in layers], [vars(layer) for layer in other.parts[name]])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "test.mnet"


def test_version_3_is_written_as_documented(path):
    write_model(Model("あA", {"表": [LAYER], "finder": [LAYER]}), path)
    payload = counted("あA") + struct.pack("<I", 2) + counted("表") + one_layer() + counted("finder") + one_layer()
    header = b"MIDANETS" + struct.pack("<IQ", 3, len(payload))
    assert path.read_bytes() == header + struct.pack("<I", zlib.crc32(header + payload)) + payload


def test_parts_of_any_name_and_order_round_trip(path):
    floats = Layer(Kind.CONVOLUTION, (0, 0), np.random.rand(4, 3, 1, 2).astype(np.float32), (2, 1, 0, 4, 1),
                   biases=np.float32([1, 2, 3, 4]), name="b")
    total = Layer(Kind.SUM, (0, 1), np.zeros((0, 1, 1, 4), np.float32))
    model = Model("𠮷x", {"forms": [LAYER], "表.1": [floats, total], "finder": [LAYER, LAYER]})
    write_model(model, path)
    assert_same(read_model(path), model)


def test_version_2_names_its_parts_by_position(path):
    write_with_header(path, MAGIC, 2, counted("あ") + struct.pack("<I", 6) + 6 * one_layer())
    assert_same(read_model(path), Model("あ", {name: [LAYER] for name in READER_AND_FINDER}))


@pytest.mark.parametrize("file, others", [(SHIPPED, ["numerals", "body", "pages"]), (SHIPPED_HANDS, [])])
def test_shipped_models_round_trip(path, file, others):
    model = read_model(file)
    assert set(model.parts) >= {*READER_AND_FINDER, *others}
    assert len(model.parts["labelling"][-1].weights) == len(model.labels) + 1
    write_model(model, path)
    assert read_with_header(path, MAGIC)[0] == 3
    assert_same(read_model(path), model)


@pytest.mark.parametrize("version", [1, 4])
def test_other_versions_are_refused(path, version):
    write_with_header(path, MAGIC, version, counted("") + struct.pack("<I", 0))
    with pytest.raises(ValueError, match=f"version {version}"):
        read_model(path)


def test_a_repeated_name_is_refused(path):
    write_with_header(path, MAGIC, 3, counted("") + struct.pack("<I", 2) + 2 * (counted("body") + one_layer()))
    with pytest.raises(ValueError, match="two parts"):
        read_model(path)


@pytest.mark.parametrize("damage, message", [(lambda data: data[:-1], "damaged"), (lambda data: data[:10], "not a"),
                                             (lambda data: data[:-1] + b"!", "damaged"),
                                             (lambda data: b"MIDALANG" + data[8:], "not a")])
def test_damaged_and_foreign_files_are_refused(path, damage, message):
    write_model(Model("a", {"body": [LAYER]}), path)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(ValueError, match=f"is {message}"):
        read_model(path)
