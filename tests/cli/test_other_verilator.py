"""A Verilator whose inner functions lcdsim does not know. It needs a runtime of its own, so this
test is too slow for `make test`."""

import shutil
from pathlib import Path

from conftest import ROOT, report, write

RENAMING_VERILATOR = """#!/bin/sh
'{}' "$@" || exit
for file in Vlcdsim_run*.cpp Vlcdsim_run*.h; do
    [ ! -e "$file" ] || sed -i s/___024root___eval/___024root___renamed/g "$file"
done
"""


def test_it_gives_the_same_jumps_and_a_note(monkeypatch):
    command = ["run", ROOT / "tb/speed/stopwatch.v", "--clock", "50MHz", "--time", "3s", "--quick"]
    usual = report(*command)
    write("verilator", RENAMING_VERILATOR.format(shutil.which("verilator")))
    Path("verilator").chmod(0o755)
    monkeypatch.setenv("VERILATOR", str(Path("verilator").resolve()))
    monkeypatch.setenv("XDG_CACHE_HOME", str(Path("cache").resolve()))
    renamed = report(*command)
    assert list(Path("cache").glob("lcdsim/runtime-*/verilated.o"))

    assert "jumped over" in usual["said"] and "version of Verilator" not in usual.pop("said")
    assert "version of Verilator" in renamed.pop("said")
    usual_notes = usual.pop("notes")
    assert [
        note for note in renamed.pop("notes") if "version of Verilator" not in note
    ] == usual_notes
    assert renamed == usual

    bench = report("bench", ROOT / "rtl/lcd_master.v", "--clock", "50MHz", "--quick")
    assert "version of Verilator" in bench["said"]
