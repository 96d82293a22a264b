from pathlib import Path

import pytest
from PIL import Image, ImageDraw, ImageFont

import midashi

ROOT = Path(__file__).parents[2]
FONT = "/usr/share/fonts/opentype/ipaexfont-gothic/ipaexg.ttf"
ROWS = [["地区", "世帯", "増減"], ["東町", "1,250", "12"], ["西町", "980", "-7"], ["南町", "2,031", "45"],
        ["北町", "764", "30"]]


@pytest.fixture(scope="session")
def reader():
    return midashi.Reader()


@pytest.fixture(scope="session")
def headline():
    """Reads 港町で伝統の夏祭り."""
    return ROOT / "resources/samples/3-stripes.png"


@pytest.fixture(scope="session")
def front_page():
    return ROOT / "resources/more-samples/3-page.png"


@pytest.fixture(scope="session")
def table_picture():
    image = Image.new("L", (800, 460), 255)
    draw, font = ImageDraw.Draw(image), ImageFont.truetype(FONT, 34)
    for row, texts in enumerate(ROWS):
        for column, text in enumerate(texts):
            left, top = 70 + 220 * column, 55 + 70 * row
            draw.rectangle((left, top, left + 220, top + 70), outline=0, width=2)
            draw.text((left + 195, top + 35), text, 0, font, anchor="rm")
    return image
