"""generated.py FOLDER SEED COUNT: has Yosys put COUNT faults in each RTL file of each design below,
and runs the benches on each. A fault is set aside only if it is proved to change no output."""

import os
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from equivalence import Design

# Named as in tb/cores.mk. They run clock by clock, hence the slow clocks.
DESIGNS = [
    "hd44780u_4_poll_1MHz",
    "st7032_8_timed_32kHz_hard",
    "hd44780u_4_timed_200kHz_text-40x4",
    "hd44780u_8_poll_200kHz_text-16x1-split+hard",
    "hd44780u_4_poll_200kHz_wishbone+hard",
    "hd44780u_8_poll_200kHz_axi",
    "hd44780u_4_timed_800kHz_i2c",
    "st7032_8_timed_200kHz_i2c+hard",
]
LEAST_PERCENT = 85
LOCK = Lock()


class Mutant(NamedTuple):
    design: str
    number: int
    file: str
    what: str


def mutants_of(folder: Path, design: str) -> list[Mutant]:
    mutants = []
    for line in (folder / "cores" / design / "mutants.ys").read_text().splitlines():
        command, file = line.rsplit(" # ", 1)
        options = dict(re.findall(r" -(\w+) (\S+)", command))
        number = int(command.split(" -ctrl ")[1].split()[2])
        places = " ".join(re.findall(r"-src (\S+)", command)[:2])
        what = f"{options['mode']} of {options['port']}[{options['portbit']}] at {places}"
        mutants.append(Mutant(design, number, file, what))
    return mutants


def is_caught(folder: Path, design: str, number: int) -> bool:
    command = [
        str(folder / "benches"),
        "--first-failure",
        f"--mutant={number}",
        f"{design}.nominal",
    ]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    if done.returncode and not done.stdout.startswith("FAIL "):
        sys.exit(f"{' '.join(command)} stopped without naming a bench:\n{done.stderr[-2000:]}")
    return done.returncode != 0


gates = cache(Design)


def outcome(folder: Path, mutant: Mutant) -> str:
    if is_caught(folder, mutant.design, mutant.number):
        return "caught"
    with LOCK:
        design = gates(folder / "cores" / mutant.design)
    if design.hides(mutant.number):
        return "equivalent"
    print(f"SURVIVED: --mutant={mutant.number} {mutant.design}: {mutant.what}", flush=True)
    return "survived"


def check_the_proofs(folder: Path, caught: list[Mutant]) -> None:
    """A fault that a bench has seen must not be proved invisible."""
    for name in DESIGNS[:2]:
        mutant = next((m for m in caught if m.design == name), None)
        if mutant and gates(folder / "cores" / name).hides(mutant.number):
            sys.exit(f"The proofs are unsound: see {mutant}.")


def build(folder: Path, seed: str, count: str) -> None:
    settings = [f"BUILD={folder.parent}", f"CORES_DIR={folder}/cores", f"MUTATE={seed} {count}"]
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    command = ["make", "-s", *settings, f"MUTATED_CORES={' '.join(DESIGNS)}", f"{folder}/benches"]
    subprocess.run(command, env=environment, check=True, stdout=subprocess.DEVNULL)


def main(folder: Path, seed: str, count: str) -> int:
    build(folder, seed, count)
    mutants = [mutant for design in DESIGNS for mutant in mutants_of(folder, design)]
    if missing := {str(path) for path in Path("rtl").glob("*.v")} - {m.file for m in mutants}:
        sys.exit(f"No design has a fault in {', '.join(missing)}.")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        if any(pool.map(lambda design: is_caught(folder, design, 0), DESIGNS)):
            sys.exit(f"`{folder}/benches nominal` fails without any fault.")
        outcomes = list(pool.map(lambda mutant: outcome(folder, mutant), mutants))
    check_the_proofs(folder, [m for m, o in zip(mutants, outcomes, strict=True) if o == "caught"])

    tally = Counter((mutant.file, result) for mutant, result in zip(mutants, outcomes, strict=True))
    print("| File | Caught | Proved equivalent | Survived |\n|---|---|---|---|")
    for file in sorted({mutant.file for mutant in mutants}):
        counts = " | ".join(str(tally[file, kind]) for kind in ("caught", "equivalent", "survived"))
        print(f"| `{file}` | {counts} |")
    caught, survived = outcomes.count("caught"), outcomes.count("survived")
    percent = 100 * caught / (caught + survived)
    print(f"{caught} of {caught + survived} faults caught: {percent:.1f} %")
    return 0 if percent >= LEAST_PERCENT else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2], sys.argv[3]))
