import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from distributed import Client, LocalCluster
from PIL import Image

import midashi

VERTICAL = "桜前線が北上中"
SAMPLES = Path(__file__).parents[2] / "resources/samples"


def test_a_cluster_gives_the_same_as_one_process(reader, front_page, tmp_path):
    scans = [*sorted(SAMPLES.glob("*.png")), front_page]
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster, \
            Client(cluster) as client, midashi.Project(tmp_path / "archive.midashi", "a") as project:
        for result in client.map(reader.read, scans):
            project.add(result.result())
        assert [page.blocks for page in project] == [reader.read(scan)[0].blocks for scan in scans]


def ocrmypdf(picture, folder, *options):
    picture.save(folder / "in.pdf", resolution=300)
    subprocess.run([sys.executable, "-m", "ocrmypdf", "--plugin", "midashi.ocrmypdf", "--quiet", "--output-type", "pdf",
                    "--optimize", "0", "--sidecar", "out.txt", *options, "in.pdf", "out.pdf"], cwd=folder, check=True)
    found = subprocess.run(["mutool", "draw", "-q", "-r", "300", "-F", "stext", "out.pdf"], cwd=folder, check=True,
                           capture_output=True).stdout
    return list(ElementTree.fromstring(found).iter("char"))


def middle_of(character):
    corners = [float(number) for number in character.get("quad").split()]
    return sum(corners[::2]) / 4, sum(corners[1::2]) / 4


@pytest.mark.parametrize("turn", [0, 90])
def test_ocrmypdf_puts_vertical_text_on_its_print(reader, tmp_path, turn):
    picture = Image.open(SAMPLES / "2-outline.png").rotate(turn, expand=True)
    hidden = ocrmypdf(picture, tmp_path)
    assert "".join(character.get("c") for character in hidden) == VERTICAL
    assert (tmp_path / "out.txt").read_text().strip() == VERTICAL
    for character, (left, top, width, height) in zip(hidden, (own.box for own in reader.read(picture)[0].characters)):
        x, y = middle_of(character)
        assert left < x < left + width and top < y < top + height


def test_ocrmypdf_turns_a_page_upright(front_page, tmp_path):
    hidden = ocrmypdf(Image.open(front_page).rotate(90, expand=True), tmp_path, "--rotate-pages")
    assert "".join(character.get("c") for character in hidden).startswith("新駅の開業で街に活気")
    (first_x, first_y), (last_x, last_y) = middle_of(hidden[0]), middle_of(hidden[9])
    assert last_x - first_x > 10 * abs(last_y - first_y)
