"""Holds `check`, `chips`, `decode`, `import` and `map` to a release's, and the options of every subcommand."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from random import Random

from inputs import content
from release import Release, run, todays_command
from tally import Tally

CHIPS = ["LC75853", "LC75879", "HT1621", "TM1638"]
SEGMENTS = "ABCDEFG"


def probe_notes(random: Random) -> str:
    """Notes for three digits, two points and an icon, on random cells."""
    labels = [f"{digit}{segment}" for digit in "123" for segment in SEGMENTS] + ["1DP", "2DP", "BELL"]
    cells = random.sample(range(1, 80), len(labels))
    pictures = [" ".join(str(bit + 1) for bit in range(7) if cell >> bit & 1) for cell in cells]
    return "".join(f"{label} = {lit}\n" for label, lit in zip(labels, pictures))


class Commands:
    def __init__(self, release: Release, tally: Tally) -> None:
        self.name, self.released, self.tally = release.name, release.command(), tally
        self.old = release.unpack("commands")
        self.layouts = [str(path.relative_to(self.old)) for path in sorted(self.old.glob("layouts/*.lcd"))]

    def was(self, *arguments: str) -> str:
        """What the release prints, or nothing if it refuses."""
        ran = run(self.old, self.released, *arguments)
        return ran.stdout if ran.returncode == 0 else ""

    def now(self, *arguments: str) -> str:
        ran = run(self.old, todays_command(), *arguments)
        return ran.stdout if ran.returncode == 0 else ""

    def keeps_words(self, pattern: str, *arguments: str) -> None:
        """For output in prose, which may be reworded: the command still succeeds, and still says these words."""
        was, now = (set(re.findall(pattern, text, re.MULTILINE)) for text in (self.was(*arguments), self.now(*arguments)))
        if was:
            self.tally.compare(" ".join([self.name, *arguments]), was <= now, "lost: " + " ".join(sorted(was - now)))

    def meaning(self, layout: str) -> str:
        """A layout's elements and cells, whatever its comments and its wording."""
        (self.old / "made.lcd").write_text(layout)
        described = self.now("render", "made.lcd", "--format", "json")
        elements = json.loads(described)["elements"] if described else []
        return "\n".join(sorted(json.dumps({**element, "doc": ""}) for element in elements))

    def makes_same_layout(self, *arguments: str) -> bool:
        """Returns whether the release made one."""
        was = self.was(*arguments)
        if was:
            now = self.meaning(self.now(*arguments))
            self.tally.compare(" ".join([self.name, *arguments]), now != "" and now == self.meaning(was), now)
        return was != ""

    def tables(self) -> Iterator[Path]:
        """The release's samples, and the pin tables that it prints."""
        for layout in self.layouts:
            table = self.old / f"{layout}.md"
            table.write_text(self.was("render", layout, "--format", "table"))
            yield table
        yield from (path for path in sorted(self.old.glob("cli/tests/cli/samples/**/*.*")) if path.parent.name != "recordings")

    def check_options_and_lists(self) -> None:
        self.keeps_words(r"^  ([a-z]+)  ", "--help")
        for subcommand in re.findall(r"^  ([a-z]+)  ", self.was("--help"), re.MULTILINE):
            self.keeps_words(r"(?<= )--?[a-z][a-z-]*(?=[ ,\n])|(?<=^ {10}- )[a-z]+(?=:)", "help", subcommand)
        self.keeps_words(r"^[A-Z]+\d+\w*", "chips")
        for chip in re.findall(r"^[A-Z]+\d+\w*", self.was("chips"), re.MULTILINE):
            self.keeps_words(r"^ *(?:define|control|setting|adjustable) (\w+)", "chips", chip)
        for layout in self.layouts:
            self.keeps_words(r"\d+ used", "check", layout)

    def check_decode(self) -> None:
        random = Random(1)
        for layout in self.layouts:
            elements = json.loads(self.was("render", layout, "--format", "json"))["elements"]
            recording = run(self.old, self.released, "render", layout, *content(random, elements), "--format", "vcd").stdout
            (self.old / f"{layout}.vcd").write_text(recording)
            # Which of a picture's transfers gives it its time is not promised.
            was, now = (re.sub(r"\d+\.\d+ s", "", read("decode", layout, f"{layout}.vcd")) for read in (self.was, self.now))
            if was:
                self.tally.compare(f"{self.name} decode {layout}", was == now, now, f"was: {was[:600]}\nnow: {now[:600]}")
            self.keeps_words(r"\b(?:LC|HT|TM|PCF|MAX)\d+\w*", "decode", f"{layout}.vcd")

    def check_import_and_map(self) -> None:
        random = Random(1)
        for table in self.tables():
            any(self.makes_same_layout("import", str(table.relative_to(self.old)), "--chip", chip) for chip in CHIPS)
        for chip in CHIPS:
            (self.old / "notes.txt").write_text(probe_notes(random))
            self.makes_same_layout("map", "notes.txt", "--chip", chip)


def check(release: Release, tally: Tally) -> None:
    commands = Commands(release, tally)
    for part in (commands.check_options_and_lists, commands.check_decode, commands.check_import_and_map):
        before = tally.count()
        part()
        # A comparison is left out when the release refuses its input, so a slip here could leave them all out.
        if tally.count() - before < 5:
            raise SystemExit(f"error: {part.__name__} found almost nothing to compare in {release.name}")
