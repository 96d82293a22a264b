"""The package's structure, and the fonts that it may use."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from recipes.sources import LARGE_PACKAGES, RESOURCES
from recipes.tests.conftest import font_rows

PACKAGE = Path(__file__).parents[1]
# Each may import those before it.
ORDER = ["recipes", "recipes.language", "recipes.synth", "recipes.synth.lines", "recipes.synth.latin",
         "recipes.synth.hands", "recipes.synth.pages", "recipes.synth.forms", "recipes.synth.titles", "recipes.models",
         "recipes.train", "recipes.export", "recipes.fine_tune"]
RESERVED_TYPEFACES = re.compile(r"motoya|\bMTL[cm]|kosugi|sawarabi|biz[-_ ]?ud|kiloji|mmcedar", re.IGNORECASE)
FILES = [path for path in sorted(PACKAGE.rglob("*"))
         if path.is_file() and not {"tests", "__pycache__"} & set(path.relative_to(PACKAGE).parts)]
MODULES = {".".join(path.relative_to(RESOURCES).with_suffix("").parts): path for path in FILES if path.suffix == ".py"}


def imports_of(module):
    for node in ast.walk(ast.parse(MODULES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in names)


def rank(module):
    return ORDER.index(module.rpartition(".")[0])


def test_sub_packages_import_only_those_before_them():
    edges = [(module, other) for module in MODULES for other in imports_of(module) if other in MODULES]
    assert len(edges) > 100
    assert [(module, other) for module, other in edges if rank(other) > rank(module)] == []


def test_modules_have_no_import_cycle():
    TopologicalSorter({module: set(imports_of(module)) for module in MODULES}).prepare()


def test_text_and_images_are_generated_without_torch():
    below_models = [module for module in MODULES if rank(module) < ORDER.index("recipes.models")]
    assert [module for module in below_models if any(name.startswith("torch") for name in imports_of(module))] == []


@pytest.mark.parametrize("name", ["fonts-motoya-l-cedar", "MTLmr3m.ttf", "@fontsource/kosugi-maru", "BIZUDGothic.ttf",
                                  "@fontsource/biz-udpmincho", "sawarabi-gothic", "fonts-kiloji", "MMCedar.ttf"])
def test_reserved_typefaces_are_recognised(name):
    assert RESERVED_TYPEFACES.search(name)


def test_no_recipe_names_a_typeface_that_is_reserved_for_evaluation():
    assert {"fonts.tsv", "dictionary.sh"} <= {path.name for path in FILES}
    assert [path for path in FILES if RESERVED_TYPEFACES.search(path.read_text("utf-8"))] == []


def test_every_font_has_a_licence_and_an_installable_source():
    section = re.search(r"^\[recipes\]\n([^\[]*)", (RESOURCES.parent / "packages.txt").read_text(), re.MULTILINE)
    for row in font_rows():
        assert row["licence"] and float(row["share"]) > 0
        assert row["package"] in (*section[1].split(), *LARGE_PACKAGES) or re.fullmatch(
            r"@fontsource/[\w-]+@[\d.]+", row["package"])
