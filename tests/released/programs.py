"""Builds and runs a release's manual, examples and tests against today's crates."""

import re
import shutil
from pathlib import Path

from release import TODAY, WORK, Release, cargo
from tally import Tally

MANIFEST = f"""
[package]
name = "released"
version = "0.0.0"
edition = "2024"
[lib]
path = "tests/manual/lib.rs"
[[example]]
name = "radio_app"
test = true
[dependencies]
lcd-layout = {{ path = '{TODAY}/runtime', features = ["async", "graphics"] }}
lcd-layout-sim = {{ path = '{TODAY}/sim', features = ["live"] }}
embassy-futures = "0.1"
embassy-sync = "0.8"
embedded-graphics = "0.8"
embedded-hal = "1"
embedded-hal-async = "1"
fastrand = "2"
insta = "1"
tempfile = "3"
[workspace]
"""


def excerpt(pattern: str, text: str) -> str:
    found = re.search(pattern, text, re.MULTILINE | re.DOTALL)
    assert found, f"the release's tests have nothing like {pattern}"
    return found[0]


def keep_only_public_tests(tests: Path, modules: list[str]) -> None:
    """The other tests, and most of their helpers, use inner crates that promise nothing."""
    toyota = (tests / "toyota.rs").read_text()
    layout = excerpt(r"^lcd_layout::lcd_layout!.*?;$", toyota)
    picture = excerpt(r"^pub const FM.*?^};$", toyota)
    declarations = "".join(f"mod {module};\n" for module in ["support", *modules])
    (tests / "main.rs").write_text(f"#![allow(unused)]\n{declarations}mod toyota {{ {layout} {picture} }}\n")

    imports = "use lcd_layout::{ccb::{self, Gpio}, lc73101::{self, Parallel}};\nuse lcd_layout_sim::*;\n"
    wiring_helpers = excerpt(r"^pub fn gpio\(.*", (tests / "support.rs").read_text())
    (tests / "support.rs").write_text(imports + wiring_helpers)


def failure_of(test: str, printed: str) -> str:
    """What a test panicked with, without the thread's number."""
    found = re.search(rf"^---- {re.escape(test)} stdout ----$.*?panicked at (.*?)^(?:note: |$)", printed, re.MULTILINE | re.DOTALL)
    return found[1] if found else printed


def check(release: Release, tally: Tally) -> None:
    old = release.unpack("programs")
    for manifest in list(old.glob("*/Cargo.toml")):
        shutil.rmtree(manifest.parent)
    keep_only_public_tests(old / "tests/all", release.test_modules)
    (old / "Cargo.toml").write_text(MANIFEST)
    shutil.copy(TODAY / "Cargo.lock", old)

    built = cargo(old, WORK / "target", "test", "--all-targets", "--no-run")
    tally.compare(f"{release.name} builds", built.returncode == 0, built.stderr)
    for tests in ["--doc", "--example radio_app", "--test all"]:
        ran = cargo(old, WORK / "target", "test", *tests.split())
        results = re.findall(r"^test (.+) \.\.\. (ok|FAILED)$", ran.stdout, re.MULTILINE)
        has_finished = bool(results) and "test result:" in ran.stdout
        tally.compare(f"{release.name} cargo test {tests}", has_finished, ran.stderr)
        for test, result in results:
            tally.compare(f"{release.name} test {test}", result == "ok", failure_of(test, ran.stdout))
