"""Composes first pages: papers in journals and proceedings, covers of theses and reports, and memos."""

import random
from collections.abc import Callable
from dataclasses import replace

from recipes.synth.sampling import chance
from recipes.synth.titles import wording
from recipes.synth.titles.sheet import WIDE_GAP, Column, Field, Sheet
from recipes.synth.titles.wording import phrase


class _Page:
    """The parts that all kinds of first page have."""

    def __init__(self, width: float) -> None:
        self.japanese, self.typed = chance(0.48), chance(0.1)
        self.sheet = Sheet(width, width * random.uniform(1.28, 1.5))
        self.margin = width * random.uniform(0.05, 0.17)
        self.column = Column(self.margin, width - 2 * self.margin, width * random.uniform(0.03, 0.1),
                             random.choices([0.5, 0], [2, 1])[0])
        self.title_size = self.size(1.15, 2.7)
        self.name_size = min(self.size(0.9, 1.5), self.title_size * random.uniform(0.8, 1))
        self.small = min(self.size(0.75, 1.15), self.name_size) if chance(0.75) else self.name_size
        self.people = random.choice([1, 1, 2, 2, 3, 3, 4, 5, 6, 9])

    def size(self, least: float, most: float) -> float:
        return 1 if self.typed else random.uniform(least, most)

    def skip(self, least: float, most: float) -> None:
        self.column.y += random.uniform(least, most)

    def put(self, kind: str, size: float, align: float | None = None) -> None:
        text = phrase(kind, self.japanese and chance(0.85))
        column = replace(self.column, align=self.column.align if align is None else align)
        self.sheet.put(column, text.upper() if chance(0.15) else text, size)
        self.column.y = column.y

    def title(self, japanese: bool, size: float, field: Field) -> None:
        text = wording.title(japanese, random.randint(2, 7) if japanese else random.randint(2, 10))
        leading, capitals = random.uniform(1.1, 2 if self.typed else 1.6), chance(0.6 if self.typed else 0.15)
        self.sheet.put(self.column, text.upper() if capitals else text, size, field, leading, random.uniform(0.6, 1))
        if chance(0.17):
            self.skip(0, 0.8)
            text = wording.title(japanese, random.randint(2, 6))
            text = random.choice(["―{}―", "〜{}〜", "-{}-", "{}"] if japanese else ["{}"] * 4 + ["- {}"]).format(text)
            self.sheet.put(self.column, text, max(min(size, self.name_size), size * self.size(0.65, 1)), field, leading)
        self.skip(0.3, 3)

    def names(self, japanese: bool, count: int, marked: bool) -> list[str]:
        initials, space, capitals = chance(0.25), random.choice(["", " ", " ", WIDE_GAP]), chance(0.17)
        names = [wording.person(japanese, initials, space) for _ in range(count)]
        if japanese and chance(0.12):
            names = [" ".join(name.replace(space, "")) for name in names]
        grade = random.choice([", Member, IEEE", ", Ph.D.", ", Fellow, IEEE"]) if chance(0.06) and not japanese else ""
        return [(name.upper() if capitals else name) + random.choice(["", grade])
                + random.choice(wording.MARKS) * marked for name in names]

    def name_list(self, japanese: bool, size: float, field: Field) -> None:
        names = self.names(japanese, self.people, chance(0.55))
        joint = random.choice([WIDE_GAP] * 4 + [", ", "・"] if japanese else [", "] * 4 + [WIDE_GAP, " · "])
        if joint == ", " and len(names) > 1 and not japanese and chance(0.6):
            names[-2:] = [names[-2] + random.choice([" and ", ", and ", " AND ", " & "]) + names[-1]]
        if japanese and chance(0.1):
            names = [f"{name}({phrase('institution', True)})" for name in names]
        self.sheet.put(self.column, phrase("by", japanese) * chance(0.08) + joint.join(names), size, field,
                       random.uniform(1.2, 1.8), random.uniform(0.75, 1))
        self.skip(0, 1.5)

    def affiliation(self, column: Column, japanese: bool, mark: str = "", field: Field = Field.AFFILIATION) -> None:
        parts = wording.affiliation(japanese)
        for part in parts if chance(0.5) else [(" " if japanese else ", ").join(parts)]:
            self.sheet.put(column, mark + part, self.small, field)
            mark = ""

    def author_blocks(self, column: Column, across: int) -> None:
        """Each has a name, or a few, above its affiliation."""
        romanised, placed, mailed = self.japanese and chance(0.5), chance(0.85), chance(0.5)
        shared = not self.japanese and chance(0.25)
        names, gap = self.names(self.japanese, min(self.people, 6), chance(0.25)), random.uniform(0.2, 1.6)
        for first in range(0, len(names), across):
            row = names[first:first + across]
            cells = [Column(column.left + column.width * i / len(row), column.width / len(row), column.y, column.align)
                     for i in range(len(row))]
            for cell, name in zip(cells, row):
                for other in self.names(self.japanese, random.randint(1, 3), False) if shared else []:
                    name += random.choice([", ", " and "]) + other
                self.sheet.put(cell, name, self.name_size, Field.AUTHORS)
                if romanised:
                    self.sheet.put(cell, wording.person(False), self.small)
                if placed:
                    self.affiliation(cell, self.japanese)
                if mailed:
                    self.sheet.put(cell, wording.email(), self.small)
            column.y = max(cell.y for cell in cells) + gap * placed

    def prose(self, column: Column, rows: float, size: float, field: Field, japanese: bool, start: str = "") -> None:
        length = max(5, int(rows * column.width / size / (1 if japanese else self.sheet.letter_width)))
        flush = replace(column, align=0)
        self.sheet.put(flush, start + wording.prose(japanese, length) + ".", size, field, 1.6 if japanese else 1.22)
        column.y = flush.y

    def page_number(self) -> None:
        top = random.uniform(1, 3) if chance(0.25) else self.sheet.height - random.uniform(2, 5)
        text = random.choice(["{}", "{}", "{}", "- {} -"]).format(random.randrange(1, 10 ** random.randint(1, 4)))
        self.sheet.put(replace(self.column, y=top, align=random.choice([0, 0.5, 0.5, 1])), text, self.size(0.8, 1.1),
                       Field.PAGE_NUMBER)


