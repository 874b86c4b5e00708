"""`lcdsim run` on what synthesis makes of a design."""

import os
import shutil
from pathlib import Path

import pytest
from conftest import assert_hi, lcdsim, refusal, report, write, write_all
from designs import PINS, POLLING, VHDL, VHDL_DRIVER, VHDL_HEAD, VHDL_PINS, board, driver


def run(*options):
    return report("run", ".", "--clock", "1MHz", *options)


def same_verdict(a, b):
    return all(a[key] == b[key] for key in ("screen", "ddram", "transfers", "rules"))


def test_verilog_operators_and_both_routes():
    """a is -100 and b is 7, from registers, so that no tool can work the results out in advance."""
    expected = {
        "a / b": -14, "a % b": -2, "a >>> 2": -25, "a >> 2": 39, "a * b": -700, "a << b[1:0]": -800,
        "a < b": 1, "$unsigned(a) < $unsigned(b)": 0, "-a": 100, "wide[b * 8 +: 8]": 0x11,
        "wide[b * 9 -: 8]": 0x11, "^a": 0, "a ~^ b": 100, "ram[b[1:0]]": 0x5C, "held": 7, "late": 0x9C,
    }  # fmt: skip
    setup = """reg signed [7:0] a = 0, b = 0; reg [63:0] wide = 0; reg [7:0] ram [0:3], held, late;
      always @(posedge clk) begin a <= -100; b <= 7; wide <= 64'h11 << 56; ram[3] <= 8'h50; ram[3][3:0] <= a; end
      always @* if (t < 10) held = b;
      always @(negedge t[2]) late <= a;"""
    wires = "".join(f"wire [7:0] r{i} = {text};\n" for i, text in enumerate(expected))
    text = driver(", ".join(f"r{i}" for i in range(16)), 16)
    write(
        "top.v", board() + text.replace("  wire [31:0] since", setup + wires + "wire [31:0] since")
    )
    result = run()
    assert result["ddram"][:16] == [value & 0xFF for value in expected.values()]
    assert "the netlist that Yosys makes" in result["said"]
    assert same_verdict(result, run("--sim", "verilator"))


def test_vhdl_gates_and_both_routes():
    """GHDL's own Verilog gets several of these wrong."""
    expected = {
        "a / b": -14, "a rem b": -2, "a mod b": 5, "shift_right(a, n)": -13, "abs a": 100,
        "signed(shift_right(unsigned(a), n))": 19, "signed(rotate_left(unsigned(a), n))": 0xE4, "resize(b * b, 8)": 49,
        "resize(a(7 downto 4), 8)": -7, "wide(8 * n + 7 downto 8 * n)": 7, "ram(n)": -100, "ram(n - 1)": 33,
        "other": 7, "flags": 8, "signed(rotate_right(unsigned(a), n))": 0x93, "held": 7,
    }  # fmt: skip
    results = ", ".join(expected)
    write("top.vhd", f"""{VHDL_HEAD}entity top is port (clk : in std_logic; {VHDL_PINS}); end;
architecture rtl of top is
  type bytes is array (natural range <>) of signed(7 downto 0);
  signal ram : bytes(0 to 7) := (others => x"21");
  signal results : bytes(0 to 15);
  signal a, b, other, flags, held : signed(7 downto 0) := x"01";
  signal wide : signed(63 downto 0) := (others => '0');
  signal n : natural range 0 to 7 := 1;
  signal t : unsigned(17 downto 0) := (others => '0');
  signal step : natural range 0 to 31 := 0;
begin
  process (clk) begin
    if rising_edge(clk) and step < 25 then
      a <= to_signed(-100, 8); b <= x"07"; n <= 3; t <= t + 1;
      wide(8 * n + 7 downto 8 * n) <= b; ram(n) <= a;
      flags <= x"00"; flags(n) <= '1';
      case n is when 0 => other <= a; when 1 => other <= -a; when others => other <= b; end case;
    end if;
  end process;
  held <= b when step = 0;
  step <= to_integer(t(17 downto 13));
  results <= ({results});
  lcd_rs <= '1' when step > 8 else '0';
  lcd_e <= '1' when step > 2 and t(12 downto 0) = 4 else '0';
  lcd_data <= x"38" when step < 7 else x"0C" when step = 7 else x"01" when step = 8
              else std_logic_vector(results((step - 9) mod 16));
end;""")  # fmt: skip
    result = run()
    assert result["ddram"][:16] == [value & 0xFF for value in expected.values()]
    assert "GHDL and Yosys" in result["said"]
    assert same_verdict(result, run("--sim", "ghdl", "--time", "220ms"))


