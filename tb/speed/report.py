"""report.py BUILD [WORD]: the figures of `make bench`, or of its parts with WORD in their names.

Each ratio is taken within this one run.
"""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

DESIGN = ["tb/speed/speed_design.v", "rtl/lcd_master.v"]
BENCH = ["tb/speed/speed_tb.v", *DESIGN]
PROCESSORS = [
    ["tb/speed/computer.v", "-GSCRAMBLE=1"],
    ["tb/speed/computer.v", "-GSCRAMBLE=1", "-DASYNCHRONOUS"],
    ["tb/speed/controller.v"],
]
DUMP_MS = 90
LONG_S = 15
PYWELLEN = """
import sys, pywellen
waves = pywellen.Waveform(sys.argv[1])
pins = [v for v in waves.all_vars() if v.name in ("lcd_e", "lcd_rs", "lcd_rw", "lcd_db")][:4]
assert sum(1 for pin in pins for _ in pin.signal) > 100
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    cpu_seconds: float


def run(command: list[str], status: int = 0, rounds: int = 1) -> Cost:
    """The best of `rounds`. GNU time reports the memory, which a child of Python would inherit."""
    costs = []
    for _ in range(rounds):
        start = time.perf_counter()
        done = subprocess.run(
            ["time", "-q", "-f", "%M %U %S", *command], capture_output=True, text=True
        )
        seconds = time.perf_counter() - start
        if done.returncode != status:
            raise RuntimeError(f"{command[0]} exited with {done.returncode}: {done.stderr[-500:]}")
        kilobytes, user, system = map(float, done.stderr.split()[-3:])
        costs.append(Cost(seconds, kilobytes / 1024, user + system))
    return min(costs)


def row(what: str, figure: str, ratio: str = "") -> None:
    print(f"  {what:<52}{figure:>22}   {ratio}".rstrip(), flush=True)


def cosimulation(lcdsim: str, folder: Path) -> None:
    print("Simulated seconds per second: the default core, timed traffic, 50 MHz")
    words = subprocess.check_output([Path(lcdsim).parent / "speed"], text=True).split()
    rates = dict(zip(words[::2], map(float, words[1::2]), strict=True))
    run(["iverilog", "-o", f"{folder}/icarus", *BENCH])
    rates["icarus"] = 0.05 / run(["vvp", f"{folder}/icarus", "+ms=50"]).seconds
    for name, what in {
        "bare": "Verilator, the bare core",
        "lockstep": "with the model, clock by clock",
        "jump-screens": "with the model, jumping: Clear and two rows",
        "jump-characters": "with the model, jumping: characters only",
        "icarus": "Icarus, the bare core",
    }.items():
        row(what, f"{rates[name]:.3g}", f"{rates[name] / rates['bare']:.3g} x bare")


def verilate(folder: Path, *flags: str) -> Cost:
    shutil.rmtree(folder, ignore_errors=True)
    options = ["--binary", "-j", "0", "--timescale", "1ns/1ps", "--Mdir", str(folder), *flags]
    return run(["verilator", *options, *BENCH])


def forget(folder: Path, *kinds: str) -> None:
    for kind in kinds:
        for entry in folder.glob(f"lcdsim/{kind}-*"):
            shutil.rmtree(entry)


def first_run(command: list[str], folder: Path, status: int = 0) -> Cost:
    """Of a design that is new to the cache. The best of three."""
    costs = []
    for _ in range(3):
        forget(folder, "netlist", "design", "ruling")
        costs.append(run(command, status))
    return min(costs)


def source_to_verdict(lcdsim: str, folder: Path) -> None:
    print("From source to verdict: a small design, 100 ms at 50 MHz")
    plain = verilate(folder / "plain").seconds + run([f"{folder}/plain/Vspeed_tb"]).seconds
    command = [lcdsim, "run", "--quick", *DESIGN, "--clock", "50MHz", "--time", "100ms"]
    row("verilator --binary, built and run", f"{plain:.2f} s")
    shutil.rmtree(folder / "lcdsim", ignore_errors=True)
    empty, new = run(command), first_run(command, folder)
    for what, cost in {
        "lcdsim run --quick, with an empty cache": empty,
        "a new or changed design": new,
        "an unchanged design": run(command, rounds=3),
    }.items():
        row(what, f"{cost.seconds:.2f} s", f"{plain / cost.seconds:.1f} x as fast")
    row("the first run, against a later one", "", f"{empty.seconds / new.seconds:.2f} x")


def build_bare(design: list[str], folder: Path) -> Cost:
    """Makes the program Vdesign in `folder`."""
    options = "--cc --exe --build -O3 -MAKEFLAGS OPT_FAST=-O2 --unroll-count 256 --prefix Vdesign"
    bench = os.path.abspath("tb/speed/bare.cpp")
    return run(["verilator", *options.split(), "--Mdir", str(folder), *design, bench])


def large_designs(lcdsim: str, folder: Path) -> None:
    print("Processors: a new build against the small design's, and million clocks per CPU second")
    command = [lcdsim, "run", "--quick", "--clock", "50MHz"]
    small = first_run([*command, *DESIGN, "--time", "100ms"], folder).seconds
    for number, design in enumerate(PROCESSORS):
        what = " ".join(design).removeprefix("tb/speed/")
        new = first_run([*command, *design, "--time", "100ms"], folder).seconds
        row(f"{what}, new", f"{new:.2f} s", f"{new / small:.1f} x")
        build_bare(design, folder / f"bare-processor{number}")
        bare = [f"{folder}/bare-processor{number}/Vdesign", "100000000"]
        own = [*command, *design, "--time", "2s", "--lockstep"]
        rounds = [(run(bare).cpu_seconds, run(own).cpu_seconds) for _ in range(3)]
        bare_s, own_s = (min(times) for times in zip(*rounds, strict=True))
        row("  bare Verilator", f"{100 / bare_s:.1f}")
        row("  --lockstep", f"{100 / own_s:.1f}", f"{bare_s / own_s:.2f} x bare")


def waits(lcdsim: str, folder: Path) -> None:
    print("Simulated seconds per CPU second: 10 minutes from the source, and 2 s with --lockstep")
    for what, design in {
        "a program that counts in its RAM": ["tb/speed/computer.v"],
        "a program of five nested loops": ["tb/speed/controller.v"],
        "lcd_text, scanning its buffer": ["tb/speed/ticker.v", "rtl/lcd_text.v", DESIGN[1]],
    }.items():
        command = [lcdsim, "run", "--quick", *design, "--clock", "50MHz", "--time"]
        forget(folder, "netlist", "design")
        jumped = 600 / run([*command, "600s"]).cpu_seconds
        lockstep = 2 / run([*command, "2s", "--lockstep"]).cpu_seconds
        row(what, f"{jumped:.0f}, {lockstep:.2f}", f"{jumped / lockstep:.0f} x lockstep")


def jumping(lcdsim: str, folder: Path) -> None:
    """Whatever cannot jump runs for long enough that its build is a small part of its time."""
    print("Simulated seconds per CPU second, from source to verdict: a stopwatch at 50 MHz")
    for what, lfsr, seconds in [("waiting", 0, 3600), ("on an LFSR", 1, LONG_S)]:
        design = ["tb/speed/stopwatch.v", f"-GLFSR={lfsr}"]
        bare = folder / f"bare{lfsr}"
        built = build_bare(design, bare)
        ran = run([f"{bare}/Vdesign", str(LONG_S * 50_000_000)])
        command = [lcdsim, "run", "--quick", *design, "--clock", "50MHz", "--time"]
        forget(folder, "netlist", "design")
        lockstep = LONG_S / run([*command, f"{LONG_S}s", "--lockstep"]).cpu_seconds
        forget(folder, "netlist", "design")
        own = seconds / run([*command, f"{seconds}s"]).cpu_seconds
        row(f"{what}, for {seconds} s", f"{own:.3g}")
        for name, rate in {
            "--lockstep": lockstep,
            "bare Verilator": LONG_S / (built.cpu_seconds + ran.cpu_seconds),
            "bare Verilator, less its build": LONG_S / ran.cpu_seconds,
        }.items():
            row(f"  {name}, for {LONG_S} s", f"{rate:.3g}", f"lcdsim is {own / rate:.3g} x")
    command = [lcdsim, "run", "--quick", "tb/speed/stopwatch.v", "--clock", "50MHz", "--time"]
    run([*command, "1s"])
    for seconds in (360, 36000):
        row(f"memory, for {seconds} s", f"{run([*command, f'{seconds}s']).megabytes:.1f} MB")


def benching(lcdsim: str, folder: Path) -> None:
    print("All benches on lcd_master at 50 MHz, against a run of 100 ms: new, and unchanged")
    base = None
    for what, command in {
        "lcdsim run": [lcdsim, "run", *DESIGN, "--time", "100ms"],
        "lcdsim bench": [lcdsim, "bench", DESIGN[1]],
        "lcdsim bench, polling": [lcdsim, "bench", DESIGN[1], "-GPOLL_BUSY=1"],
    }.items():
        command += ["--clock", "50MHz", "--quick"]
        new, unchanged = first_run(command, folder).seconds, run(command, rounds=5).seconds
        base = base or (new, unchanged)
        ratios = f"{new / base[0]:.2f} x, {unchanged / base[1]:.2f} x"
        row(what, f"{new:.2f} s, {unchanged:.2f} s", ratios)


def exploring(lcdsim: str, folder: Path) -> None:
    """By the clock, since no parent collects the CPU time of a saved state's process."""
    print("Time of --explore on a small design, against a plain run: new, and unchanged")
    command = [lcdsim, "run", "tests/cases/run-explore/top.v", "--clock", "1MHz"]
    plain, search = (
        (first_run(c, folder).seconds, run(c).seconds) for c in (command, [*command, "--explore"])
    )
    row("lcdsim run", f"{plain[0]:.2f} s, {plain[1]:.2f} s")
    row("with --explore", f"{search[0]:.2f} s, {search[1]:.2f} s", f"{search[0] / plain[0]:.1f} x")


