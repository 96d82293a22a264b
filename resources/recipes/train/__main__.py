"""Trains one of the networks. It resumes from the checkpoint, or else warm-starts from the shipped weights."""

import argparse
from pathlib import Path

from recipes.models.model_file import read_model
from recipes.train.loop import seed_single_threaded, train
from recipes.train.tasks import TASKS, UNSHIPPED
from recipes.train.warm_start import warm_start


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m recipes.train", description=__doc__)
    parser.add_argument("network", choices=TASKS)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--rate", type=float, default=1, help="scales the learning rate")
    parser.add_argument("--from-scratch", action="store_true", help="do not start from the shipped weights")
    arguments = parser.parse_args()
    seed_single_threaded(arguments.network)
    task = TASKS[arguments.network]()
    if not (arguments.from_scratch or arguments.network in UNSHIPPED or arguments.checkpoint.exists()):
        warm_start(read_model(task.model_file), task)
    train(task.network, lambda: task.losses(1), arguments.steps, arguments.checkpoint, arguments.rate)


if __name__ == "__main__":
    main()
