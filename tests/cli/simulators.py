"""Building a bench with the drop-in display, as the manual says to."""

import os

from conftest import BINDINGS, call


def icarus(*files, flags=(), bindings=BINDINGS, **options):
    call("iverilog", "-o", "bench.vvp", "-y", bindings, *flags, *files)
    return call("vvp", "-m", bindings / "lcdsim.vpi", "bench.vvp", **options)


def verilator(*files, flags=(), mode=("--binary",), bindings=BINDINGS, **options):
    build = [*mode, "-j", "0", "-o", "bench", "--timescale", "1ns/1ps"]
    quickly = ["-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"]
    library = bindings / "liblcdsim-hdl.a"
    call(
        os.environ.get("VERILATOR", "verilator"),
        *build,
        *quickly,
        "-y",
        bindings,
        *flags,
        *files,
        library,
    )
    return call("obj_dir/bench", **options)


def ghdl(*files, top, flags=(), standard="93c", bindings=BINDINGS, **options):
    call("ghdl", "-a", f"--std={standard}", bindings / "lcdsim.vhd", *files)
    environment = {**os.environ, "LD_LIBRARY_PATH": str(bindings)}
    return call("ghdl", "--elab-run", f"--std={standard}", top, *flags, env=environment, **options)