def languages_and_chips(lcdsim: str, folder: Path) -> None:
    print("CPU time for one second of a design at 50 MHz: new, and unchanged")
    command = [lcdsim, "run", "--quick", "--clock", "50MHz", "--time", "1s"]
    base = None
    for what, options, status in [
        ("Verilog, one chip", ["tb/speed/twin.v"], 0),
        ("its VHDL twin", ["tb/speed/twin.vhd"], 0),
        ("Verilog, --chip all", ["tb/speed/twin.v", "--chip", "all"], 1),  # too fast for some
    ]:
        new = first_run(command + options, folder, status).cpu_seconds
        unchanged = run(command + options, status, rounds=3).cpu_seconds
        base = base or (new, unchanged)
        ratios = f"{new / base[0]:.2f} x, {unchanged / base[1]:.2f} x"
        row(what, f"{new:.2f} s, {unchanged:.2f} s", ratios)


def confirming(lcdsim: str, folder: Path) -> None:
    print("CPU time with confirmation, against --quick: new, and unchanged")
    for what, arguments, status in [
        ("Verilog, the tutorial's design", ["run", "tb/examples/first_design"], 1),
        ("Verilog, lcd_master with text", ["run", *DESIGN], 0),
        ("Verilog, twin.v", ["run", "tb/speed/twin.v"], 0),
        ("VHDL, twin.vhd", ["run", "tb/speed/twin.vhd"], 0),
        ("Verilog, all benches on lcd_master", ["bench", DESIGN[1]], 0),
    ]:
        command = [lcdsim, *arguments, "--clock", "50MHz"]
        quick, full = (
            (first_run(c, folder, status).cpu_seconds, run(c, status, rounds=3).cpu_seconds)
            for c in ([*command, "--quick"], command)
        )
        ratios = f"{full[0] / quick[0]:.2f} x, {full[1] / max(quick[1], 0.01):.2f} x"
        row(what, f"{full[0]:.2f} s, {full[1]:.2f} s", ratios)