class _Paper(_Page):
    def running_head(self) -> None:
        top = self.column.y
        for align in random.sample([0, 0.5, 1], random.choice([0, 1, 1, 2])):
            lowest, self.column.y = self.column.y, top
            for _ in range(random.randint(1, 2)):
                self.put(random.choice(["journal", "imprint"]), self.size(0.7, 1.1), align)
            self.column.y = max(lowest, self.column.y)
        if chance(0.2):
            self.skip(0, 2)
            self.put("journal", self.size(1.2, 3), random.choice([0, 0.5, 1, 1]))
            if chance(0.5):
                self.put("imprint", self.size(0.7, 1), random.choice([0.5, 1]))
        self.skip(1, 7)
        if chance(0.25):
            self.put("banner", self.size(0.9, 2), random.choice([0, 0, 0.5]))
            self.skip(0.3, 3)

    def affiliation_list(self) -> None:
        """Side by side, as the names above them are."""
        marked, joint = chance(0.7), random.choice([WIDE_GAP, " "] if self.japanese else [", "])
        places = [(random.choice(wording.MARKS), joint.join(wording.affiliation(self.japanese)[:random.randint(1, 2)]))
                  for _ in range(random.randint(2, 4))]
        form = random.choice(["{0}{1}", "{1}{0}"]) if marked else "{1}"
        self.sheet.put(self.column, random.choice([WIDE_GAP, WIDE_GAP, " and "][:3 - self.japanese]).join(
            form.format(*place) for place in places), self.small, Field.AFFILIATION, 1.5)

    def byline(self) -> None:
        """A Japanese paper may repeat its title and authors in English. Those are not its fields."""
        translated = random.choice(["", "early", "early", "late", "late"]) if self.japanese else ""
        english_size = self.title_size * self.size(0.55, 1)
        if translated == "early":
            self.title(False, english_size, Field.OTHER)
        if chance(0.3):
            self.author_blocks(self.column, random.choice([1, 2, 3, 4]))
        else:
            self.column.align = 1 if self.japanese and chance(0.1) else self.column.align
            self.name_list(self.japanese, self.name_size, Field.AUTHORS)
            if translated == "early" and chance(0.7):
                self.name_list(False, self.name_size * self.size(0.75, 1), Field.OTHER)
            listed = chance(0.25)
            if listed:
                self.affiliation_list()
            for number in range(0 if listed else random.choice([0, 1, 1, 2, 3])):
                self.affiliation(self.column, self.japanese, random.choice(["", str(number + 1), "†"]))
                if translated == "early" and chance(0.4):
                    self.affiliation(self.column, False, field=Field.OTHER)
            if chance(0.35):
                self.sheet.put(self.column, wording.email(), self.small)
        if chance(0.25):
            self.skip(0.3, 1.5)
            self.put("history", self.small)
        self.skip(1, 4)
        if translated == "late":
            if chance(0.7):
                self.abstract(self.column, True)
            self.title(False, english_size, Field.OTHER)
            self.name_list(False, self.name_size * self.size(0.8, 1), Field.OTHER)

    def abstract(self, column: Column, japanese: bool) -> None:
        had = any(row.field is Field.ABSTRACT for row in self.sheet.rows)
        field, size = Field.OTHER if had else Field.ABSTRACT, self.size(0.85, 1.05)
        heading, place = phrase("abstract", japanese), random.choices(["above", "before", "none"], [5, 5, 1])[0]
        if place == "above":
            self.sheet.put(column, heading, self.size(0.9, 1.35), field, random.uniform(1.3, 2.4))
        start = heading + random.choice([". ", ": ", "-", " "]) if place == "before" else ""
        self.prose(column, random.uniform(0.7, 8 if column.width > 32 else 18), size, field, japanese, start)
        column.y += random.uniform(0.2, 1.5)
        if chance(0.5):
            flush = replace(column, align=0)
            self.sheet.put(flush, phrase("keywords", japanese), size)
            column.y = flush.y
        column.y += random.uniform(0.5, 3)

    def divided_abstract(self, columns: list[Column]) -> None:
        rows = random.randint(3, 12)
        self.prose(columns[0], rows, 1, Field.ABSTRACT, self.japanese, phrase("abstract", self.japanese) + " ")
        # It breaks off in mid-sentence, at the end of a full row.
        self.sheet.rows.pop()
        self.prose(columns[1], random.uniform(0.5, 1) * rows, 1, Field.ABSTRACT, self.japanese)
        columns[0].y = columns[1].y = columns[0].y + random.uniform(1.5, 5)

    def footnotes(self, column: Column) -> None:
        for number in range(random.randint(1, 4)):
            if chance(0.25):
                names = self.names(self.japanese, random.choice([1, 1, 3]), False)
                self.sheet.put(column, random.choice([", ", " · "]).join(names), self.small)
                self.sheet.put(column, wording.email(), self.small, leading=random.uniform(1.2, 2))
            elif chance(0.6):
                self.affiliation(column, self.japanese, random.choice([str(number + 1), "*", "†"]))
            else:
                self.sheet.put(column, phrase(random.choice(["history", "imprint"]), self.japanese), self.small)

    def figure(self, column: Column, height: float) -> None:
        for _ in range(random.choice([0, 3, 8, 20])):
            place = replace(column, y=column.y + height * random.random(), align=random.random())
            label = wording.topic(self.japanese) if chance(0.8) else wording.person(self.japanese, space="")
            self.sheet.put(place, label[:random.randint(2, 24)], random.uniform(0.5, 1.3))
        column.y += max(height, 0) + 1

    def body(self, column: Column, bottom: float) -> None:
        while column.y < bottom - 3:
            if chance(0.5):
                self.sheet.put(column, phrase("section", self.japanese), self.size(1, 1.4), leading=1.8)
            self.prose(column, min(random.uniform(2, 12), (bottom - column.y) / 1.6), 1, Field.OTHER, self.japanese)
            if chance(0.12):
                self.figure(column, min(random.uniform(5, 18), bottom - column.y))
            column.y += random.choice([0, 0, 1])

    def sidebar(self) -> None:
        """How to cite the paper, and its history, in the lower part of a wide margin."""
        width = self.column.width * 0.24
        side = Column(self.column.left, width, self.sheet.height * random.uniform(0.4, 0.7), 0)
        cited = "; ".join(wording.person(False, initials=True) for _ in range(self.people))
        for text in (f"Citation: {cited} {wording.title(False, 5)}", *(phrase("history", False) for _ in range(3))):
            self.sheet.put(side, text, 0.7)
        self.column = replace(self.column, left=side.left + width + 2, width=self.column.width - width - 2)

    def columns(self, count: int) -> list[Column]:
        width = (self.column.width - 2 * (count - 1)) / count
        return [Column(self.column.left + i * (width + 2), width, self.column.y, random.choice([0, 0, 0.5]))
                for i in range(count)]

    def compose(self) -> Sheet:
        self.running_head()
        count, bottom = random.choices([1, 2, 3], [4, 7, 0.6])[0], self.sheet.height - random.uniform(5, 9)
        if chance(0.08):
            # The end of the article before.
            for column in self.columns(count):
                self.body(column, self.sheet.height * 0.3)
            self.column.y = max(self.column.y, self.sheet.height * 0.3 + 3)
        if chance(0.07):
            self.sidebar()
        columns = self.columns(count)
        if count > 1 and chance(0.07):
            self.column = columns[0]
        place = random.choices(["below", "margin", "above"], [22, 2, 1])[0]
        if place == "above":
            self.name_list(self.japanese, self.name_size, Field.AUTHORS)
        self.title(self.japanese, self.title_size, Field.TITLE)
        if place == "margin":
            side = replace(self.column, width=self.column.width * 0.27, align=random.choice([0, 0.5, 1]))
            self.author_blocks(side, 1)
            self.abstract(rest := replace(self.column, left=side.left + side.width + 2,
                                          width=self.column.width * 0.73 - 2), self.japanese)
            self.column.y = max(side.y, rest.y) + 2
        elif place == "below":
            self.byline()
        inside = count > 1 and chance(0.4)
        if not inside and place != "margin" and chance(0.75):
            inset = self.column.width * random.uniform(0, 0.12)
            self.abstract(wide := replace(self.column, left=self.column.left + inset,
                                          width=self.column.width - 2 * inset), self.japanese and chance(0.85))
            self.column.y = wide.y
        columns = columns if self.column is columns[0] else self.columns(count)
        if inside and chance(0.2):
            self.divided_abstract(columns)
            bottom = random.choice([bottom, bottom, 0])
        elif inside:
            self.abstract(columns[0], self.japanese)
        noted = bottom > 0 and chance(0.6)
        for column in columns:
            self.body(column, bottom - 12 * (noted and column is columns[0]))
        if noted:
            self.footnotes(replace(columns[0], y=max(columns[0].y, bottom - 11), align=0))
        if chance(0.6):
            self.page_number()
        return self.sheet


