"""An installed lcdsim works without its sources."""

import os
import shutil
from pathlib import Path

import simulators
from conftest import BUILD, EXAMPLES, ROOT, call, write
from designs import PINS, WIRING, verilog
from stimulus import hello, vcd

# It uses each function of release 0.1.0, and fills that release's structures by position.
FIRST_RELEASE = r"""#include <lcdsim.h>
#include <stdio.h>
static long long rise_ps;
static void hear(void *context, const struct lcdsim_event *event) {
    if (event->kind == LCDSIM_FINDING && ++*(int *)context == 1)
        printf("%d %s %lld ", event->kind, event->rule, event->time_ps - rise_ps);
}
int main(void) {
    char text[LCDSIM_TEXT_SIZE];
    int findings = 0;
    struct lcdsim *lcd = lcdsim_new("start=8-bit", text);
    unsigned data = LCDSIM_RS | 'H';
    lcdsim_listen(lcd, hear, &findings);
    lcdsim_update(lcd, 0, (struct lcdsim_pins){data, 0, 0});
    lcdsim_update(lcd, rise_ps = 1000000, (struct lcdsim_pins){data | LCDSIM_E, 0, 0});
    struct lcdsim_drive drive = lcdsim_update(lcd, 1200000, (struct lcdsim_pins){data, 0, 0});
    enum lcdsim_verdict verdict = lcdsim_finish(lcd);
    printf("[%s] %d %d %d\n", lcdsim_row(lcd, 1, text), verdict, (int)lcdsim_errors(lcd),
           (int)lcdsim_violations(lcd, "e-width"));
    lcdsim_free(lcd);
    return drive.until_ps != LCDSIM_NEVER;
}
"""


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
    shared = prefix / "lib/liblcdsim.so"
    assert call("nm", "-D", "--defined-only", shared).out.split()[2::3] == symbols
    assert "[liblcdsim.so.0]" in call("readelf", "-d", shared).out

    flags = call("pkg-config", "--cflags", "--libs", "lcdsim", env=environment).out.split()
    static = [f"-I{prefix}/include", prefix / "lib/liblcdsim.a"]
    for libraries in (flags, static):
        call("cc", "-Wall", "-Werror", write("old.c", FIRST_RELEASE), *libraries, "-o", "old")
        assert call("./old").out == "1 e-width 200000 [H               ] 1 1 1\n"
