"""Counts the comparisons with a release, and knows which differences are corrections."""

import hashlib
import re
from dataclasses import dataclass

from release import TODAY

CORRECTIONS = TODAY / "tests/released-corrections.txt"
MOST_PRINTED = 10


@dataclass(frozen=True)
class Correction:
    comparison: str
    """A regular expression."""
    fingerprint: str
    """Of the corrected output, which is the only one that it excuses."""


def read_corrections() -> set[Correction]:
    lines = [line for line in CORRECTIONS.read_text().splitlines() if line and not line.startswith("#")]
    found = [re.fullmatch(r"(.+?)  # \[([0-9a-f]{12})\] .+", line) for line in lines]
    faulty = [line for line, parts in zip(lines, found) if parts is None]
    if faulty:
        raise SystemExit(f"error: in {CORRECTIONS.name}, this is not `PATTERN  # [FINGERPRINT] REASON`:\n{faulty[0]}")
    return {Correction(parts[1], parts[2]) for parts in found if parts}


class Tally:
    def __init__(self) -> None:
        self.unused_corrections = read_corrections()
        self.same = 0
        self.corrected = 0
        self.broken = 0

    def count(self) -> int:
        return self.same + self.corrected + self.broken

    def compare(self, what: str, is_same: bool, output: str, detail: str = "") -> None:
        """`output` is today's, and must be the same on every run and machine."""
        if is_same:
            self.same += 1
            return
        fingerprint = hashlib.sha256(output.encode()).hexdigest()[:12]
        # A correction serves once, so that a loose pattern cannot hide a second difference.
        for correction in self.unused_corrections:
            if correction.fingerprint == fingerprint and re.search(correction.comparison, what):
                self.unused_corrections.remove(correction)
                self.corrected += 1
                return
        self.broken += 1
        print(f"differs [{fingerprint}]: {what}")
        if self.broken <= MOST_PRINTED:
            print((detail or output)[-1500:])
