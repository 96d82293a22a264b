"""Writes the trained networks into the model files. A network without a checkpoint stays as it is shipped."""

import argparse
from pathlib import Path

from recipes.export.networks import export


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m recipes.export", description=__doc__)
    parser.add_argument("checkpoints", type=Path, help="the folder with the checkpoints of recipes.train")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--float", action="store_true", help="do not quantise, to measure what quantisation costs")
    arguments = parser.parse_args()
    export(arguments.checkpoints, arguments.folder, arguments.float)


if __name__ == "__main__":
    main()
