"""Trains one of the networks. It resumes from the checkpoint, or else warm-starts from the shipped weights."""

import argparse
import math
from pathlib import Path

from recipes.models.model_file import read_model
from recipes.train.loop import seed_single_threaded, train
from recipes.train.tasks import ONE_CORE_ONLY, TASKS
from recipes.train.warm_start import warm_start

GPU_BATCH_SCALE = 5


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m recipes.train", description=__doc__)
    parser.add_argument("network", choices=TASKS)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--rate", type=float, default=1, help="scales the learning rate")
    parser.add_argument("--from-scratch", action="store_true", help="do not start from the shipped weights")
    parser.add_argument("--minutes", type=float, default=math.inf, help="end after this time, if that is sooner")
    parser.add_argument("--gpu", type=int, default=0, metavar="WORKERS",
                        help="train on a GPU, with this many processes that generate samples")
    arguments = parser.parse_args()
    if arguments.gpu and arguments.network in ONE_CORE_ONLY:
        parser.error(f"{arguments.network} does not train on a GPU")
    seed_single_threaded(arguments.network)
    task = TASKS[arguments.network](arguments.gpu) if arguments.gpu else TASKS[arguments.network]()
    if not (arguments.from_scratch or arguments.checkpoint.exists()):
        warm_start(read_model(task.model_file), task)
    network, scale = (task.network.cuda(), GPU_BATCH_SCALE) if arguments.gpu else (task.network, 1)
    train(network, lambda: task.losses(scale), arguments.steps, arguments.checkpoint, arguments.rate,
          60 * arguments.minutes)


if __name__ == "__main__":
    main()
