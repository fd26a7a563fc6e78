"""Renders a release's layouts and chip definitions, and made-up layouts, with its command and today's."""

import json
import subprocess
import sys
from pathlib import Path
from random import Random

from inputs import DRAWN_LAYOUT, DRAWING, content, made_up_layout
from release import Release, todays_command
from tally import Tally

FORMATS = ["wire", "bits", "art", "svg", "json"]
MADE_UP_LAYOUTS = 60
FURTHER_WRITES = 12
REFUSED = 1

Ran = subprocess.CompletedProcess[str]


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


def keeps_promise(was: Ran, now: Ran, is_json: bool) -> bool:
    """Content that the release refused may now succeed."""
    if was.returncode != now.returncode:
        return was.returncode == REFUSED and now.returncode == 0
    if is_json and was.stdout and now.stdout:
        return is_within(json.loads(was.stdout), json.loads(now.stdout))
    return was.stdout == now.stdout


def check(release: Release, tally: Tally) -> None:
    old = release.unpack("files")
    released, todays = release.command(), todays_command()

    def run(command: Path, *arguments: str) -> Ran:
        return subprocess.run([command, *arguments], cwd=old, capture_output=True, text=True)

    random = Random(1)
    for layout in write_layouts(old, random):
        described = run(released, "render", layout, "--format", "json")
        if described.returncode != 0:
            sys.exit(f"error: the release does not open {layout}\n{described.stderr}")
        elements = json.loads(described.stdout)["elements"]
        has_text = any(element["kind"] == "text" for element in elements)
        further = "svg" if "artwork" in (old / layout).read_text() else "bits"
        for form in FORMATS + [further] * FURTHER_WRITES * has_text:
            arguments = ["render", layout, *content(random, elements), "--format", form]
            was, now = run(released, *arguments), run(todays, *arguments)
            if not was.stdout:
                sys.exit(f"error: the release prints nothing to compare for {arguments}\n{was.stderr}")
            detail = f"in {old}\nwas: {was.stdout[:600]}\nnow: {now.stdout[:600]}{now.stderr[:300]}"
            what = " ".join([release.name, *arguments])
            tally.compare(what, keeps_promise(was, now, form == "json"), f"{now.returncode} {now.stdout}", detail)
