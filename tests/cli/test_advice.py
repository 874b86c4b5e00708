"""Advice works: the options in a refusal's help, the cures of rules, and the manual's recipes."""

import json
import re
import shlex
import textwrap
import tomllib
from pathlib import Path

import pytest
from conftest import CASES, ROOT, lcdsim, write

DRIVER = (CASES / "common/driver.v").read_text()
PINS = "output lcd_rs, output lcd_e, output [7:0] lcd_data"
PANEL = f"module panel (input clk, {PINS}); driver d (clk, lcd_rs, lcd_e, lcd_data); endmodule\n"
BOARD = f"""module board (input pad, {PINS});
    wire clk;
    %s part (pad, clk);
    panel p (clk, lcd_rs, lcd_e, lcd_data);
endmodule
"""
SDC = {"a.sdc": "create_clock -period 1000 [get_ports cl*]"}

FOLDERS = {
    "two tops": {"a.v": PANEL, "b.v": PANEL.replace("panel", "other"), **SDC},
    "two clocks": {"a.v": PANEL, **SDC, "b.sdc": "create_clock -period 10 [get_ports clk]"},
    "a schematic": {"a.v": PANEL, "board.qsf": "", "board.bdf": "", **SDC},
    "a closed netlist": {"a.v": BOARD % "ip" + PANEL, "ip.ngc": "", **SDC},
    "a missing module and a twin": {
        "a.v": BOARD % "ip" + PANEL,
        "b.v": PANEL.replace("driver d", "driver #(.TEXT(0)) d"),
    },
}
OPTIONS = re.compile(r"(?:Pick one:|alone with) (.*?)(?: or |\.?$)")


@pytest.mark.parametrize("files", FOLDERS.values(), ids=FOLDERS)
def test_following_the_help_gives_a_verdict(files):
    for name, text in (files | {"driver.v": DRIVER}).items():
        write(name, text)
    clock = [] if "a.sdc" in files else ["--clock", "1MHz"]
    said = lcdsim("run", ".", *clock, status=2).err
    (help_line,) = (line for line in said.splitlines() if line.startswith("help"))
    options = shlex.split(OPTIONS.search(help_line)[1])
    folder = [] if options[0].endswith(".v") else ["."]
    lcdsim("run", *folder, *options, *clock, "--json", "r.json")
    assert json.loads(Path("r.json").read_text())["screen"][0].rstrip() == "Hi"


def test_a_vendors_processor_is_named_as_the_obstacle():
    write("a.v", (DRIVER + BOARD % "cpu_nios2_gen2_0" + PANEL).replace("panel", "display"))
    said = lcdsim("run", ".", "--clock", "1MHz", status=2).err
    assert "runs a program on a Nios II" in said.splitlines()[0]
    assert "lcdsim check" in said and "--top display" in said


def case_run(name):
    folder, run = name.split("/")
    runs = tomllib.loads((CASES / folder / "case.toml").read_text())["run"]
    return next(each for each in runs if each["name"] == run)


def test_the_runs_that_the_table_of_cures_names_show_the_rule_and_its_cure():
    table = (ROOT / "tests/unit/test_advice.c").read_text()
    rows = re.findall(r'\{"([\w-]+)", NULL, "(.*?)", NULL, "(.*?)"\}', table)
    assert len(rows) == table.count('", NULL, "') // 2 > 0
    for rule, faulty, cured in rows:
        assert rule in str({k: v for k, v in case_run(faulty).items() if k != "name"})
        assert case_run(cured)["status"] == 0 and not case_run(cured).get("fired")


@pytest.mark.parametrize("name", ["top.v", "top.vhd"])
def test_the_manual_has_the_recipe_that_a_case_runs(name):
    design = (CASES / "run-setup-and-hold" / name).read_text()
    recipe = re.search(r" recipe\n(.*?\n) *\S+ end of recipe", design, re.DOTALL)[1]
    assert f"\n{textwrap.dedent(recipe)}```" in (ROOT / "docs/rules.md").read_text()
