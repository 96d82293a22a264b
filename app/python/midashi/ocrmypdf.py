"""Makes Midashi the engine of OCRmyPDF: `ocrmypdf --plugin midashi.ocrmypdf in.pdf out.pdf`."""

from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any

import pikepdf
from ocrmypdf import OcrEngine, OrientationConfidence, hookimpl
from ocrmypdf.builtin_plugins import tesseract_ocr

from . import Document, Reader, __version__

# OCRmyPDF itself consults Tesseract's options, so they stay when its engine goes.
add_options = tesseract_ocr.add_options
register_options = tesseract_ocr.register_options

# Above OCRmyPDF's default for --rotate-pages-threshold. Midashi turns a page only when it is sure.
_TURNED_CONFIDENCE = 100.0


@hookimpl
def initialize(plugin_manager: Any) -> None:
    plugin_manager.set_blocked(tesseract_ocr.__name__)


@hookimpl
def check_options(options: Any) -> None:
    # Midashi's own text layer puts each character on its print, also in vertical lines.
    if options.pdf_renderer == "auto":
        options.pdf_renderer = "sandwich"


@hookimpl
def get_ocr_engine() -> OcrEngine:
    return MidashiEngine()


class MidashiEngine(OcrEngine):
    @staticmethod
    def version() -> str:
        return __version__

    @staticmethod
    def creator_tag(options: Any) -> str:
        return f"Midashi {__version__}"

    def __str__(self) -> str:
        return f"Midashi {__version__}"

    @staticmethod
    def languages(options: Any) -> set[str]:
        """All are read without being asked for."""
        return {"jpn", "jpn_vert", "eng", "fra", "deu", "deu_latf", "frk"}

    @staticmethod
    def get_orientation(input_file: Path, options: Any) -> OrientationConfidence:
        turn = _reader().read(input_file)[0].rotation
        return OrientationConfidence(angle=-turn % 360, confidence=_TURNED_CONFIDENCE if turn else 0.0)

    @staticmethod
    def generate_hocr(input_file: Path, output_hocr: Path, output_text: Path, options: Any) -> None:
        _read(input_file, output_text).export(output_hocr, "hocr")

    @staticmethod
    def generate_pdf(input_file: Path, output_pdf: Path, output_text: Path, options: Any) -> None:
        document = _read(input_file, output_text)
        with pikepdf.open(BytesIO(document.to_bytes("pdf"))) as pdf:
            _keep_only_text(pdf, document[0].rotation)
            pdf.save(output_pdf)


@cache
def _reader() -> Reader:
    return Reader()


def _read(image: Path, output_text: Path) -> Document:
    document = _reader().read(image)
    output_text.write_text(document.text + "\n", encoding="utf-8")
    return document


def _keep_only_text(pdf: pikepdf.Pdf, rotation: int) -> None:
    """Drops the scan, and turns the page, which Midashi has set upright, back to lie as the scan does."""
    page = pdf.pages[0]
    width, height = (float(side) for side in page.mediabox[2:])
    # OCRmyPDF carries over one font, and finds it by this name.
    font = pikepdf.Name("/F1")
    kept = [([font, operands[1]] if str(operator) == "Tf" else operands, operator)
            for operands, operator in pikepdf.parse_content_stream(page) if str(operator) != "Do"]
    fonts = page.Resources.get("/Font", {})
    page.Resources = pikepdf.Dictionary(Font={str(font): hidden for _, hidden in fonts.items()})
    back = {0: [1, 0, 0, 1, 0, 0], 90: [0, 1, -1, 0, height, 0],
            180: [-1, 0, 0, -1, width, height], 270: [0, -1, 1, 0, 0, width]}[rotation]
    page.Contents = pdf.make_stream(pikepdf.unparse_content_stream([(back, "cm"), *kept]))
    if rotation % 180:
        page.mediabox = [0, 0, height, width]
