import time
from dataclasses import replace

import numpy as np
import pytest
import torch
from torch import nn
from torch.nn import functional

from recipes.export.tracing import float_layers
from recipes.models.layers import Convolution, Residual, head
from recipes.models.model_file import Kind, read_model
from recipes.models.quantised import dequantise
from recipes.models.winograd import small_convolution
from recipes.train import warm_start
from recipes.train.loop import train
from recipes.train.replay import ReplayBuffer
from recipes.train.tasks import TASKS
from recipes.train.workers import WorkerBuffer


@pytest.mark.parametrize("name", TASKS)
def test_a_warm_start_gives_the_shipped_layers(name, monkeypatch):
    monkeypatch.setattr(warm_start, "BATCH_SCALE", 1)
    task = TASKS[name]()
    model = read_model(task.model_file)
    warm_start.warm_start(model, task)
    for part_name, part in task.parts.items():
        shipped, layers = model.parts[part_name], float_layers(part)
        assert [(layer.kind, layer.operands, layer.name) for layer in layers] == \
               [(layer.kind, layer.operands, layer.name) for layer in shipped]
        expected = dequantise(part, shipped)
        if part_name == "labelling":
            expected["classes"] = warm_start.remap_classes(expected["classes"], model.labels, task.network.labels)
        for layer in (layer for layer in layers if layer.kind < Kind.SUM):
            weights, biases = expected[layer.name]
            np.testing.assert_allclose(layer.weights, weights.permute(0, 2, 3, 1), rtol=1e-3, atol=1e-5)
            np.testing.assert_allclose(layer.biases, biases, rtol=1e-3, atol=1e-3)


@pytest.mark.parametrize("name, loss, limit", [("reader", "class", 1.5), ("finder", "line", 0.3)])
def test_the_shipped_weights_fit_the_generated_labels(name, loss, limit, monkeypatch):
    """Untrained, these losses are about 9 and 3."""
    monkeypatch.setattr(warm_start, "BATCH_SCALE", 1)
    task, losses = TASKS[name](), {}
    task.network.eval()
    warm_start.warm_start(read_model(task.model_file), replace(task, losses=lambda n: losses.update(task.losses(n))))
    assert losses[loss] < limit


def test_classes_keep_their_weights_when_the_labels_change():
    layer = torch.tensor([10.0, 11, 12]).view(3, 1, 1, 1), torch.tensor([0.0, 1, 2])
    weights, biases = warm_start.remap_classes(layer, "ab", "bxa")
    assert weights.flatten().tolist() == [10, 12, 0, 11]
    assert biases.tolist() == [0, 2, warm_start.NEW_CLASS_BIAS, 1]


def test_a_wider_and_deeper_network_starts_near_the_old_one():
    old = nn.ModuleDict({"first": Convolution(1, 8, 3), "last": head(8, 2)}).eval()
    new = nn.ModuleDict({"first": Convolution(1, 12, 3), "added": Residual(Convolution(12, 12, 3)),
                         "last": head(12, 2)})
    images = torch.randn(4, 1, 16, 16)
    warm_start.load_weights(new, {name: layer.fused() for name, layer in old.items()},
                            lambda: nn.Sequential(*new.values())(images))
    expected, actual = (nn.Sequential(*network.values()).eval()(images) for network in (old, new))
    assert (actual - expected).norm() < 0.15 * expected.norm()


def test_training_lowers_the_loss_and_resumes_from_its_checkpoint(tmp_path):
    history, checkpoint = [], tmp_path / "toy.pt"

    def run(steps):
        network = nn.Sequential(Convolution(1, 8, 3), head(8, 1))

        def losses():
            images = torch.randn(4, 1, 8, 8)
            loss = functional.mse_loss(network(images).float(), images.abs())
            history.append(loss.item())
            return {"error": loss}
        train(network, losses, steps, checkpoint, 2)

    run(80)
    assert np.mean(history[-5:]) < 0.2 * history[0]
    run(83)
    assert len(history) == torch.load(checkpoint)["step"] == 83
    assert history[80] < 0.2 * history[0]


def test_the_replay_buffer_reuses_recent_samples():
    numbers = iter(range(1000))
    buffer = ReplayBuffer(lambda: next(numbers), fresh_share=0.25, capacity=12)
    assert buffer.batch(8) == list(range(8))
    for first in range(8, 40, 2):
        batch = buffer.batch(8)
        assert batch[:2] == [first, first + 1]
        assert len(set(batch[2:]) & set(range(first - 12, first))) == 6


def test_training_ends_when_its_time_is_up(tmp_path):
    network = nn.Sequential(Convolution(1, 8, 3), head(8, 1))
    train(network, lambda: {"error": network(torch.randn(2, 1, 8, 8)).float().square().mean()}, 1000,
          tmp_path / "toy.pt", 1, seconds=1e-9)
    assert torch.load(tmp_path / "toy.pt")["step"] == 1


def test_workers_give_whole_samples_of_their_own():
    def make():
        time.sleep(0.002)
        return np.full(500, np.random.random())

    buffer = WorkerBuffer(make, capacity=400, workers=2)
    batch = buffer.batch(8)
    buffer.close()
    assert all(len(set(sample)) == 1 for sample in batch) and len({sample[0] for sample in batch}) > 4
    with pytest.raises(RuntimeError):
        buffer.batch(1)


@pytest.mark.parametrize("padding", [0, 1])
def test_winograd_convolution_equals_the_direct_one(padding):
    maps, weights = torch.randn(3, 6, 5, 5), torch.randn(4, 6, 3, 3)
    torch.testing.assert_close(small_convolution(maps, weights, padding).contiguous(),
                               functional.conv2d(maps, weights, padding=padding), atol=5e-3, rtol=0)
