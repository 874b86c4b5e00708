"""cocotb on Icarus, with the drop-in display: python test_hello.py BINDINGS RTL BUILD_FOLDER"""

import sys
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import FallingEdge, RisingEdge
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner


@cocotb.test(timeout_time=100, timeout_unit="ms")
async def text_appears(dut: Any) -> None:
    dut.cmd_valid.value = 0
    Clock(dut.clk, 2, unit="us").start()
    for byte in b"cocotb":
        await RisingEdge(dut.cmd_ready)
        await FallingEdge(dut.clk)
        dut.cmd_data.value = byte
        dut.cmd_valid.value = 1
        await FallingEdge(dut.clk)
        dut.cmd_valid.value = 0
    await RisingEdge(dut.cmd_ready)
    await FallingEdge(dut.clk)

    assert dut.row1.value.to_bytes(byteorder="big").lstrip(b"\0") == b"cocotb"
    assert dut.lcd.errors.value == 0


def main(bindings: Path, rtl: Path, build: Path) -> int:
    runner = get_runner("icarus")
    runner.build(
        sources=[Path(__file__).with_name("top.v"), rtl / "lcd_master.v"],
        build_args=["-y", str(bindings)],
        hdl_toplevel="top",
        build_dir=build,
        always=True,
    )
    results = runner.test(
        hdl_toplevel="top",
        test_module="test_hello",
        test_args=["-m", str(bindings / "lcdsim.vpi")],
    )
    tests, failures = get_results(results)
    return 0 if tests and not failures else 1


if __name__ == "__main__":
    sys.exit(main(*(Path(argument).resolve() for argument in sys.argv[1:4])))
