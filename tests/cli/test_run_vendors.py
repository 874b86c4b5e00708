"""`lcdsim run` on our models of the vendors' parts. Each makes the 1 MHz that driver() wants."""

import pytest
from conftest import assert_hi, refusal, report, write, write_all
from designs import PINS, POLLING, VHDL_DRIVER, VHDL_HEAD, VHDL_PINS, board, driver


def assert_1_mhz(*options):
    result = report("run", ".", *options)
    assert_hi(result)
    assert round(result["rules"]["e-width"]["worst_ns"]) in (1000, 4000)
    return result


@pytest.mark.parametrize(
    ("part", "clock"),
    [
        ("""wire a, b, fb, ok; IBUFGDS p (.I(clk), .IB(), .O(a)); BUFGCE g (slow, ok, b);
            MMCME2_ADV #(.CLKIN1_PERIOD(100.0), .CLKFBOUT_MULT_F(6.25), .DIVCLK_DIVIDE(5), .CLKOUT0_DIVIDE_F(12.5), .BANDWIDTH("LOW"))
              m (.CLKIN1(a), .CLKFBIN(fb), .CLKFBOUT(fb), .CLKOUT0(b), .LOCKED(ok), .RST(1'b0), .DCLK(1'b0));""", None),
        ("PLL_BASE #(.CLKFBOUT_MULT(8), .CLKOUT2_DIVIDE(64)) p (.CLKIN(clk), .CLKOUT2(slow));", "8MHz"),
        ("""wire a; DCM_SP #(.CLKFX_MULTIPLY(3), .CLKFX_DIVIDE(2)) p (.CLKIN(clk), .CLKFX(a));
            DCM #(.CLKDV_DIVIDE(1.5), .CLKIN_DIVIDE_BY_2("TRUE")) q (.CLKIN(a), .CLKDV(slow));""", "2MHz"),
        ("""wire [4:0] c; altpll p (.inclk({1'b0, clk}), .clk(c), .scanclk(1'b1)); assign slow = c[1];
            defparam p.inclk0_input_frequency = 20000, p.clk1_multiply_by = 2, p.clk1_divide_by = 100, p.port_clk1 = "PORT_USED";""", None),
        ("SB_PLL40_CORE #(.DIVR(4'd2), .DIVF(7'd15), .DIVQ(3'd6), .FILTER_RANGE(3'd1)) p (.REFERENCECLK(clk), .PLLOUTCORE(slow));", "12MHz"),
        ('rPLL #(.FCLKIN("27"), .IDIV_SEL(8), .FBDIV_SEL(3), .DYN_SDIV_SEL(12)) p (.CLKIN(clk), .CLKOUTD(slow));', None),
    ],
)  # fmt: skip
def test_plls(part, clock):
    write("top.v", board(body="wire slow;" + part, clock="slow") + driver())
    assert "makes a clock of" in assert_1_mhz(*(["--clock", clock] if clock else []))["said"]


def test_a_wizards_pll_on_the_source():
    part = """wire [4:0] made;
      altpll #(.lpm_type("altpll")) p (.activeclock(), .inclk({1'b0, clk}), .clkena({6{1'b1}}), .areset(1'b0), .clk(made), .fbin(1'b1));
      defparam p.bandwidth_type = "AUTO", p.clk0_divide_by = 2, p.width_clock = 5;
      defparam p.port_fbin = "PORT_UNUSED";"""
    write("top.v", board(body=part, clock="made[0]") + driver())
    assert_1_mhz("--clock", "2MHz", "--sim", "icarus", "--time", "90ms")


@pytest.mark.parametrize(
    ("part", "e_ns"),
    [
        ('SB_HFOSC #(.CLKHF_DIV("0b11")) o (1, 1, clk);', 666.668),
        ("SB_LFOSC o (1, 1, clk);", 400000),
    ],
)
def test_oscillators_and_a_pad_with_a_pull_up(part, e_ns):
    pad = "wire clk, idle; SB_IO #(.PIN_TYPE(6'b000001), .PULLUP(1)) p (.PACKAGE_PIN(stop), .D_IN_0(idle));"
    write("top.v", board("input stop", pad + part, "clk && idle") + driver(wait=100))
    result = report(
        "run",
        ".",
        "--powered-for",
        "1s",
        "--waive",
        "exec-time",
        "--time",
        "7s" if e_ns > 1000 else "20ms",
    )
    assert (result["rows"][0], result["rules"]["e-width"]["worst_ns"]) == ("Hi", e_ns)
    assert "woke" not in result["said"]


