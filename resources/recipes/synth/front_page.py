"""Typesets the sample front page. The paper, its town and its stories are made up."""

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from recipes.sources import installed_fonts
from recipes.synth.arrays import FloatArray

Box = tuple[int, int, int, int]

WIDTH, HEIGHT, LEFT, RIGHT = 1700, 2240, 80, 1620
BODY, GOTHIC, MINCHO = "NotoSerifCJK-Regular.ttc", "NotoSansCJK-Bold.ttc", "NotoSerifCJK-Black.ttc"
EM, PITCH, LINE_LENGTH = 27, 40, 11
TIER = LINE_LENGTH * EM + 35
VERTICAL_FORMS = str.maketrans("、。「」ー", "︑︒﹁﹂︱")

STATION = (
    "湾岸線の新しい駅が九日、港の倉庫街の跡地に開業した。始発の電車が着く前から、ホームには記念の切符を求める人が長い列を作った。",
    "駅は高架の二階建てで、改札から魚市場までは屋根つきの歩道で結ばれる。市の中心部まで、これまでバスで四十分かかっていたのが、十二分に縮まった。",
    "駅前の商店街では、空き店舗に菓子店や書店など八軒が入った。商店会は「若い客の姿が戻ってきた。夜も明かりを絶やさない通りにしたい」と話している。",
    "古いれんが造りの倉庫は取り壊さず、図書館の分館として使う。館内には明治からの新聞がそろい、来月から誰でも読むことができる。",
    "市は一日の乗客を六千人と見込んでいる。来年の秋には、対岸の島へ渡る船の乗り場も駅の近くに移す計画だ。",
    "一方、周辺の道路では朝夕の混雑を心配する声もある。市は通学路に信号を増やし、夏までに自転車置き場を広げる。",
    "工事は五年前に始まった。海に近く地盤が弱いため、橋脚の基礎は地下四十メートルの岩まで打ち込んだ。",
    "駅舎の壁には地元の杉を使い、屋根は帆の形に似せた。待合室の大きな窓からは、漁を終えて戻る船が見える。",
    "電車は朝と夕方が十分おき、昼間は二十分おきに走る。運賃は中心部まで二百四十円で、通学の定期券には市が半額を補助する。",
    "隣の町から通う高校生は「朝に三十分の余裕ができた。帰りに友達と市場へ寄るのが楽しみ」と笑顔を見せた。",
    "魚市場は開業に合わせて日曜の朝にも店を開ける。水揚げしたばかりの魚をその場で焼いて味わえる食堂もできた。",
    "バスの路線は六月に見直し、駅と山あいの集落とを結ぶ便を新たに設ける。",
    "初日は鼓笛隊の演奏もあり、広場は夕方まで家族連れでにぎわった。",
)
VISITORS = (
    "三月に市内を訪れた観光客は九万人を超え、昨年の同じ月を二割ほど上回った。観光協会のまとめで分かった。",
    "暖かい日が続いて桜が早く咲いたうえ、灯台をめぐる遊歩道が整ったことが追い風になった。海外からの客も目立つという。",
    "宿泊する人は横ばいで、協会は朝市や夜の遊覧船を通じて、長く滞在してもらう工夫を重ねる。",
    "五月の連休には、駅の改札前に臨時の案内所も設ける。",
)
FESTIVAL = (
    "三百年続く船祭りの日取りが七月の最後の週末に決まった。大漁旗で飾った二十隻が湾を一周し、海の安全を祈る。",
    "今年は傷んでいた山車の修理が終わり、十年ぶりに五台がそろって旧街道を進む。保存会では笛や太鼓の練習が始まった。",
    "担ぎ手は町の外からも募る。申し込みは六月末まで、公民館で受け付ける。",
    "祭りは江戸時代、嵐から無事に戻った船乗りが神社に舟の模型を納めたのが始まりと伝わる。",
    "子どもたちが手作りの灯ろうを流す行事も復活する。小学校では五月から、竹の骨組みに和紙を張る作業に取りかかる。",
    "当日は海沿いの県道が正午から通行止めになる。保存会は電車での来場を呼びかけている。",
    "最終日の夜には防波堤から二千発の花火を打ち上げる。雨の場合は翌日に延期する。",
)
TABLE = (("地区", "昨年", "今年"), ("港町", "31,200", "38,450"), ("灯台", "18,760", "25,310"),
         ("温泉", "24,900", "26,880"), ("合計", "74,860", "90,640"))


