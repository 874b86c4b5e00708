"""coverage.py BUILD: line coverage of c-model/ from gcov, and of rtl/ from Verilator's counts."""

import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

LEAST_PERCENT = 95
Counts = Counter[tuple[str, int]]


def model_counts(build: Path) -> Counts:
    counts: Counts = Counter()
    for data in (build / "obj/c-model").rglob("*.gcda"):
        output = subprocess.check_output(["gcov", "--json-format", "--stdout", data])
        for file in json.loads(output)["files"]:
            for line in file["lines"]:
                counts[file["file"], line["line_number"]] += line["count"]
    return counts


def rtl_counts(build: Path) -> Counts:
    """A point is a block of statements; S lists its lines, as in 12-14,17."""
    counts: Counts = Counter()
    for data in (build / "counts").glob("*.dat"):
        for point, count in re.findall(r"^C '(.*)' (\d+)$", data.read_text(), re.M):
            fields = dict(field.split("\2") for field in point.split("\1")[1:])
            for span in filter(None, fields.get("S", "").split(",")):
                first, _, last = span.partition("-")
                for line in range(int(first), int(last or first) + 1):
                    counts[fields["f"], line] += int(count)
    return counts


def report(folder: str, counts: Counts) -> bool:
    lines = {place: count for place, count in counts.items() if place[0].startswith(folder)}
    missed = sorted(place for place, count in lines.items() if not count)
    percent = 100 * (1 - len(missed) / len(lines)) if lines else 0
    print(f"{folder} {percent:.1f} % of {len(lines)} lines")
    for file, line in missed:
        print(f"  not run: {file}:{line}")
    return percent >= LEAST_PERCENT


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    enough = [report("c-model/", model_counts(folder)), report("rtl/", rtl_counts(folder))]
    sys.exit(0 if all(enough) else f"Coverage is under {LEAST_PERCENT} %.")