@pytest.mark.parametrize(
    "pad",
    [
        "IOBUF p (.IO(lcd_data[i]), .I(out[i]), .T(lcd_rw), .O(back[i]));",
        "SB_IO #(.PIN_TYPE(6'b101001)) p (.PACKAGE_PIN(lcd_data[i]), .D_OUT_0(out[i]), .OUTPUT_ENABLE(!lcd_rw), .D_IN_0(back[i]));",
    ],
)
def test_tristate_pads(pad):
    pads = f"wire [7:0] back; genvar i; generate for (i = 0; i < 8; i = i + 1) begin : g {pad} end endgenerate"
    write(
        "top.v",
        POLLING.replace("assign lcd_data = %s ? 8'bz : out;", pads).replace(
            "|| lcd_data[7]", "|| back[7]"
        ),
    )
    assert_hi(report("run", ".", "--clock", "1MHz"), {"init-sequence": 1})


def test_a_part_in_vhdl():
    write_all({"driver.vhd": VHDL_DRIVER, "top.vhd": f"""{VHDL_HEAD}library unisim; use unisim.vcomponents.all;
entity top is port (clk : in std_logic; {VHDL_PINS}); end;
architecture rtl of top is signal a, slow : std_logic; begin
  m : MMCME2_BASE generic map (CLKIN1_PERIOD => 100.0, CLKFBOUT_MULT_F => 2.5, CLKOUT1_DIVIDE => 25, STARTUP_WAIT => false)
    port map (CLKIN1 => clk, CLKOUT1 => a, RST => '0');
  g : BUFG port map (I => a, O => slow);
  u : entity work.driver port map (slow, lcd_rs, lcd_e, lcd_data);
end;"""})  # fmt: skip
    assert_1_mhz()


MIF = "% a\ncomment % WIDTH=8; DEPTH=4; -- text\nADDRESS_RADIX=UNS; DATA_RADIX=DEC;\nCONTENT BEGIN [0..3] : -1; 0 : 72 105; END;"
ROM = f"""module top (input clk, {PINS}); wire [7:0] db, q;
  driver d (clk, lcd_rs, lcd_e, db);
  altsyncram #(.operation_mode("ROM"), .width_a(8), .widthad_a(2), .outdata_reg_a("CLOCK0"), .init_file("%s"), .lpm_type("altsyncram"))
    rom (.clock0(clk), .address_a(db[1:0]), .q_a(q));
  assign lcd_data = lcd_rs ? q : db;
endmodule""" + driver("16'h0001").replace("%", "%%")


def test_altsyncram_reads_both_of_quartuss_formats():
    write_all({"top.v": ROM % "../ip/text.mif", "ip/text.mif": MIF})
    assert_hi(report("run", ".", "--clock", "1MHz"))
    write_all(
        {"top.v": ROM % "text.hex", "text.hex": ":0100000048B7\n:010001006995\n:00000001FF\n"}
    )
    assert_hi(report("run", ".", "--clock", "1MHz"))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("t.mif", MIF.replace("0 : 72", "4 : 72"), "t.mif:4: this is not a MIF entry"),
        ("t.hex", ":0100000048B8\n", "t.hex:1: this is not an Intel HEX record"),
        ("t.mif", None, "t.mif"),
    ],
)
def test_a_bad_memory_file(name, content, cause):
    write_all({"top.v": ROM % name, **({name: content} if content else {})})
    assert cause in refusal("run", ".", "--clock", "1MHz")


def test_a_port_that_is_not_modelled_is_named():
    write(
        "top.v",
        board(body="wire slow; DCM_SP p (.CLKIN(clk), .CLK90(slow));", clock="slow") + driver(),
    )
    assert "its port CLK90 is not modelled" in refusal("run", ".", "--clock", "1MHz")