class FrontPage:
    def __init__(self) -> None:
        self.image = Image.new("L", (WIDTH, HEIGHT), 255)
        self.draw = ImageDraw.Draw(self.image)

    def text(self, text: str, font: str, em: int, place: tuple[float, float], anchor: str = "mm",
             shade: int = 0, rim: int = 0) -> None:
        face = ImageFont.truetype(str(installed_fonts()[font]), em)
        self.draw.text(place, text, shade, face, anchor, stroke_width=rim, stroke_fill=255 - shade)

    def column(self, text: str, font: str, em: int, x: float, top: float, shade: int = 0) -> None:
        for index, character in enumerate(text):
            nudge = 0.1 * em if character in "ゃゅょっァィェッャュョ" else 0
            self.text(character.translate(VERTICAL_FORMS), font, em, (x + nudge, top + (index + 0.88) * em - nudge),
                      "ms", shade)

    def story(self, paragraphs: tuple[str, ...], tiers: list[tuple[int, int, int]]) -> None:
        """Each tier is its left edge, right edge and top."""
        places = [(x, top) for left, right, top in tiers for x in range(right - EM // 2, left + EM // 2, -PITCH)]
        lines = [line for paragraph in paragraphs for line in broken("　" + paragraph)]
        if len(lines) > len(places):
            raise ValueError(f"{len(lines)} lines do not fit into {len(places)}")
        for line, (x, top) in zip(lines, places):
            self.column(line, BODY, EM, x, top)
        for left, right, top in tiers[1:]:
            self.draw.line((left, top - 12, right, top - 12), 0, 1)

    def screened(self, tones: FloatArray, box: Box) -> None:
        """Prints tones from 0 for black to 1 as a halftone."""
        left, top, right, bottom = box
        y, x = np.indices((bottom - top, right - left))
        dots = (np.cos((x + y) * 0.9) * np.cos((x - y) * 0.9) + 1) / 2
        light = cv2.resize(tones, (right - left, bottom - top), interpolation=cv2.INTER_AREA) >= dots
        self.image.paste(Image.fromarray(light), (left, top))

    def table(self, left: int, top: int) -> None:
        self.text("三月の観光客（人）", GOTHIC, 25, (left + 210, top - 30))
        for row, texts in enumerate(TABLE):
            for column, text in enumerate(texts):
                x, y = left + 140 * column, top + 50 * row
                self.draw.rectangle((x, y, x + 140, y + 50), outline=0, width=1)
                self.text(text, BODY, 27, (x + 122, y + 23), "rm")


def broken(paragraph: str) -> list[str]:
    """A comma or a stop does not begin a line, but hangs below the one before."""
    lines = []
    while paragraph:
        length = LINE_LENGTH + (paragraph[LINE_LENGTH:LINE_LENGTH + 1] in ("、", "。"))
        lines.append(paragraph[:length])
        paragraph = paragraph[length:]
    return lines


def harbour() -> FloatArray:
    """A train on a viaduct over the bay."""
    sky = np.repeat(np.linspace(175, 250, 560, dtype=np.uint8)[:, None], 720, axis=1)
    picture = Image.fromarray(sky)
    draw = ImageDraw.Draw(picture)
    draw.ellipse((540, 40, 630, 130), 255)
    draw.polygon([(0, 330), (0, 190), (130, 110), (260, 200), (380, 150), (560, 250), (720, 200), (720, 330)], 150)
    draw.rectangle((0, 330, 720, 560), 185)
    draw.rectangle((0, 300, 720, 440), 85)
    for x in range(-40, 720, 150):
        draw.pieslice((x, 330, x + 120, 550), 180, 360, 185)
    for x in range(60, 600, 190):
        draw.rounded_rectangle((x, 228, x + 182, 296), 14, 245, 20, 3)
        draw.rectangle((x + 3, 274, x + 179, 283), 70)
        draw.rounded_rectangle((x + 14, 242, x + 168, 264), 8, 110)
    draw.polygon([(420, 495), (600, 495), (570, 530), (445, 530)], 30)
    draw.polygon([(505, 385), (505, 488), (585, 488)], 255, 20)
    draw.polygon([(497, 410), (497, 488), (440, 488)], 235, 20)
    for x, y in ((50, 480), (190, 520), (270, 470), (620, 535)):
        draw.arc((x, y - 14, x + 80, y + 6), 20, 160, 245, 4)
    return np.asarray(picture, np.float32) / 255


def front_page() -> Image.Image:
    page = FrontPage()
    page.text("みなと日報　令和6年4月10日　第1280号", BODY, 24, (WIDTH / 2, 58))
    page.draw.line((LEFT, 88, RIGHT, 88), 0, 3)

    page.screened(np.linspace(0.1, 0.36, 64, dtype=np.float32)[None], (LEFT, 112, RIGHT, 302))
    page.text("新駅の開業で街に活気", GOTHIC, 136, (WIDTH / 2, 202), shade=255, rim=3)
    page.column("中心部まで十二分", MINCHO, 72, RIGHT - 45, 345)
    page.screened(harbour(), (LEFT, 335, 800, 895))
    page.text("湾をまたぐ高架を走る一番電車", GOTHIC, 23, (440, 925))
    page.story(STATION, [(830, 1500, 335), (830, 1500, 335 + TIER), (LEFT, RIGHT, 335 + 2 * TIER)])
    page.draw.line((LEFT, 1330, RIGHT, 1330), 0, 3)

    page.screened(np.full((1, 1), 0.8, np.float32), (RIGHT - 120, 1360, RIGHT, 2140))
    page.column("春の観光客が増加", GOTHIC, 90, RIGHT - 60, 1390)
    page.story(VISITORS, [(880, 1470, 1365), (1330, 1470, 1365 + TIER)])
    page.draw.line((850, 1360, 850, 2140), 0, 2)
    page.table(880, 1800)

    page.text("港町で伝統の夏祭り", MINCHO, 76, (450, 1405))
    page.story(FESTIVAL, [(LEFT, 820, 1490), (LEFT, 820, 1490 + TIER)])
    page.text("1", BODY, 24, (WIDTH / 2, 2190))
    # Sixteen shades make the file a third of the size.
    return Image.fromarray(cv2.GaussianBlur(np.asarray(page.image), (0, 0), 0.5) // 17 * 17)
