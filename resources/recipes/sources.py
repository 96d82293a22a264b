"""Locates the recipes' inputs. Those that are not installed are downloaded on first use."""

import os
import subprocess
import tarfile
from functools import cache
from pathlib import Path

RESOURCES = Path(__file__).parents[1]
FONT_TABLE = Path(__file__).with_name("fonts.tsv")
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "midashi-recipes")

# Their fonts are unpacked, not installed.
LARGE_PACKAGES = ("texlive-fonts-extra",)
# Fontsource splits a font by script.
SUBSETS = ("japanese", "chinese-simplified", "kana-extended", "latin", "latin-ext", "greek", "cyrillic")


@cache
def installed_fonts() -> dict[str, Path]:
    roots = (Path("/usr/share/fonts"), Path("/usr/share/texmf/fonts"))
    return {path.name: path for root in roots for path in sorted(root.rglob("*.[ot]t[fc]"))}


def _stem(package: str) -> str:
    return package.lstrip("@").replace("/", "-").replace("@", "-")


def npm_archive(package: str) -> Path:
    """`package` is NAME@VERSION."""
    archive = CACHE / "npm" / f"{_stem(package)}.tgz"
    if not archive.exists():
        archive.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "pack", "--silent", package], cwd=archive.parent, check=True, stdout=subprocess.DEVNULL)
    return archive


def debian_source(package: str, file: str, sha256: str) -> Path:
    """A file of a package's source. It lies beside the package itself, so apt needs no list of sources for it."""
    archive = CACHE / file
    if not archive.exists():
        listed = subprocess.check_output(["apt-get", "download", "--print-uris", package], text=True)
        folder = listed.split("'")[1].rpartition("/")[0]
        subprocess.run(["/usr/lib/apt/apt-helper", "download-file", f"{folder}/{file}", archive, f"SHA256:{sha256}"],
                       check=True, stdout=subprocess.DEVNULL)
    return archive


def unpacked_fonts(package: str) -> Path:
    """The OpenType fonts of a Debian package that is too large to install, in one folder."""
    folder = CACHE / "fonts" / package
    if not folder.exists():
        temporary = folder.with_name(package + ".part")
        temporary.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "download", "--quiet", package], cwd=temporary, check=True)
        archive = next(temporary.glob("*.deb"))
        with (subprocess.Popen(["dpkg-deb", "--fsys-tarfile", archive], stdout=subprocess.PIPE) as unpacker,
              tarfile.open(fileobj=unpacker.stdout, mode="r|") as files):
            for member in files:
                if member.isfile() and member.name.endswith((".otf", ".ttf")) and (font := files.extractfile(member)):
                    (temporary / Path(member.name).name).write_bytes(font.read())
        archive.unlink()
        temporary.rename(folder)
    return folder


def fontsource_files(package: str, face: str) -> list[Path]:
    """`package` is @fontsource/NAME@VERSION, and `face` is NAME-WEIGHT-SLANT."""
    folder = CACHE / "fonts" / _stem(package)
    name, weight, slant = face.rsplit("-", 2)
    if not folder.exists():
        temporary = folder.with_name(folder.name + ".part")
        temporary.mkdir(parents=True, exist_ok=True)
        with tarfile.open(npm_archive(package)) as archive:
            for member in archive:
                file = Path(member.name).name
                wanted = file.endswith(".woff") and file.startswith(tuple(f"{name}-{subset}-" for subset in SUBSETS))
                if wanted and (contents := archive.extractfile(member)):
                    (temporary / file).write_bytes(contents.read())
        temporary.rename(folder)
    return [path for subset in SUBSETS if (path := folder / f"{name}-{subset}-{weight}-{slant}.woff").exists()]
