"""An installed lcdsim works without its sources."""

import os
import shutil
from pathlib import Path

import simulators
from conftest import BUILD, EXAMPLES, ROOT, call, write
from designs import PINS, WIRING, verilog
from stimulus import hello, vcd


def files_under(folder):
    return sorted(str(p.relative_to(folder)) for p in Path(folder).rglob("*") if p.is_file())


def test_from_the_archive():
    call("make", "-C", ROOT, f"BUILD={BUILD}", "dist")
    version = call(BUILD / "lcdsim", "--version").out.split()[1]
    call("tar", "xzf", BUILD / f"lcdsim-{version}.tar.gz")
    sources, prefix = f"lcdsim-{version}", Path("prefix").resolve()
    make = ["make", "-C", sources, "CFLAGS=-O0"]
    call(*make, "install", f"PREFIX={prefix}")

    staged = [f"DESTDIR={Path('my stage').resolve()}", "PREFIX=/opt/x"]
    call(*make, "install", *staged)
    assert files_under("my stage/opt/x") == files_under(prefix)
    assert "prefix=/opt/x\n" in Path("my stage/opt/x/lib/pkgconfig/lcdsim.pc").read_text()
    call(*make, "uninstall", *staged)
    assert files_under("my stage") == []
    shutil.rmtree(sources)

    lcdsim = prefix / "bin/lcdsim"
    call(lcdsim, "check", write("x.vcd", vcd(hello())), "--expect", "1=Hello")
    write("top.v", verilog(f"input clk, {PINS}", WIRING))
    call(lcdsim, "run", "top.v", "--clock", "1MHz", "--expect", "1=Hi")
    assert "\\-\\-powered\\-for" in (prefix / "share/man/man1/lcdsim.1").read_text()

    environment = {**os.environ, "PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
    bindings, rtl = (
        Path(call("pkg-config", f"--variable={name}", "lcdsim", env=environment).out.strip())
        for name in ("bindings", "rtl")
    )
    bench = EXAMPLES / "verilog_bench/hello_tb.v"
    assert "PASS" in simulators.icarus(bench, rtl / "lcd_master.v", bindings=bindings).out

    shutil.copytree(EXAMPLES, "examples")
    done = call("make", "-C", "examples/c_bench", env=environment, status=2)
    assert "exec-time: Display Control" in done.out and "Error 1" in done.err

    symbols = call("nm", "-g", "--defined-only", prefix / "lib/liblcdsim.a").out.split()[3::3]
    assert symbols and all(name.startswith("lcdsim_") for name in symbols)
