"""Holds today's Arduino class to a release's: what its methods draw, and what the release's sketches put on an Uno's pins."""

import re
import shlex
import subprocess
import tempfile
from functools import partial
from pathlib import Path
from random import Random

from headers import both_headers, build_and_run, first_difference
from inputs import ALPHABETS
from release import TODAY, Release, on_all_cores, run
from tally import Tally

CALLS = 80
MOST_EVENTS = 1500
MOST_NS = 1_500_000_000

# In a call, N stands for a number, D for a small one, B for a bool and T for a text.
METHODS = {
    "text": """print(N) print(N,HEX) print(N/7.0,D) print(N/7.0) printFixed(N,D) print(T) print(F(T)) print(String(T)) print('7')
        printTime(D,D) printTime(D,D,D) scroll(T,D) zeroPadded().print(N) leftAligned().print(N) part(D,D).print(N)
        part(D,D).print(T) line().print(T) mark('.',B) markAfter(D,'.',B) segments(D,D) setByte(D,D) positions() clear()""".split(),
    "switch": ["set(B)"],
    "level": ["set(D)"],
    "bar": ["set(D)", "single(D)"],
    "choice": ["clear()"],
}
OF_THE_CLASS = "clear() allOn() setCell(D,B) probePicture(D) probePictures()".split()


def argument(random: Random, placeholder: re.Match[str]) -> str:
    if placeholder[0] == "T":
        return '"' + "".join(random.choices(random.choice(ALPHABETS), k=random.randint(0, 6))) + '"'
    if placeholder[0] == "N":
        return str(random.choice([1, 1, -1]) * random.randrange(10 ** random.randint(1, 5)))
    return random.choice(["true", "false"]) if placeholder[0] == "B" else str(random.randint(0, 3))


def program(random: Random, header: str) -> str:
    """Makes random calls of the class that the header's first sketch declares, and prints the frame after each."""
    elements = re.findall(r"GLASS_METHOD_ glass_([a-z]+)_<[^>]*> (\w+)\(\)", header.partition("class Glass {")[2])
    calls = [f"{name}().{method}" for sort, name in elements for method in METHODS.get(sort, [])] + OF_THE_CLASS
    lines = ['#include "glass.h"', *re.findall(r"Glass lcd.*?;", header)[:1], "int main() {"]
    for call in random.choices(calls, k=CALLS):
        call = re.sub(r"\b[NDBT]\b", partial(argument, random), call)
        label = call.replace('"', "'")
        lines.append(f'lcd.{call}; printf("{label}"); for (int each : lcd.cFrame()->bytes) printf(" %02X", each); puts("");')
    return "\n".join([*lines, "}"])


def events(sketch: Path, header: str) -> str:
    """What the sketch does to an Uno's pins and its I2C bus as it starts, or else the compiler's errors."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "glass.h").write_text(header)
        script = '. "$0/.ci/arduino.sh" && build_sketch "$1" && build_uno'
        built = run(folder, "bash", "-c", script, TODAY, sketch)
        if built.returncode != 0:
            return built.stderr
        # Every input is high, and a chip answers at every address.
        command = "yes 65535 | ./board sketch.elf"
        with subprocess.Popen(command, shell=True, cwd=folder, stdout=subprocess.PIPE, text=True) as uno:
            found = ["it starts\n"]
            for line in uno.stdout or []:
                if len(found) > MOST_EVENTS or (line.startswith("at ") and int(line[3:]) > MOST_NS):
                    break
                if line.startswith(("pin ", "i2c_write ")):
                    found.append(line)
    return "".join(found)


def check(release: Release, tally: Tally) -> None:
    old = release.unpack("arduino")
    if not (old / "examples/arduino").exists():
        return
    # Wire is only named, and the release's own stand-in for Arduino has none.
    # Every real core has INPUT, but a release's stand-in for one may lack it.
    compiler = "c++ -std=c++11 -x c++ -DINPUT=0 -I " + shlex.quote(str(old / "tests/c/host"))
    wire = (TODAY / "tests/boards/awkward_core/Wire.h").read_text()
    (old / "tests/c/host").mkdir(exist_ok=True)
    (old / "tests/c/host/Wire.h").write_text(wire + "TwoWire Wire;\n")

    for layout in [*sorted(old.glob("layouts/*.lcd")), old / "tests/c/awkward.lcd"]:
        was, now = both_headers(release, old, str(layout.relative_to(old)), "arduino")
        if not was:
            continue  # It has pixels, so the release made no header of it.
        source = program(Random(layout.name), was)
        (old_frames, old_errors), (frames, errors) = on_all_cores(partial(build_and_run, compiler, source), [was, now])
        if not old_frames:
            raise SystemExit(f"error: the program for the class of {layout} does not run\n{old_errors}")
        what = f"{release.name} class of {layout.name}"
        tally.compare(what, old_frames == frames, frames, first_difference(old_frames, frames) if frames else errors)

    for sketch in sorted(old.glob("examples/arduino/*/*.ino")):
        layout_name = re.findall(r"lcd-layout generate (\S+)", sketch.read_text())[0]
        was, now = on_all_cores(partial(events, sketch), both_headers(release, sketch.parent, layout_name, "arduino"))
        if not was.startswith("it starts\n") or was.count("\n") < 5:
            raise SystemExit(f"error: {sketch} does not run\n{was}")
        tally.compare(f"{release.name} sketch {sketch.name}", was == now, now, first_difference(was, now))
