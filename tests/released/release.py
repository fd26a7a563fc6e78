"""The releases, and copies of their source."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypeVar

TODAY = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", TODAY / "target"))
WORK = TARGET / "released"

Ran = subprocess.CompletedProcess[str]
Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass
class Release:
    commit: str
    test_modules: list[str]

    @property
    def name(self) -> str:
        return self.commit[:7]

    def unpack(self, purpose: str) -> Path:
        """A fresh copy of its files."""
        archive = subprocess.run(["git", "archive", self.commit], cwd=TODAY, capture_output=True)
        if archive.returncode != 0:
            sys.exit(f"error: this clone lacks the release {self.name}; run `git fetch --unshallow`")
        folder = WORK / f"{purpose}-{self.name}"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        return folder

    def command(self) -> Path:
        """Its `lcd-layout`."""
        path = WORK / f"lcd-layout-{self.name}"
        if not path.exists():
            shutil.copy(build_command(self.unpack("command"), WORK / "target"), path)
        return path


def releases() -> list[Release]:
    lines = Path(__file__).with_name("releases.txt").read_text().splitlines()
    rows = [line.split() for line in lines if line and not line.startswith("#")]
    return [Release(commit, modules) for commit, *modules in rows]


def run(folder: Path, *command: str | Path) -> Ran:
    return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)


def on_all_cores(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(work, items))


def cargo(folder: Path, target: Path, *arguments: str) -> Ran:
    environment = {**os.environ, "CARGO_TARGET_DIR": str(target), "INSTA_UPDATE": "no", "RUST_BACKTRACE": "0"}
    if folder != TODAY:
        # In a shared build folder, cargo would take one release's crates for another's. The path of a wrapper goes into
        # their file names, so each gets one of its own, which does nothing.
        wrapper = folder / "wrapper"
        wrapper.write_text('#!/bin/sh\nexec "$@"\n')
        wrapper.chmod(0o755)
        environment["RUSTC_WORKSPACE_WRAPPER"] = str(wrapper)
    return subprocess.run(["cargo", *arguments], cwd=folder, env=environment, capture_output=True, text=True)


def build_command(folder: Path, target: Path) -> Path:
    built = cargo(folder, target, "build", "--package", "lcd-layout-cli", "--message-format", "json")
    paths = [path for line in built.stdout.splitlines() if (path := json.loads(line).get("executable"))]
    if not paths:
        sys.exit(f"error: the command in {folder} does not build\n{built.stderr}")
    return Path(paths[-1])


@cache
def todays_command() -> Path:
    return build_command(TODAY, TARGET)