class _Cover(_Page):
    def author(self) -> None:
        if not self.japanese and chance(0.4):
            self.sheet.put(self.column, random.choice(["by", "By", "Prepared by"]), self.small, leading=2)
        if chance(0.3):
            return self.name_list(self.japanese, self.name_size, Field.AUTHORS)
        for name in self.names(self.japanese, random.choice([1, 1, 1, 2, 4]), False):
            prefix = random.choice([phrase("by", self.japanese), f"{random.randrange(10 ** 7)} "]) * chance(0.2)
            self.sheet.put(self.column, prefix + name, self.name_size, Field.AUTHORS, 1.6)

    def supervisors(self) -> None:
        if chance(0.65):
            return self.put("supervisor", self.small)
        self.put("supervisors", self.small)
        for name in self.names(self.japanese, random.randint(1, 3), False):
            self.sheet.put(self.column, name, self.small, leading=1.6)

    def compose(self) -> Sheet:
        self.skip(0, 12)
        self.column.align = random.choice([0.5, 0.5, 0.5, 0, 1])
        optional: list[tuple[float, Callable[[], None]]] = [
            (0.8, lambda: self.affiliation(self.column, self.japanese)), (0.8, lambda: self.put("date", self.small)),
            (0.5, self.supervisors), (0.5, lambda: self.put("degree", self.small))]
        if chance(0.2):
            optional.pop(0)[1]()
            self.skip(1, 5)
        if chance(0.7):
            self.put("kind", self.title_size * self.size(0.5, 1.25))
            self.skip(1, 7)
        self.title(self.japanese, self.title_size, Field.TITLE)
        if self.japanese and chance(0.3):
            self.title(False, self.title_size * self.size(0.55, 0.9), Field.OTHER)
        parts = [part for share, part in random.sample(optional, len(optional)) if chance(share)]
        parts.insert(random.randint(0, len(parts)) if self.japanese or chance(0.3) else 0, self.author)
        for part in parts:
            self.skip(0.5, 6)
            part()
        return self.sheet


class _Memo(_Paper):
    def compose(self) -> Sheet:
        self.put("kind", self.size(1, 2), 0.5)
        self.skip(1, 4)
        self.column.align = 0
        to, sender, subject = ("宛先", "作成者", "件名") if self.japanese else ("To", "From", "Subject")
        entries = [(f"{to}: {wording.person(self.japanese)}", Field.OTHER),
                   (phrase("date", self.japanese), Field.OTHER),
                   (f"{sender}: {wording.person(self.japanese)}", Field.AUTHORS),
                   (f"{subject}: {wording.title(self.japanese, random.randint(2, 6))}", Field.TITLE)]
        for text, field in random.sample(entries, len(entries)):
            self.sheet.put(self.column, text, 1, field, 2)
        self.skip(1, 3)
        self.body(self.column, self.sheet.height * random.uniform(0.5, 0.9))
        return self.sheet


def compose() -> Sheet:
    if chance(0.2):
        return _Cover(random.uniform(30, 55)).compose()
    return _Memo(random.uniform(42, 55)).compose() if chance(0.04) else _Paper(random.uniform(46, 76)).compose()