def fixing(lcdsim: str, folder: Path) -> None:
    print("CPU time with --fix, against a run without it: the tutorial's design, new to the cache")
    command = [lcdsim, "run", "--quick", "tb/examples/first_design"]
    plain = first_run(command, folder, 1).cpu_seconds
    fixed = first_run([*command, "--fix", "-"], folder, 1).cpu_seconds
    row("two rules cured", f"{fixed:.2f} s", f"{fixed / plain:.1f} x")


def pywellen(build: Path, dump: Path) -> str:
    python = str(build / "venv/bin/python")
    try:
        run([python, "-m", "pip", "install", "-q", "pywellen==0.25.7"])
        cost = run([python, "-c", PYWELLEN, str(dump)], rounds=2)
    except RuntimeError as error:
        print(error, file=sys.stderr)
        return "not available"
    return f"{cost.seconds:.3f} s, {cost.megabytes:.0f} MB"


def reading(lcdsim: str, folder: Path) -> None:
    build, dump = Path(lcdsim).parent, folder / "dump.vcd"
    verilate(folder / "traced", "--trace")
    run([f"{folder}/traced/Vspeed_tb", f"+ms={DUMP_MS}", f"+vcd={dump}"])
    size = dump.stat().st_size
    print(f"Reading a full Verilator dump of {size / 1e6:.0f} MB")
    own = run([lcdsim, "check", str(dump)], rounds=7)
    row("lcdsim check", f"{own.seconds:.3f} s, {own.megabytes:.0f} MB")
    convert = run(["vcd2fst", str(dump), f"{folder}/dump.fst"], rounds=2).seconds
    row("vcd2fst", f"{convert:.3f} s", f"{convert / own.seconds:.1f} x lcdsim's time")
    count = run(["wc", "-l", str(dump)], rounds=7).seconds
    row("wc -l", f"{count:.3f} s", f"{count / own.seconds:.2f} x lcdsim's time")
    row("pywellen, loading the four pins", pywellen(build, dump))

    run([f"{folder}/traced/Vspeed_tb", f"+ms={10 * DUMP_MS}", f"+vcd={dump}"])
    large, growth = run([lcdsim, "check", str(dump)], rounds=3), dump.stat().st_size / size
    figure = f"{large.seconds:.3f} s, {large.megabytes:.0f} MB"
    row(f"lcdsim check, {growth:.1f} x the size", figure, f"{large.seconds / own.seconds:.1f} x")


