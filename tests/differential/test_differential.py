"""Each construct gives the same values in lcdsim as in Icarus or GHDL.

SEED picks the inputs. SLICE takes only that many constructs of each dialect, and ONLY only those
whose name or file contains that word.
"""

import os
import random
from dataclasses import replace
from pathlib import Path

import pytest
from catalogue import Construct, has_slang, holds, read_all
from compare import faults_among
from tangles import tangles

SEED = int(os.environ.get("SEED") or 1)
SLICE = int(os.environ.get("SLICE") or 0)
ONLY = os.environ.get("ONLY", "")
MOST_IN_A_DESIGN = 64
CHOSEN = [c for c in read_all() if c.has_reference and ONLY in f"{c.name} {c.place}"]


def packs() -> dict[str, list[Construct]]:
    found: dict[str, list[Construct]] = {}
    for dialect in sorted({construct.dialect for construct in CHOSEN}):
        sound = [c for c in CHOSEN if c.dialect == dialect and not c.is_known_fault]
        if not SLICE:
            found |= {f"{dialect}-{c.name}": [c] for c in sound if c.is_alone}
        sound = [c for c in sound if not c.is_alone]
        if SLICE:
            sound = random.Random(SEED).sample(sound, min(SLICE, len(sound)))
        for start in range(0, len(sound), MOST_IN_A_DESIGN):
            found[f"{dialect}-{start}"] = sound[start : start + MOST_IN_A_DESIGN]
    for name, pack in list(found.items()):
        suited = [replace(c, by_slang=True) for c in pack if c.suits_slang]
        if suited and not pack[0].dialect.endswith("vhd") and has_slang():
            found[f"slang-{name}"] = suited
    return found


def check(constructs: list[Construct], folder: Path) -> None:
    faults = faults_among(constructs, SEED, folder)
    if faults:
        pytest.fail("\n".join([f"With SEED={SEED}:", *faults]), pytrace=False)


@pytest.mark.parametrize("name", packs())
def test_the_netlist_agrees_with_the_source(name: str, tmp_path: Path) -> None:
    check(packs()[name], tmp_path)


if ONLY in "tangles":

    @pytest.mark.skipif(
        holds("yosys >= 0.69"), reason="as in overridden-twice, Yosys misreads some"
    )
    def test_random_branches_agree_with_the_source(tmp_path: Path) -> None:
        check(tangles(SEED, 2 if SLICE else 12), tmp_path)


if not SLICE:
    KNOWN = {f"{c.dialect}-{c.name}": c for c in CHOSEN if c.is_known_fault}

    @pytest.mark.parametrize("name", KNOWN)
    def test_a_known_fault_is_caught(name: str, tmp_path: Path) -> None:
        check([KNOWN[name]], tmp_path)


if not SLICE and not ONLY:

    def test_a_difference_is_found_and_named(tmp_path: Path) -> None:
        """Yosys defines SYNTHESIS and Icarus does not, so they read different code."""
        sound = Construct("sound", "here", "v", ["assign y = a + b;"])
        branches = [
            "`ifdef SYNTHESIS",
            "assign y = a < b;",
            "`else",
            "assign y = a <= b;",
            "`endif",
        ]
        faults = faults_among([sound, replace(sound, name="split", body=branches)], SEED, tmp_path)
        assert faults == [
            "split (here): at step 0, with a=0000 b=0000 c=0000, "
            "y is 00000000 but 00000001 in the source"
        ]
