"""Holds today's C headers to a release's: their names, what their functions do, and the release's own C programs."""

import os
import re
import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path
from random import Random

from inputs import ALPHABETS, made_up_layout
from release import Release, on_all_cores, run, todays_command
from tally import Tally

MADE_UP_LAYOUTS = 20
CALLS = 120
SCRIPTS = ["tests/c/compilers", "tests/c/manual"]
# The first releases' scripts leave SDCC's optimisers on for a file that then takes five minutes.
QUICK_SDCC = """#!/bin/sh
case "$*" in *all.c) set -- --no-peep --max-allocs-per-node 1 --nogcse --nolospre "$@" ;; esac
exec {sdcc} "$@"
"""

# `frames` gets each call's result and the frame's bytes, and `wires` what the pins and the port are given.
HARNESS = r"""
#include <stdint.h>
#include <stdio.h>
#define frames stdout
#define wires stderr
void note(const char *what, const uint8_t *bytes, int count, FILE *to) {
    fputs(what, to);
    while (count-- > 0) fprintf(to, " %02X", *bytes++);
    fputs("\n", to);
}
#define GLASS_DELAY_US(count)
"""
I2C_WRITE = '#define GLASS_I2C_WRITE(address, bytes, count) (fprintf(wires, "%02X", address), note("", bytes, count, wires))'


def public_names(header: str) -> set[str]:
    """Those that end in an underscore may change."""
    code = re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL)
    return set(re.findall(r"\b(?:glass|GLASS)_\w*[^\W_]\b", code))


def argument(random: Random, parameter: str) -> str:
    """A value for a parameter such as `uint8_t decimals`."""
    if "char *" in parameter:
        return '"' + "".join(random.choices(random.choice(ALPHABETS), k=random.randint(0, 6))) + '"'
    if "*" in parameter:
        return "NULL"
    if "float" in parameter:
        return f"{random.randint(-2000, 2000) / 8}f"
    if "glass_character" in parameter:
        return random.choice(["'.'", "':'", "'-'"])
    if "int32_t" in parameter:
        return str(random.choice([1, 1, -1]) * random.randrange(10 ** random.randint(1, 6)))
    if "_state " in parameter or "bool" in parameter:
        return str(random.randint(0, 1))
    return str(random.randint(0, 255 if re.search("segments|pattern", parameter) else 4))


def program(random: Random, header: str) -> str:
    """Makes random calls of the header's writes, and then sends the frame."""
    pins = re.findall(r"^ \*     (GLASS_WRITE_(\w+)\(is_high\))", header, re.MULTILINE)
    macros = [f'#define {macro} fprintf(wires, "{pin}=%d ", (int)(is_high))' for macro, pin in pins]
    macros += [I2C_WRITE] if not pins and "GLASS_I2C_WRITE" in header else []
    writes = re.findall(r"glass_result (glass_\w*[^\W_])\(glass_frame \*frame((?:, [^,)]+)*)\)", header)
    lines = ["glass_frame frame;", "glass_init(&frame);"]
    for name, parameters in random.choices(writes, k=CALLS):
        call = f"{name}(&frame{''.join(', ' + argument(random, each) for each in parameters.split(', ')[1:])})"
        label = call.replace('"', "'")
        lines.append(f'fprintf(frames, "%d ", {call}); note("{label}", frame.bytes, sizeof frame.bytes, frames);')
    lines += ["glass_start();", "glass_flush(&frame);"] if macros else []
    return "\n".join([HARNESS, *macros, '#include "glass.h"', "int main(void) {", *lines, "}"])


def build_and_run(compiler: str, source: str, header: str) -> tuple[str, str]:
    """What the program prints of its frames and of its wires, or else the compiler's errors."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "glass.h").write_text(header)
        (folder / "program.c").write_text(source)
        ran = run(folder, "sh", "-c", f"{compiler} -Wall -Werror program.c -o program && ./program")
    return (ran.stdout, ran.stderr) if ran.returncode == 0 else ("", ran.stderr)


def both_headers(release: Release, folder: Path, layout: str, language: str) -> list[str]:
    """The release's, and today's."""
    arguments = ["generate", layout, "--language", language, "--name", "glass"]
    return [run(folder, command, *arguments).stdout for command in (release.command(), todays_command())]


def first_difference(was: str, now: str) -> str:
    pairs = zip(was.splitlines(), now.splitlines())
    return next((f"was: {old[:600]}\nnow: {new[:600]}" for old, new in pairs if old != new), now)


def check(release: Release, tally: Tally) -> None:
    old = release.unpack("headers")
    if not (old / "tools/c").exists():
        return
    random = Random(1)
    made_up = {f"made_up_{number}": made_up_layout(random) for number in range(MADE_UP_LAYOUTS)}
    bare = {f"bare_{chip.stem}": f"chip {chip.stem} icon x = D9" for chip in sorted(old.glob("compiler/chips/[A-Z]*.lcd"))}
    for name, text in {**made_up, **bare}.items():
        (old / f"layouts/{name}.lcd").write_text(text)

    for layout in sorted(old.glob("layouts/*.lcd")):
        was, now = both_headers(release, old, f"layouts/{layout.name}", "c")
        if not was:
            continue  # It has pixels, so the release made no header of it.
        what = f"{release.name} header of {layout.name}"
        lost = " ".join(sorted(public_names(was) - public_names(now)))
        tally.compare(f"{what}: names", not lost, lost)
        source = program(Random(layout.name), was)
        (old_frames, old_wires), (frames, wires) = on_all_cores(partial(build_and_run, "cc -std=c99", source), [was, now])
        if not old_frames:
            raise SystemExit(f"error: the program for the {what} does not run\n{old_wires}")
        tally.compare(f"{what}: frames", old_frames == frames, frames, first_difference(old_frames, frames or wires))
        tally.compare(f"{what}: wires", old_wires == wires, wires, first_difference(old_wires, wires))

    (old / "sdcc").write_text(QUICK_SDCC.format(sdcc=shutil.which("sdcc")))
    (old / "sdcc").chmod(0o755)
    environment = {**os.environ, "PATH": os.pathsep.join([str(old), str(todays_command().parent), os.environ["PATH"]])}
    for script in SCRIPTS:
        ran = subprocess.run([old / script], env=environment, capture_output=True, text=True)
        tally.compare(f"{release.name} {script}", ran.returncode == 0, ran.stderr)