def test_vhdl_as_vendors_tools_take_it():
    """No initial values, an integer that wraps, an unused library, choices made from a generic, a
    range that ascends, and an instance whose nets would clash with the ports."""
    write_all({"driver.vhd": VHDL_DRIVER, "top.vhd": f"""{VHDL_HEAD}library UNISIM, mine;
use UNISIM.vcomponents.all; use mine.nowhere.all;
entity top is generic (HALF : positive := 8);
  port (clk : in std_logic; lcd_e : out std_logic; pins : out std_logic_vector(2 to 10)); end;
architecture rtl of top is
  signal beat : natural range 0 to 15;
  signal early, e : std_logic;
begin
  beat <= beat + 1 when rising_edge(clk);
  process (beat) begin
    case beat is when 0 to HALF - 1 | 15 => early <= '1'; when others => early <= '0'; end case;
  end process;
  lcd : entity mine.driver port map (clk, pins(2), e, pins(3 to 10));
  lcd_e <= e and early;
end;"""})  # fmt: skip
    assert_hi(run("--rs", "pins[2]", "--db", "pins[3:10]"))


def test_vhdl_ports_of_other_types():
    write("top.vhd", VHDL % "inout")
    sets = ["--set", "go=1", "--set", "count_to=7", "--set", "letter=0b110", "-G", "DELAY=20000"]
    assert run(*sets)["rows"][0] == "Ho"


def test_verilog_over_vhdl_over_verilog():
    write_all({
        "top.v": board(inner="middle #(.FIRST(8'h48))"),
        "middle.vhd": f"""{VHDL_HEAD}entity middle is generic (FIRST : std_logic_vector(7 downto 0) := x"00");
          port (clk : in std_logic; rs, e : out std_logic; db : out std_logic_vector(7 downto 0)); end;
          architecture rtl of middle is
            component inner generic (a : std_logic_vector(7 downto 0); b : integer);
              port (clk : in std_logic; rs, e : out std_logic; db : out std_logic_vector(7 downto 0)); end component;
          begin u : inner generic map (FIRST, -151) port map (clk, rs, e, db); end;""",
        "inner.v": driver("A, B[7:0]", name="Inner #(parameter A = 8'd0, B = 0)"),
    })  # fmt: skip
    assert_hi(run())
    assert "mixes Verilog and VHDL" in refusal("run", ".", "--clock", "1MHz", "--sim", "verilator")


def test_a_vhdl_component_reads_its_inout_and_holds_z_on_it():
    write_all({"poll.vhd": f"""{VHDL_HEAD}entity poll is port (clk : in std_logic; e, rs, rw : out std_logic;
  db : inout std_logic_vector(7 downto 0)); end;
architecture rtl of poll is
  type words is array (0 to 7) of std_logic_vector(7 downto 0);
  constant SCRIPT : words := (x"38", x"0C", x"01", x"48", others => x"69");
  signal pause : natural := 20000; signal step, phase : natural range 0 to 7; signal busy, reading : std_logic;
begin
  rw <= reading;
  process (clk) begin
    if rising_edge(clk) then
      if pause > 0 then pause <= pause - 1;
      elsif step < 5 then
        phase <= (phase + 1) mod 4;
        if phase = 0 then
          reading <= busy; db <= (others => 'Z'); rs <= '0';
          if busy = '0' then db <= SCRIPT(step); if step > 2 then rs <= '1'; end if; end if;
        elsif phase = 1 then e <= '1';
        elsif phase = 2 then
          e <= '0'; busy <= db(7);
          if reading = '0' then busy <= '1'; step <= step + 1; end if;
        end if;
      end if;
    end if;
  end process;
end;""", "top.vhd": f"""{VHDL_HEAD}entity top is port (clk : in std_logic; e, rs, rw : out std_logic;
  db : inout std_logic_vector(7 downto 0)); end;
architecture rtl of top is
  component poll port (clk : in std_logic; e, rs, rw : out std_logic; db : inout std_logic_vector(7 downto 0)); end component;
begin u : poll port map (clk, e, rs, rw, db); end;"""})  # fmt: skip
    assert_hi(run(), {"init-sequence": 1})


