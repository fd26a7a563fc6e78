"""Holds this checkout to each release. CONTRIBUTING.md says how to add a release or a correction."""

import sys

import arduino
import commands
import files
import headers
import programs
from release import releases
from tally import CORRECTIONS, Tally

PARTS = {"programs": programs.check, "files": files.check, "commands": commands.check, "headers": headers.check, "arduino": arduino.check}


def main(wanted: set[str]) -> bool:
    tally = Tally()
    for release in releases():
        for part, check in PARTS.items():
            if wanted <= {part, release.name}:
                check(release, tally)
    # Only a whole run meets every difference.
    needless = [] if wanted else sorted(each.comparison for each in tally.unused_corrections)
    for correction in needless:
        print(f"error: `{correction}` corrects nothing; take it out of {CORRECTIONS.name}")
    print(f"{tally.same} as released, {tally.corrected} corrected, {tally.broken} broken")
    return tally.same > 0 and tally.broken == 0 and not needless


if __name__ == "__main__":
    sys.exit(0 if main(set(sys.argv[1:])) else 1)
