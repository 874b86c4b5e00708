"""An installed lcdsim works without its sources."""

import os
import re
import shutil
from pathlib import Path

import simulators
from conftest import BUILD, CASES, EXAMPLES, ROOT, call, write, write_all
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


def run_the_workflow(sources, prefix):
    """The example's steps after the checkout, on a sound core and then on a faulty one."""
    workflow = (EXAMPLES / "core_bench/lcd.yml").read_text()
    assert workflow in (ROOT / "docs/ci.md").read_text()
    install, bench = re.findall(r"- run: (.*)", workflow)[1:]
    settings = dict(re.findall(r"^      ([A-Z]+): ([^#\n]*[^#\n ])", workflow, re.M))
    environment = {**os.environ, **settings, "PREFIX": str(prefix), "CFLAGS": "-O0"}
    environment["PATH"] = f"{prefix}/bin:{environment['PATH']}"
    Path(settings["LCDSIM"]).parent.mkdir()
    Path(settings["LCDSIM"]).symlink_to(Path(sources).resolve())
    call("sh", "-ec", install, env=environment)

    core = (ROOT / "rtl/lcd_master.v").read_text()
    uploaded = re.search(r"path: \|\n(.*)", workflow, re.S)[1].split()
    for status, source in enumerate([core, core.replace("2180000", "1400000")]):
        write_all({settings["CORE"].split()[0]: source})
        call("sh", "-ec", bench, env=environment, status=status)
        assert [Path(name).exists() for name in uploaded] == [True, status == 1]


def test_from_the_archive():
    call("make", "-C", ROOT, f"BUILD={BUILD}", "dist")
    version = call(BUILD / "lcdsim", "--version").out.split()[1]
    call("tar", "xzf", BUILD / f"lcdsim-{version}.tar.gz")
    sources, prefix = f"lcdsim-{version}", Path("prefix").resolve()
    make = ["make", "-C", sources, "CFLAGS=-O0"]
    run_the_workflow(sources, prefix)

    staged = [f"DESTDIR={Path('my stage').resolve()}", "PREFIX=/opt/x"]
    call(*make, "install", *staged)
    assert files_under("my stage/opt/x") == files_under(prefix)
    assert "prefix=/opt/x\n" in Path("my stage/opt/x/lib/pkgconfig/lcdsim.pc").read_text()
    call(*make, "uninstall", *staged)
    assert files_under("my stage") == []
    shutil.rmtree(sources)

    lcdsim = prefix / "bin/lcdsim"
    call(lcdsim, "check", write("x.vcd", vcd(hello())), "--expect", "1=Hello")
    empty = {**os.environ, "XDG_CACHE_HOME": str(Path("cache").resolve())}
    call(lcdsim, "run", CASES / "run-steps", "--clock", "1MHz", "--expect", "1=Hi", env=empty)
    assert list(Path("cache").glob("*/design-*")) and not list(Path("cache").glob("*/runtime-*"))
    mine = EXAMPLES / "core_bench/my_bench.c"
    slow = ["--clock", "1MHz", "-GCLK_HZ=1000000"]
    done = call(lcdsim, "bench", ROOT / "rtl/lcd_master.v", *slow, "--with", mine)
    assert re.search(r"a_glyph_is_stored .* pass", done.out)
    call("cc", "-Wall", "-Werror", "-fsyntax-only", f"-I{prefix}/include", mine)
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
