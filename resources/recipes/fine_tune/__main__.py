"""Fine-tunes a reader on the lines in a folder, and writes result.mreader there.

It prints its progress in thousandths. On SIGTERM it saves a checkpoint, from which the same input resumes.
"""

import argparse
import hashlib
import math
import random
import signal
import sys
import threading
import time
from pathlib import Path

import torch

from recipes.fine_tune.network import READERS, TunableLayer, TunableReader
from recipes.fine_tune.objective import Objective
from recipes.fine_tune.strips import new_classes, read_strips
from recipes.models.model_file import Kind, read_model, write_trained_reader

CHECKPOINT_SECONDS = 30
STRIPS, GPU_STRIPS = 6, 32
# The learning rates: of weights in quantisation steps, of biases in steps of a byte, and of the last layers' biases.
WEIGHT_RATE, BIAS_RATE, HEAD_BIAS_RATE = 0.1, 0.03, 0.003
WARM_UP_STEPS = 20
# How far below its pattern's a new class's logit starts. In the teacher it stays out of reach.
NEW_CLASS_LAG, TEACHER_LAG = 2, 40


def _optimiser(reader: TunableReader) -> torch.optim.Adam:
    groups = []
    for layer in (module for module in reader.modules() if isinstance(module, TunableLayer)):
        groups += [{"params": [layer.change], "peak": WEIGHT_RATE},
                   {"params": [layer.shift], "peak": HEAD_BIAS_RATE if layer.layer.kind == Kind.HEAD else BIAS_RATE}]
    return torch.optim.Adam(groups, betas=(0.9, 0.99), eps=1e-12)


def _step(optimiser: torch.optim.Adam, rate: float) -> None:
    """Adam's epsilon is each layer's typical gradient. Weights that the few lines hardly bear on, such as those of
    absent classes, would otherwise wander as fast as the others learn."""
    for group in optimiser.param_groups:
        if (gradient := group["params"][0].grad) is not None:
            group["eps"] += 0.2 * (0.5 * float(gradient.square().mean().sqrt()) + 1e-12 - group["eps"])
        group["lr"] = group["peak"] * rate
    optimiser.step()
    optimiser.zero_grad(set_to_none=True)


@torch.no_grad()
def _measure_means(reader: TunableReader, objective: Objective) -> None:
    layers = [module for module in reader.modules() if isinstance(module, TunableLayer)]
    for layer in layers:
        layer.measures_means = True
    for vertical in (False, True):
        objective.loss(4 * STRIPS, (vertical, vertical))
    for layer in layers:
        layer.measures_means = False


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m recipes.fine_tune", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--reader", choices=READERS, required=True)
    parser.add_argument("--start", type=Path, required=True, help="the model file that holds the reader")
    length = parser.add_mutually_exclusive_group(required=True)
    length.add_argument("--minutes", type=float)
    length.add_argument("--steps", type=int)
    return parser.parse_args()


def main() -> None:
    stopped = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stopped.set())
    arguments = _arguments()
    folder, checkpoint = arguments.folder, arguments.folder / "checkpoint.pt"
    device = torch.device("cuda" if torch.cuda.is_available() else "cpu")
    torch.set_flush_denormal(True)
    random.seed(0)
    torch.manual_seed(0)

    model, own = read_model(arguments.start), read_strips(folder / "own.jsonl")
    added = new_classes(own, model.labels)
    reader, teacher = (READERS[arguments.reader](model, added, lag).to(device) for lag in (NEW_CLASS_LAG, TEACHER_LAG))
    objective = Objective(reader, teacher, own, read_strips(folder / "composed.jsonl"), device)
    optimiser = _optimiser(reader)
    inputs = hashlib.sha256((folder / "own.jsonl").read_bytes() + arguments.start.read_bytes()).hexdigest()
    steps, seconds = 0, 0.0
    if checkpoint.exists() and (saved := torch.load(checkpoint, device, weights_only=True))["inputs"] == inputs:
        reader.load_state_dict(saved["reader"])
        steps, seconds = saved["steps"], saved["milliseconds"] / 1000
    else:
        _measure_means(reader, objective)

    first_step, began, saved_at = steps, time.monotonic() - seconds, time.monotonic()
    while (done := steps / arguments.steps if arguments.steps else seconds / 60 / arguments.minutes) < 1:
        random.seed(steps)
        torch.manual_seed(steps)
        objective.loss(GPU_STRIPS if device.type == "cuda" else STRIPS).backward()
        steps += 1
        _step(optimiser, min(1, (steps - first_step) / WARM_UP_STEPS) * (1 + math.cos(math.pi * done)) / 2)
        seconds = time.monotonic() - began
        if stopped.is_set() or time.monotonic() > saved_at + CHECKPOINT_SECONDS:
            torch.save({"inputs": inputs, "reader": reader.state_dict(), "steps": steps,
                        "milliseconds": round(1000 * seconds)}, folder / "checkpoint.part")
            (folder / "checkpoint.part").replace(checkpoint)
            saved_at = time.monotonic()
        if stopped.is_set():
            sys.exit("stopped")
        print(round(1000 * done), flush=True)
    write_trained_reader(arguments.reader, reader.exported(), folder / "result.mreader")


if __name__ == "__main__":
    main()
