"""A seeded, resumable training loop for one processor core or one GPU."""

import copy
import math
import random
import time
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import torch
from torch import Tensor, nn

CHECKPOINT_SECONDS = 60
# The weights that are shipped are an exponential moving average over about this many steps.
AVERAGED_STEPS = 200
# The learning rate holds, then falls to nothing over this share of the steps.
DECAY_SHARE = 0.75
# Among so many classes most come up once in a hundred steps. Adam then takes a large step for each example, unless
# its learning rate is lower and its beta2 higher.
MANY_CLASSES = 1000


def _orthogonalise(update: Tensor) -> Tensor:
    """The nearest matrix with singular values near 1, by a quintic Newton-Schulz iteration (as in Muon).

    The iteration runs on the small Gram matrix alone.
    """
    matrix = update.flatten(1)
    tall = matrix.shape[0] > matrix.shape[1]
    matrix = (matrix.t() if tall else matrix) / (matrix.norm() + 1e-7)
    gram = matrix @ matrix.t()
    whole = identity = torch.eye(len(gram), device=gram.device)
    for _ in range(4):
        factor = 3.4445 * identity - 4.775 * gram + 2.0315 * gram @ gram
        gram, whole = factor @ gram @ factor, factor @ whole
    matrix = whole @ matrix
    return (matrix.t() if tall else matrix).reshape(update.shape)


class Optimiser:
    """Orthogonalised momentum for convolutions that feed a batch norm, AdamW for the rest."""

    def __init__(self, model: nn.Module) -> None:
        self._filters = [m.weight for m in model.modules() if isinstance(m, nn.Conv2d) and m.bias is None]
        self._momenta = [torch.zeros_like(weight) for weight in self._filters]
        others = [p for p in model.parameters() if all(p is not weight for weight in self._filters)]
        groups = [{"params": [p for p in others if len(p) < MANY_CLASSES], "peak": 0.006},
                  {"params": [p for p in others if len(p) >= MANY_CLASSES], "peak": 0.0018, "betas": (0.9, 0.999)}]
        self._adam = torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=0.01, fused=True)

    def state(self) -> dict[str, Any]:
        return {"momenta": self._momenta, "adam": self._adam.state_dict()["state"]}

    def restore(self, state: dict[str, Any]) -> None:
        self._momenta = [momentum.to(weight.device) for momentum, weight in zip(state["momenta"], self._filters)]
        self._adam.load_state_dict({**self._adam.state_dict(), "state": state["adam"]})

    @torch.no_grad()
    def step(self, rate: float) -> None:
        for weight, momentum in zip(self._filters, self._momenta):
            momentum.mul_(0.9).add_(weight.grad)
            weight.sub_(_orthogonalise(momentum * 0.9 + weight.grad), alpha=0.025 * rate)
            # The batch norm makes scale irrelevant; fixing it keeps the step size meaningful.
            weight.mul_(len(weight) ** 0.5 / weight.norm())
        for group in self._adam.param_groups:
            group["lr"] = group["peak"] * rate
        self._adam.step()


def seed_single_threaded(seed: str) -> None:
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    torch.set_flush_denormal(True)
    random.seed(seed)
    np.random.seed(random.getrandbits(32))
    torch.manual_seed(random.getrandbits(32))


def _schedule(steps_taken: int, progress: float) -> float:
    return min(1, (steps_taken + 1) / 50) * min(1, 0.01 + (1 - progress) / DECAY_SHARE)


@torch.no_grad()
def _update_average(average: nn.Module, model: nn.Module, share: float) -> None:
    for mean, value in zip(average.state_dict().values(), model.state_dict().values()):
        if mean.is_floating_point():
            mean.lerp_(value, share)


def _save(checkpoint: Path, contents: dict[str, Any]) -> None:
    temporary = checkpoint.with_suffix(".part")
    torch.save(contents, temporary)
    temporary.replace(checkpoint)


def train(model: nn.Module, losses: Callable[[], dict[str, Tensor]], steps: int, checkpoint: Path,
          peak_rate: float, seconds: float = math.inf) -> None:
    """Trains up to `steps` or for `seconds`, on the model's device, resuming from the checkpoint if there is one."""
    first, device = 0, next(model.parameters()).device
    average = copy.deepcopy(model)
    optimiser = Optimiser(model.to(memory_format=torch.channels_last))
    if checkpoint.exists():
        saved = torch.load(checkpoint, "cpu")
        model.load_state_dict(saved["model"])
        average.load_state_dict(saved["average"])
        if "optimiser" in saved:
            optimiser.restore(saved["optimiser"])
        first = saved["step"]
    seed_single_threaded(f"{checkpoint.stem} {first} {steps}")
    has_bfloat16 = device.type == "cuda" or "avx512_bf16" in Path("/proc/cpuinfo").read_text()
    as_default = device if device.type == "cuda" else nullcontext()
    history: list[Tensor] = []
    began = saved_at = time.monotonic()
    for step in range(first, steps):
        progress = min(1, max(step / steps, (time.monotonic() - began) / seconds))
        with as_default, torch.autocast(device.type, torch.bfloat16, has_bfloat16):
            parts = losses()
        model.zero_grad(set_to_none=True)
        torch.stack([part for part in parts.values() if part.requires_grad]).sum().backward()
        optimiser.step(peak_rate * _schedule(step - first, progress))
        if step % 4 == 0:
            _update_average(average, model, min(1, max(4 / AVERAGED_STEPS, 16 / (step + 1))))
        history.append(torch.stack([part.detach().float() for part in parts.values()]))
        if time.monotonic() > saved_at + CHECKPOINT_SECONDS or step + 1 == steps or progress == 1:
            _save(checkpoint, {"model": model.state_dict(), "average": average.state_dict(),
                               "optimiser": optimiser.state(), "step": step + 1})
            saved_at = time.monotonic()
            summary = " ".join(f"{name} {mean:.4f}" for name, mean in zip(parts, torch.stack(history).mean(0).tolist()))
            print(f"step {step + 1}/{steps} {saved_at - began:.0f} s: {summary}", flush=True)
            history.clear()
        if progress == 1:
            return