PROCEDURAL_Z = POLLING.replace("assign lcd_data = %s ? 8'bz : out;", """reg [7:0] pad; reg ready;
  always @* case (lcd_rw) 1: pad = 8'bz; default: pad = out; endcase
  assign lcd_data = pad;
  always @* if (lcd_e) ready = !lcd_data[7];""").replace("|| lcd_data[7];", "|| !ready;")  # fmt: skip


@pytest.mark.parametrize("route", [[], ["--sim", "verilator"]])
def test_z_in_a_procedural_block_that_feeds_a_latch(route):
    write("top.v", PROCEDURAL_Z)
    said = assert_hi(run("--time", "30ms", *route), {"init-sequence": 1})
    assert ("Icarus stands in for Verilator" in said) == bool(route)


def test_contention_and_a_latched_z_are_seen():
    write("top.v", POLLING % "step == 4")
    assert {"contention", "unknown-level"} <= set(run()["fired"])


def test_verilog_as_vendors_tools_take_it():
    """A port declared twice, an instance with no name, a constant array, and a keyword of SystemVerilog."""
    table = 'parameter [7:0] TEXT [1:2] = {"H", "i"};\n  reg [31:0] t'
    top = f"module final (input clk, {PINS});\n wire lcd_e;\n driver (clk, lcd_rs, lcd_e, lcd_data); endmodule"
    write("top.v", top + driver("TEXT[1], TEXT[2]").replace("reg [31:0] t", table))
    said = assert_hi(run())
    assert "top.v:3: the instance of driver has no name" in said and "the netlist" in said


def test_the_source_is_run_where_yosys_refuses():
    write("top.sv", board("input clk, input [7:0] text [0:3]") + driver())
    assert "its source in verilator, since there is no netlist (Yosys says: top.sv:1" in assert_hi(
        run()
    )


def test_without_yosys_the_polarity_is_found_by_trial(monkeypatch):
    os.mkdir(".bin")
    for tool in ("iverilog", "vvp"):
        os.symlink(shutil.which(tool), f".bin/{tool}")
    monkeypatch.setenv("PATH", os.path.abspath(".bin"))
    write("top.v", board("input clk, input rst", clock="clk && rst") + driver())
    assert "the other was taken: --reset rst=low" in assert_hi(
        run("--sim", "icarus", "--time", "90ms")
    )
    assert "There is no netlist either: Yosys is not installed" in refusal(
        "run", ".", "--clock", "1MHz"
    )


@pytest.fixture
def calls(monkeypatch):
    """Counts what is started, by way of a log that each start of Yosys or a simulation adds to."""
    log = Path(".calls").resolve()
    write_all(
        {".bin/yosys": f'#!/bin/sh\necho yosys >>"{log}"\nexec {shutil.which("yosys")} "$@"\n'}
    )
    os.chmod(".bin/yosys", 0o755)
    monkeypatch.setenv("PATH", f"{os.path.abspath('.bin')}:{os.environ['PATH']}")
    return log


def test_an_unchanged_design_is_not_built_again(calls):
    write("top.v", board() + driver())
    cache = Path(os.environ["XDG_CACHE_HOME"])
    assert_hi(run())
    built = {path: path.stat().st_ino for path in cache.glob("lcdsim/design-*/design")}
    assert_hi(run())
    assert calls.read_text() == "yosys\n" and all(p.stat().st_ino == i for p, i in built.items())
    write("top.v", board() + driver('"Ho"'))
    assert run()["rows"][0] == "Ho"


def test_all_chips_share_one_simulation_unless_the_design_reads():
    hello = 'initial $display("started");'
    options = ["--clock", "1MHz", "--sim", "icarus", "--chip", "all", "--time", "50ms"]
    write("top.v", board(body=hello) + driver())
    assert lcdsim("run", ".", *options, status=1).err.count("started") == 1
    write("top.v", (POLLING % "lcd_rw").replace("endmodule", hello + " endmodule"))
    assert lcdsim("run", ".", *options, status=1).err.count("started") == 20
