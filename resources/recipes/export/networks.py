"""Writes trained networks into the files that the program loads.

A network without a checkpoint stays as it is shipped, so that one can be retrained alone.
"""

from dataclasses import replace
from pathlib import Path

import torch
from torch import Tensor, nn

from recipes.export.quantise import calibrate_steps, quantise
from recipes.export.tracing import float_layers
from recipes.models.model_file import Layer, Model, read_model, write_model
from recipes.models.quantised import SIGNED_ZERO
from recipes.models.reader import SHAPE, WINDOW, Reader
from recipes.train.loop import seed_single_threaded
from recipes.train.tasks import TASKS, TrainingTask

CALIBRATION_BATCHES = 10
# The classifier's samples show the context only where characters are.
CONTEXT_HEADROOM = 1.3


def _calibration_inputs(task: TrainingTask) -> dict[str, list[Tensor]]:
    """Each part's inputs over a few batches."""
    inputs: dict[str, list[Tensor]] = {name: [] for name in task.parts}
    hooks = [part.register_forward_pre_hook(lambda _, arguments, seen=inputs[name]: seen.append(arguments[0]))
             for name, part in task.parts.items()]
    with torch.no_grad():
        for _ in range(CALIBRATION_BATCHES):
            task.losses(1)
    for hook in hooks:
        hook.remove()
    return inputs


def _output_steps(layer: Layer) -> Tensor:
    return torch.tensor(layer.steps[layer.weights.shape[3]:])


def _reader_parts(parts: dict[str, nn.Module], inputs: dict[str, list[Tensor]]) -> dict[str, list[Layer]]:
    """Each part's input steps are the output steps of the one before. A sum has those of the layer before it."""
    result = {"trunk": quantise(parts["trunk"], inputs["trunk"], None)}
    features = _output_steps(result["trunk"][-2])
    result["shape"] = quantise(parts["shape"], inputs["shape"], features)
    # The classifier takes the context of either spotter, so both give it with the same steps.
    context = calibrate_steps([joined[:, 9 * SHAPE:] for joined in inputs["labelling"]]) * CONTEXT_HEADROOM
    for name in ("spotters.0", "spotters.1"):
        result[name] = quantise(parts[name], inputs[name], features.repeat(WINDOW), last_input_steps=context)
    joined = torch.cat([_output_steps(result["shape"][-1]).repeat(9), context])
    return result | {"labelling": quantise(parts["labelling"], inputs["labelling"], joined)}


def _float_part(name: str, part: nn.Module) -> list[Layer]:
    """The program applies a ReLU to every layer but the last, so the embedding is offset by its zero point."""
    layers = float_layers(part)
    if name != "labelling":
        return layers
    embedding, classes = layers
    return [replace(embedding, biases=embedding.biases + SIGNED_ZERO),
            replace(classes, biases=classes.biases - SIGNED_ZERO * classes.weights.sum((1, 2, 3)))]


def export_parts(task: TrainingTask, keep_floats: bool) -> dict[str, list[Layer]]:
    task.network.eval()
    if keep_floats or set(task.float_parts) == set(task.parts):
        return {name: _float_part(name, part) for name, part in task.parts.items()}
    inputs = _calibration_inputs(task)
    if isinstance(task.network, Reader):
        return _reader_parts(task.parts, inputs)
    return {name: float_layers(part) if name in task.float_parts else quantise(part, inputs[name], None)
            for name, part in task.parts.items()}


def export(checkpoints: Path, folder: Path, keep_floats: bool) -> None:
    seed_single_threaded("export")
    models: dict[Path, Model] = {}
    for name, make in TASKS.items():
        if (checkpoint := checkpoints / f"{name}.pt").exists():
            task = make()
            task.network.load_state_dict(torch.load(checkpoint, "cpu")["average"])
            file = task.model_file
            model = models.setdefault(file, read_model(file) if file.exists() else Model("", {}))
            model.parts |= export_parts(task, keep_floats)
            model.labels = getattr(task.network, "labels", task.labels or model.labels)
    for file, model in models.items():
        write_model(model, folder / file.name)
