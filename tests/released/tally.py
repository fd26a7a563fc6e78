"""Counts the comparisons with a release, and knows which differences are corrections."""

import re

from release import TODAY

CORRECTIONS = TODAY / "tests/released-corrections.txt"
MOST_PRINTED = 10


class Tally:
    def __init__(self) -> None:
        lines = CORRECTIONS.read_text().splitlines()
        self.corrections = [line.split("  #")[0].strip() for line in lines if "  #" in line]
        self.unused_corrections = set(self.corrections)
        self.same = 0
        self.corrected = 0
        self.broken = 0

    def compare(self, what: str, is_same: bool, detail: str) -> None:
        if is_same:
            self.same += 1
            return
        # A correction serves once, so that a loose pattern cannot hide a second difference.
        correction = next((each for each in sorted(self.unused_corrections) if re.search(each, what)), None)
        if correction is not None:
            self.unused_corrections.remove(correction)
            self.corrected += 1
            return
        self.broken += 1
        print(f"differs: {what}")
        if self.broken <= MOST_PRINTED:
            print(detail[-1500:])
