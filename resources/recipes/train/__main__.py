"""Trains one of the networks. It goes on from the checkpoint, or else from the shipped weights."""

import argparse
from pathlib import Path

from recipes.models.model_file import read_model
from recipes.train.loop import train, use_one_core
from recipes.train.tasks import LESSONS
from recipes.train.warm_start import start_from


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m recipes.train", description=__doc__)
    parser.add_argument("network", choices=LESSONS)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--rate", type=float, default=1, help="scales the learning rate")
    parser.add_argument("--afresh", action="store_true", help="do not start from the shipped weights")
    arguments = parser.parse_args()
    use_one_core(arguments.network)
    lesson = LESSONS[arguments.network]()
    if not arguments.afresh and not arguments.checkpoint.exists():
        start_from(read_model(lesson.file), lesson)
    train(lesson.network, lambda: lesson.losses(1), arguments.steps, arguments.checkpoint, arguments.rate)


if __name__ == "__main__":
    main()
