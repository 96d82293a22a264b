import json
import pickle
import signal
import subprocess
import threading
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pytest
from PIL import Image

import midashi

TEXT = "港町で伝統の夏祭り"
CLI = Path(__file__).parents[2] / "build/bin/midashi-cli"


def with_transparent_paper(path):
    picture = Image.new("RGBA", Image.open(path).size)
    picture.putalpha(Image.open(path).convert("L").point(lambda level: 255 - level))
    return picture


SOURCES = {
    "path": lambda path: path,
    "name": str,
    "bytes": Path.read_bytes,
    "PIL": Image.open,
    "PIL with alpha": with_transparent_paper,
    "booleans": lambda path: numpy.asarray(Image.open(path)),
    "floats": lambda path: numpy.asarray(Image.open(path), float),
    "16 bits": lambda path: numpy.asarray(Image.open(path), numpy.uint16) * 4095,
    "RGB with gaps": lambda path: numpy.asarray(Image.open(path).convert("RGBA"))[..., :3],
    "RGBA": lambda path: numpy.asarray(with_transparent_paper(path)),
}


@pytest.mark.parametrize("kind", SOURCES)
def test_every_kind_of_source_gives_the_same_text(reader, headline, kind):
    assert reader.read(SOURCES[kind](headline)).text == TEXT


def test_a_page_is_what_the_command_line_gives(reader, front_page):
    record = json.loads(subprocess.run([CLI, "read", "--format", "jsonl", front_page], capture_output=True).stdout)
    page, = reader.read(front_page)
    assert [(line.text, list(line.box)) for line in page.lines] == [(line["text"], line["box"])
                                                                    for line in record["lines"]]
    assert page.articles[0].headline == "新駅の開業で街に活気"
    assert page.articles[0].blocks[0].kind == "heading" and len(page.articles[0].body) > 50
    assert page.characters[0].text == "新" and page.quality > 0.9


def test_a_table_becomes_a_data_frame(table_picture):
    table, = midashi.Reader("table").read(table_picture).tables
    frame = table.to_pandas()
    assert list(frame.columns) == ["地区", "世帯", "増減"]
    assert frame["世帯"].sum() == 5025 and frame["増減"].min() == -7
    assert table.to_pandas(header=0).shape == (5, 3)


def test_codes_and_spans_stay_text():
    box = midashi.Box(0, 0, 1, 1)
    table = midashi.Table(2, 2, (midashi.Cell(0, 0, 1, 2, box, "<番号>"), midashi.Cell(1, 0, 1, 1, box, "007"),
                                 midashi.Cell(1, 1, 1, 1, box, "△1.5")))
    assert table.to_pandas().values.tolist() == [["007", -1.5]]
    assert ElementTree.fromstring(table._repr_html_())[0][0].text == "<番号>"


@pytest.mark.parametrize("kind", ["path", "bytes", "PIL"])
def test_a_page_draws_itself_also_after_pickling(reader, headline, kind):
    page = pickle.loads(pickle.dumps(reader.read(SOURCES[kind](headline))))[0]
    drawing, text = ElementTree.fromstring(page._repr_html_())
    assert drawing[0].get("href").startswith("data:image/jpeg;base64,/9j/") and len(drawing) > 1
    assert text.text == TEXT


def test_exports_follow_the_extension(reader, front_page, tmp_path):
    document = reader.read(front_page)
    document.export(tmp_path / "page.docx")
    assert "新駅の開業" in zipfile.ZipFile(tmp_path / "page.docx").read("word/document.xml").decode()
    assert document.to_bytes("md").decode().startswith("# 新駅の開業で街に活気")
    with pytest.raises(ValueError, match="name the format"):
        document.export(tmp_path / "page.xml")


def test_errors_are_exceptions(reader, tmp_path):
    with pytest.raises(midashi.FileError, match="gone.png") as raised:
        reader.read(tmp_path / "gone.png")
    assert pickle.loads(pickle.dumps(raised.value)).path == tmp_path / "gone.png"
    with pytest.raises(OSError):
        reader.read(b"no picture")
    with pytest.raises(ValueError, match="no such mode: poem"):
        midashi.Reader("poem")
    with pytest.raises(ValueError, match="shape"):
        reader.read(numpy.zeros((4, 4, 2)))
    with pytest.raises(TypeError):
        reader.read(7)


def test_python_runs_and_can_interrupt_while_a_file_is_read(reader, front_page, tmp_path):
    page = Image.open(front_page).convert("1", dither=Image.Dither.NONE)
    page.save(tmp_path / "long.tif", save_all=True, append_images=[page] * 100, compression="group4")
    # Were the GIL held, the timer could not send the signal until all was read.
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    timer.start()
    finished = []
    with pytest.raises(KeyboardInterrupt):
        finished.append(reader.read(tmp_path / "long.tif"))
        timer.join()
    assert not finished


def test_projects_are_filled_searched_merged_and_exported(reader, headline, front_page, tmp_path):
    with midashi.Project(tmp_path / "other.midashi", "a") as other:
        other.add(reader.read(front_page))
    with midashi.Project(tmp_path / "own.midashi", "a") as project:
        project.add(reader.read(headline))
        project.merge(tmp_path / "other.midashi")
    with pytest.raises(ValueError, match="closed"):
        len(project)
    project = midashi.Project(tmp_path / "own.midashi")
    assert [page.file for page in project] == [headline, front_page] and project[-2].text == TEXT
    assert [(hit.page, hit.text) for hit in project.find("傳統の夏祭")] == [(0, "伝統の夏祭"), (1, "伝統の夏祭")]
    project.export(tmp_path / "all.txt")
    assert (tmp_path / "all.txt").read_text().startswith(TEXT + "\n新駅")
    with pytest.raises(ValueError, match="only to be read"):
        project.add(reader.read(headline))
