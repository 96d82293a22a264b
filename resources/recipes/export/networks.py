"""Writes trained networks into the files that the program loads.

A network without a checkpoint stays as it is shipped, so that one can be retrained alone.
"""

from dataclasses import replace
from pathlib import Path

import torch
from torch import Tensor, nn

from recipes.export.quantise import quantised, units_for
from recipes.export.tracing import layers_of
from recipes.models.model_file import Layer, Model, read_model, write_model
from recipes.models.quantised import SIGNED_ZERO
from recipes.models.reader import CONTEXT, WINDOW, Reader
from recipes.train.loop import use_one_core
from recipes.train.tasks import LESSONS, Lesson

SAMPLE_BATCHES = 10
# The classifier's samples show the context only where characters are.
CONTEXT_HEADROOM = 1.3


def _inputs(lesson: Lesson) -> dict[str, list[Tensor]]:
    """What each part is given while the network sees a few batches."""
    inputs: dict[str, list[Tensor]] = {name: [] for name in lesson.parts}
    hooks = [part.register_forward_pre_hook(lambda _, given, seen=inputs[name]: seen.append(given[0]))
             for name, part in lesson.parts.items()]
    with torch.no_grad():
        for _ in range(SAMPLE_BATCHES):
            lesson.losses(1)
    for hook in hooks:
        hook.remove()
    return inputs


def _units_made(layer: Layer) -> Tensor:
    return torch.tensor(layer.units[layer.weights.shape[3]:])


def _reader_parts(parts: dict[str, nn.Module], inputs: dict[str, list[Tensor]]) -> dict[str, list[Layer]]:
    """Each part takes the bytes of those before it as they are. A sum has the units of the layer before it."""
    done = {"trunk": quantised(parts["trunk"], inputs["trunk"], None)}
    features = _units_made(done["trunk"][-2])
    done["shape"] = quantised(parts["shape"], inputs["shape"], features)
    # The classifier takes the context of either spotter, so both give it in the same units.
    context = units_for([joined[:, -CONTEXT:] for joined in inputs["labelling"]]) * CONTEXT_HEADROOM
    for name in ("spotters.0", "spotters.1"):
        done[name] = quantised(parts[name], inputs[name], features.repeat(WINDOW), before_last=context)
    joined = torch.cat([_units_made(done["shape"][-1]).repeat(9), context])
    return done | {"labelling": quantised(parts["labelling"], inputs["labelling"], joined)}


def _in_floats(name: str, part: nn.Module) -> list[Layer]:
    """The program rectifies every layer but the last, so the embedding is raised as its bytes would be."""
    layers = layers_of(part)
    if name != "labelling":
        return layers
    embedding, classes = layers
    return [replace(embedding, biases=embedding.biases + SIGNED_ZERO),
            replace(classes, biases=classes.biases - SIGNED_ZERO * classes.weights.sum((1, 2, 3)))]


def parts_of(lesson: Lesson, exact: bool) -> dict[str, list[Layer]]:
    lesson.network.eval()
    if exact:
        return {name: _in_floats(name, part) for name, part in lesson.parts.items()}
    inputs = _inputs(lesson)
    if isinstance(lesson.network, Reader):
        return _reader_parts(lesson.parts, inputs)
    return {name: quantised(part, inputs[name], None) for name, part in lesson.parts.items()}


def export(checkpoints: Path, folder: Path, exact: bool) -> None:
    use_one_core("export")
    models: dict[Path, Model] = {}
    for name, make in LESSONS.items():
        if (checkpoint := checkpoints / f"{name}.pt").exists():
            lesson = make()
            lesson.network.load_state_dict(torch.load(checkpoint)["average"])
            model = models.setdefault(lesson.file, read_model(lesson.file) if lesson.file.exists() else Model("", {}))
            model.parts |= parts_of(lesson, exact)
            model.labels = getattr(lesson.network, "labels", model.labels)
    for file, model in models.items():
        write_model(model, folder / file.name)
