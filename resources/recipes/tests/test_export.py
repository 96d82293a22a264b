import numpy as np
import pytest
import torch
from torch.nn import functional

from recipes.export import networks, quantise
from recipes.export.tracing import float_layers
from recipes.models.finder import Finder
from recipes.models.model_file import SHIPPED, Kind, read_model
from recipes.models.quantised import INPUT_STEP, MAX_WEIGHT, dequantise, pack_filters, pack_planes
from recipes.synth.lines.finder_data import random_finder_sample
from recipes.train.tasks import TASKS
from recipes.train.warm_start import load_weights


def run_layers(layers, planes):
    """Runs stored layers as the program does: if they are quantised, with bytes between them."""
    quantised = layers[0].scales.size > 0

    def stored(values):
        return values.round().clamp(0, 255) if quantised else values.relu()

    values = [stored(pack_planes(planes) / INPUT_STEP) if quantised else planes]
    for layer in layers:
        first, second = (values[operand] for operand in layer.operands)
        if layer.kind >= Kind.SUM:
            values.append(stored(first + functional.interpolate(second, first.shape[2:])))
            continue
        sums = functional.conv2d(first, torch.tensor(layer.weights).float().permute(0, 3, 1, 2), None,
                                 layer.geometry[0], layer.geometry[1:3], layer.geometry[3:])
        scales = torch.tensor(layer.scales)[:, None, None] if quantised else 1
        result = sums * scales + torch.tensor(layer.biases)[:, None, None]
        values.append(result if layer.kind == Kind.HEAD else stored(result))
    return values[-1]


def relative_error(actual, expected):
    return float((actual - expected).norm() / expected.norm())


def finder_batch():
    return torch.tensor(np.stack([random_finder_sample((64, 256)).planes for _ in range(16)])).float()


@pytest.fixture
def finder():
    """With the shipped weights, moved off their grid so that rounding them is not trivial."""
    network = Finder().eval().requires_grad_(False)
    shipped = dequantise(network, read_model(SHIPPED).parts["finder"])
    load_weights(network, {name: (weights * (1 + 0.1 * torch.randn_like(weights)), biases)
                           for name, (weights, biases) in shipped.items()}, lambda: network(finder_batch()))
    return network


def test_packed_filters_equal_the_strided_convolution():
    planes, weights = torch.randn(2, 2, 12, 16), torch.randn(5, 2, 5, 5)
    torch.testing.assert_close(functional.conv2d(pack_planes(planes), pack_filters(weights), padding=1),
                               functional.conv2d(planes, weights, stride=2, padding=2), atol=1e-4, rtol=0)


def test_float_layers_compute_what_the_network_does(finder):
    planes = finder_batch()
    assert relative_error(run_layers(float_layers(finder), planes), finder(planes)) < 1e-4


def test_the_quantisation_error_is_small_on_new_images(finder):
    layers, planes = quantise.quantise(finder, [finder_batch(), finder_batch()], None), finder_batch()
    assert relative_error(run_layers(layers, planes), finder(planes)) < 0.05
    for layer in (layer for layer in layers if layer.kind < Kind.SUM):
        assert layer.weights.dtype == np.int8 and np.abs(layer.weights).max() <= MAX_WEIGHT
    for name, (weights, _) in dequantise(finder, layers).items():
        assert relative_error(weights, finder.get_submodule(name).fused()[0]) < 0.1


def test_export_replaces_only_the_parts_with_a_checkpoint(finder, tmp_path):
    torch.save({"average": finder.state_dict()}, tmp_path / "finder.pt")
    networks.export(tmp_path, tmp_path, keep_floats=True)
    assert [path.name for path in tmp_path.glob("*.mnet")] == [SHIPPED.name]
    shipped, written = read_model(SHIPPED), read_model(tmp_path / SHIPPED.name)
    assert written.labels == shipped.labels
    assert [name for name, layers in shipped.parts.items()
            if not np.array_equal(layers[0].weights, written.parts[name][0].weights)] == ["finder"]
    planes = finder_batch()
    assert relative_error(run_layers(written.parts["finder"], planes), finder(planes)) < 1e-4


def test_the_parts_of_a_reader_agree_on_their_quantisation_steps(monkeypatch):
    monkeypatch.setattr(networks, "CALIBRATION_BATCHES", 1)
    monkeypatch.setattr(quantise, "_round_gptq", lambda weights, patches: weights.round())
    parts = networks.export_parts(TASKS["hand-reader"](), keep_floats=False)

    def steps(part, index):
        layer = parts[part][index]
        return np.split(layer.steps, [layer.weights.shape[3]])

    features, context = steps("trunk", -2)[1], steps("spotters.0", -1)[0]
    assert np.array_equal(steps("shape", 0)[0], features)
    for spotter in ("spotters.0", "spotters.1"):
        assert np.array_equal(steps(spotter, 0)[0], np.tile(features, 10))
        assert np.array_equal(steps(spotter, -1)[0], context)
    assert np.array_equal(steps("labelling", 0)[0], np.concatenate([np.tile(steps("shape", -1)[1], 9), context]))
