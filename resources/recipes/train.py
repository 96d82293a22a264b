"""Trains one of the networks. Run it again to go on from the last checkpoint."""

import argparse
from functools import partial
from pathlib import Path

from body_data import random_lettering
from body_net import BodyNet
from finder_data import SHAPES, random_scene
from finder_net import Finder
from numeral_data import random_field
from numeral_net import NumeralNet
from reader_data import random_strip
from reader_net import Reader
from replay import Replay
from training import train


def train_reader(steps: int, checkpoint: Path, rate: float) -> None:
    reader = Reader()
    horizontal, vertical = (Replay(partial(random_strip, vertical), fresh_share=0.5) for vertical in (False, True))
    train(reader, lambda: reader.losses([horizontal.batch(26), vertical.batch(14)]), steps, checkpoint, rate)


def train_finder(steps: int, checkpoint: Path, rate: float) -> None:
    finder = Finder()
    sources = [Replay(partial(random_scene, shape), fresh_share=0.34, capacity=10000) for shape in SHAPES]
    train(finder, lambda: finder.losses([s.batch(n) for s, n in zip(sources, (12, 9, 9))]), steps, checkpoint, rate)


def train_numerals(steps: int, checkpoint: Path, rate: float) -> None:
    network = NumeralNet()
    fields = Replay(random_field, fresh_share=0.5)
    train(network, lambda: network.losses(fields.batch(32)), steps, checkpoint, rate)


def train_body(steps: int, checkpoint: Path, rate: float) -> None:
    network = BodyNet()
    letterings = Replay(random_lettering, fresh_share=0.34)
    train(network, lambda: network.losses(letterings.batch(24)), steps, checkpoint, rate)


TRAINERS = {"reader": train_reader, "finder": train_finder, "numerals": train_numerals, "body": train_body}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", choices=TRAINERS)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--rate", type=float, default=1, help="scales the learning rate")
    arguments = parser.parse_args()
    TRAINERS[arguments.network](arguments.steps, arguments.checkpoint, arguments.rate)


if __name__ == "__main__":
    main()
