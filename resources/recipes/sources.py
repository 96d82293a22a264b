"""Where the recipes' inputs are. Those from npm are fetched when first asked for."""

import os
import subprocess
import tarfile
from functools import cache
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "midashi-recipes")

# Fontsource splits a font by script.
SUBSETS = ("japanese", "chinese-simplified", "latin", "latin-ext", "greek", "cyrillic")


@cache
def installed_fonts() -> dict[str, Path]:
    roots = (Path("/usr/share/fonts"), Path("/usr/share/texmf/fonts"))
    return {path.name: path for root in roots for path in sorted(root.rglob("*.[ot]t[fc]"))}


def fontsource_files(package: str, face: str) -> list[Path]:
    """`package` is @fontsource/NAME@VERSION, and `face` is NAME-WEIGHT-SLANT."""
    stem = package[1:].replace("/", "-").replace("@", "-")
    folder = CACHE / "fonts" / stem
    name, weight, slant = face.rsplit("-", 2)
    if not folder.exists():
        archives, draft = CACHE / "npm", folder.with_name(stem + ".part")
        for needed in (archives, draft):
            needed.mkdir(parents=True, exist_ok=True)
        if not (archives / f"{stem}.tgz").exists():
            subprocess.run(["npm", "pack", "--silent", package], cwd=archives, check=True, stdout=subprocess.DEVNULL)
        with tarfile.open(archives / f"{stem}.tgz") as archive:
            for member in archive:
                file = Path(member.name).name
                wanted = file.endswith(".woff") and file.startswith(tuple(f"{name}-{subset}-" for subset in SUBSETS))
                if wanted and (contents := archive.extractfile(member)):
                    (draft / file).write_bytes(contents.read())
        draft.rename(folder)
    return [path for subset in SUBSETS if (path := folder / f"{name}-{subset}-{weight}-{slant}.woff").exists()]
