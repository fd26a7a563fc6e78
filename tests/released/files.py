"""Renders a release's layouts and chip definitions, and made-up layouts, with its command and today's."""

import json
import re
import sys
from pathlib import Path
from random import Random

from inputs import DRAWN_LAYOUT, DRAWING, content, made_up_layout
from release import Ran, Release, run, todays_command
from tally import Tally

FORMATS = ["wire", "bits", "art", "svg", "json"]
MADE_UP_LAYOUTS = 60
FURTHER_WRITES = 12
REFUSED = 1
SAME_GLYPHS = str.maketrans("OS", "05")


def write_layouts(old: Path, random: Random) -> list[str]:
    """Adds layouts to the copy of a release, and names those and its own."""
    added = {}
    for chip in sorted(old.glob("compiler/chips/*.lcd")):
        if chip.stem != "memory":
            definition = chip.read_text().replace(f"define {chip.stem}", "define MINE")
            added[f"copy_of_{chip.stem}.lcd"] = f"{definition}\nchip MINE\nicon x = D9\n"
            added[f"bare_{chip.stem}.lcd"] = f"chip {chip.stem}\nicon x = D9\n"
    for number in range(MADE_UP_LAYOUTS):
        added[f"made_up_{number}.lcd"] = made_up_layout(random)
    for name, text in added.items():
        (old / name).write_text(text)
    return [str(path.relative_to(old)) for path in sorted(old.glob("layouts/*.lcd"))] + list(added) + with_artwork(old)


def with_artwork(old: Path) -> list[str]:
    """The release's layouts that have a drawing, and a made-up one. There are none before artwork came."""
    own = [path for path in sorted(old.glob("examples/*/*.lcd")) if "artwork" in path.read_text()]
    if not own:
        return []
    (old / "drawn.svg").write_text(DRAWING)
    (old / "drawn.lcd").write_text(DRAWN_LAYOUT)
    return [str(path.relative_to(old)) for path in own] + ["drawn.lcd"]


def is_within(old: object, new: object) -> bool:
    """JSON may gain keys, and a chip's evidence may be reworded."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and is_within(old[key], new[key]) for key in old.keys() - {"evidence"})
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


def without_captions(printed: str) -> str:
    """A field's caption may choose among characters that look alike. The JSON and the SVG have the reading that is promised."""
    return re.sub(r'(?m)^(\w+ )"(.*)"$', lambda line: line[1] + re.sub(r"\S", "?", line[2]), printed)


def is_same(was: Ran, now: Ran, is_json: bool) -> bool:
    if is_json and was.stdout and now.stdout:
        return was.returncode == now.returncode and is_within(json.loads(was.stdout), json.loads(now.stdout))
    return (was.returncode, without_captions(was.stdout)) == (now.returncode, without_captions(now.stdout))


def reads_as_written(write: str, drawn: Ran) -> bool:
    """Whether the simulator reads the write back from the segments. Blanks may stand only at the ends and after a sign."""
    name, asked = re.split(":?=", write, maxsplit=1)
    shown = "".join(re.findall(rf'(?m)^{name} "(.*)"$', drawn.stdout))
    shown, asked = (re.sub(r"^- +", "-", text.strip()).translate(SAME_GLYPHS) for text in (shown, asked))
    if ":=" in write and re.fullmatch(r"-?\d*\.?\d+", shown):
        return float(shown) == float(asked) and len(shown.partition(".")[2]) == len(asked.partition(".")[2])
    return shown == asked


def keeps_promise(old: Path, commands: tuple[Path, Path], layout: str, writes: list[str], form: str) -> tuple[bool, Ran, Ran]:
    """A write that the release refused may now succeed, if it shows what was asked. The other writes must be as they were."""

    def render(writes: list[str], form: str) -> list[Ran]:
        return [run(old, command, "render", layout, *writes, "--format", form) for command in commands]

    def is_newly_shown(write: str) -> bool:
        was, now = render([write], "art")
        return (was.returncode, now.returncode) == (REFUSED, 0) and reads_as_written(write, now)

    was, now = render(writes, form)
    is_kept = is_same(was, now, form == "json")
    if not is_kept and was.returncode == REFUSED:
        others = [write for write in writes if not is_newly_shown(write)]
        without_was, without_now = render(others, form)
        is_kept = is_same(without_was, without_now, form == "json") and now.returncode == without_now.returncode
    return is_kept, was, now


def check(release: Release, tally: Tally) -> None:
    old = release.unpack("files")
    released, todays = release.command(), todays_command()
    random = Random(1)
    for layout in write_layouts(old, random):
        described = run(old, released, "render", layout, "--format", "json")
        if described.returncode != 0:
            sys.exit(f"error: the release does not open {layout}\n{described.stderr}")
        elements = json.loads(described.stdout)["elements"]
        has_text = any(element["kind"] == "text" for element in elements)
        further = "svg" if "artwork" in (old / layout).read_text() else "bits"
        for form in FORMATS + [further] * FURTHER_WRITES * has_text:
            writes = list(content(random, elements))
            arguments = ["render", layout, *writes, "--format", form]
            is_kept, was, now = keeps_promise(old, (released, todays), layout, writes, form)
            if not was.stdout:
                sys.exit(f"error: the release prints nothing to compare for {arguments}\n{was.stderr}")
            detail = f"in {old}\nwas: {was.stdout[:600]}\nnow: {now.stdout[:600]}{now.stderr[:300]}"
            what = " ".join([release.name, *arguments])
            tally.compare(what, is_kept, f"{now.returncode} {now.stdout}", detail)
