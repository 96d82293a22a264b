"""A seeded, resumable training loop for one processor core."""

import random
import time
from collections.abc import Callable
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor, nn

CHECKPOINT_STEPS = 500


def _orthogonalised(update: Tensor) -> Tensor:
    """The nearest matrix with singular values near 1, by a quintic Newton-Schulz iteration (as in Muon)."""
    matrix = update.flatten(1).bfloat16()
    tall = matrix.shape[0] > matrix.shape[1]
    matrix = (matrix.t() if tall else matrix) / (matrix.norm() + 1e-7)
    for _ in range(4):
        gram = matrix @ matrix.t()
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return (matrix.t() if tall else matrix).float().reshape(update.shape)


class Optimiser:
    """Orthogonalised momentum for convolutions that feed a batch norm, AdamW for the rest."""

    def __init__(self, model: nn.Module) -> None:
        self._filters = [m.weight for m in model.modules() if isinstance(m, nn.Conv2d) and m.bias is None]
        self._momenta = [torch.zeros_like(weight) for weight in self._filters]
        others = [p for p in model.parameters() if all(p is not weight for weight in self._filters)]
        self._adam = torch.optim.AdamW(others, betas=(0.9, 0.99), weight_decay=0.01)

    @torch.no_grad()
    def step(self, rate: float) -> None:
        for weight, momentum in zip(self._filters, self._momenta):
            momentum.mul_(0.9).add_(weight.grad)
            weight.sub_(_orthogonalised(momentum * 0.9 + weight.grad), alpha=0.025 * rate)
            # The batch norm makes scale irrelevant; fixing it keeps the step size meaningful.
            weight.mul_(len(weight) ** 0.5 / weight.norm())
        self._adam.param_groups[0]["lr"] = 0.002 * rate
        self._adam.step()


def _rate(step: int, steps: int) -> float:
    return min(1, (step + 1) / 100) * (1.01 - step / steps)


def train(model: nn.Module, losses: Callable[[], dict[str, Tensor]], steps: int, checkpoint: Path,
          peak_rate: float) -> None:
    """Trains up to `steps`, going on from the checkpoint if there is one."""
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    torch.set_flush_denormal(True)
    first = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        model.load_state_dict(saved["model"])
        first = saved["step"]
    random.seed(f"{checkpoint.stem} {first}")
    np.random.seed(random.getrandbits(32))
    torch.manual_seed(random.getrandbits(32))
    optimiser = Optimiser(model.to(memory_format=torch.channels_last))
    has_bfloat16 = "avx512_bf16" in Path("/proc/cpuinfo").read_text()
    totals: dict[str, float] = {}
    started = time.monotonic()
    for step in range(first, steps):
        with torch.autocast("cpu", enabled=has_bfloat16):
            parts = losses()
        model.zero_grad(set_to_none=True)
        torch.stack([part for part in parts.values() if part.requires_grad]).sum().backward()
        optimiser.step(peak_rate * _rate(step, steps))
        for name, part in parts.items():
            totals[name] = totals.get(name, 0) + part.item() / CHECKPOINT_STEPS
        if (step + 1) % CHECKPOINT_STEPS == 0 or step + 1 == steps:
            torch.save({"model": model.state_dict(), "step": step + 1}, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            figures = " ".join(f"{name} {total:.4f}" for name, total in totals.items())
            print(f"step {step + 1}/{steps} {time.monotonic() - started:.0f} s: {figures}", flush=True)
            totals.clear()