def findings(lcdsim: str, folder: Path) -> None:
    print("A dump in which every pulse is too short")
    dump, costs = folder / "short.vcd", []
    for count in (100_000, 1_000_000):
        with dump.open("w") as out:
            out.write("$timescale 1ns $end $var wire 1 e e $end $var wire 1 s rs $end\n")
            out.write("$var wire 8 d db $end $enddefinitions $end #0 0e 1s b1000001 d\n")
            for pulse in range(1000, 1000 + count):
                out.write(f"#{pulse * 60_000} 1e\n#{pulse * 60_000 + 100} 0e\n")
        costs.append(run([lcdsim, "check", str(dump)], status=1, rounds=3))
        figure = f"{costs[-1].seconds:.3f} s, {costs[-1].megabytes:.0f} MB"
        row(f"{count:,} findings", figure, f"{costs[-1].seconds / costs[0].seconds:.1f} x")


def main(build: Path, word: str = "") -> None:
    folder = build / "speed-files"
    folder.mkdir(exist_ok=True)
    os.environ["XDG_CACHE_HOME"] = str(folder.resolve())
    try:
        for part in PARTS:
            if word in part.__name__:
                part(str(build / "lcdsim"), folder)
    finally:
        shutil.rmtree(folder)


PARTS = [
    cosimulation,
    source_to_verdict,
    jumping,
    waits,
    large_designs,
    benching,
    exploring,
    languages_and_chips,
    confirming,
    fixing,
    reading,
    findings,
]

if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
