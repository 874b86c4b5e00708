"""table.py FOLDER: size and speed of every configuration on an iCE40 HX8K, as a Markdown table."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

MOST_LUTS, LEAST_MHZ = 120, 100.0
OTHER_TOPS = ["lcd_i2c_master", "lcd_text", "lcd_wishbone", "lcd_axi_lite"]
CHIPS = [
    "hd44780u",
    "hd44780",
    "hd44780-160k",
    "generic",
    "ks0066u",
    "st7032",
    "st7066u",
    "splc780d",
]


class Design(NamedTuple):
    top: str
    chip: str
    width: int
    poll: int


class Result(NamedTuple):
    luts: int
    flip_flops: int
    rams: int
    mhz: float


def measure(folder: Path, design: Design) -> Result:
    base = folder / "-".join(map(str, design))
    sources = "rtl/lcd_master.v" if design.top == "lcd_master" else "rtl/*.v"
    parameters = (
        f'chparam -set CHIP "{design.chip}" -set BUS_WIDTH {design.width} '
        f"-set POLL_BUSY {design.poll} {design.top}; "
    )
    if design[1:] == (CHIPS[0], 4, 0):
        parameters = ""  # exactly what a user of the defaults gets
    script = f"read_verilog {sources}; {parameters}synth_ice40 -top {design.top} -json {base}.json"
    subprocess.run(["yosys", "-q", "-p", script], check=True)
    modules = json.loads(Path(f"{base}.json").read_text())["modules"].values()
    top = next(module for module in modules if module["attributes"].get("top"))
    cells = [cell["type"] for cell in top["cells"].values()]

    place = ["nextpnr-ice40", "--hx8k", "--package", "ct256", "--freq", "100", "--seed", "1"]
    files = ["--json", f"{base}.json", "--report", f"{base}.report"]
    subprocess.run([*place, "--timing-allow-fail", *files], check=True, capture_output=True)
    (clock,) = json.loads(Path(f"{base}.report").read_text())["fmax"].values()
    flip_flops = sum(cell.startswith("SB_DFF") for cell in cells)
    return Result(cells.count("SB_LUT4"), flip_flops, cells.count("SB_RAM40_4K"), clock["achieved"])


def main(folder: Path) -> int:
    designs = [Design("lcd_master", c, w, p) for c in CHIPS for w in (4, 8) for p in (0, 1)]
    designs += [Design(top, CHIPS[0], 4, 0) for top in OTHER_TOPS]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda design: measure(folder, design), designs))

    print("| Module | Chip | Bus | Waits | LUT4 | Flip-flops | RAM blocks | MHz |")
    print("|---|---|---|---|---|---|---|---|")
    for d, r in zip(designs, results, strict=True):
        print(
            f"| `{d.top}` | {d.chip} | {d.width} | {'polled' if d.poll else 'timed'} "
            f"| {r.luts} | {r.flip_flops} | {r.rams} | {r.mhz:.0f} |"
        )
    if results[0].luts > MOST_LUTS or results[0].mhz < LEAST_MHZ:
        print(f"The default core misses {MOST_LUTS} LUT4s or {LEAST_MHZ} MHz.", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
