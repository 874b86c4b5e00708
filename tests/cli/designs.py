"""Small designs with the traits of published ones. At 1 MHz each writes "Hi" and breaks no rule."""

SCRIPT = [0x38, 0x38, 0x38, 0x38, 0x0C, 0x01, 0x100 | ord("H"), 0x100 | ord("i")]
NIBBLES = [3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0x14, 0x18, 0x16, 0x19]


def verilog(ports, wiring, reset="1'b0", edge="", width=8, delay=50, head="", parameters=""):
    """`wiring` connects the ports to my_e, my_rs and my_d. A step takes 8.192 ms."""
    words = SCRIPT if width == 8 else NIBBLES
    table = " ".join(f"{i}: word = {word};" for i, word in enumerate(words))
    return f"""{head}
module top {parameters} ({ports});
  reg [31:0] count = 0;
  reg my_e = 0;
  reg [8:0] word;
  wire [31:0] since = count - {delay * 1000};
  wire active = count >= {delay * 1000} && since[31:13] < {len(words)};
  wire my_rs = word[{width}];
  wire [{width - 1}:0] my_d = word;
  always @* case (since[31:13]) {table} default: word = 0; endcase
  always @(posedge clk {edge})
    if ({reset}) begin count <= 0; my_e <= 0; end
    else begin count <= count + 1; my_e <= active && since[12:1] == 2; end
  {wiring}
endmodule
"""


PINS = "output lcd_e, output lcd_rs, output [7:0] lcd_data"
WIRING = "assign lcd_e = my_e, lcd_rs = my_rs, lcd_data = my_d;"

POLLING = """module top (input clk, output reg lcd_e = 0, output reg lcd_rs = 0,
                        output reg lcd_rw = 0, inout [7:0] lcd_data);
  reg [7:0] out = 0; reg [2:0] step = 0; reg [1:0] phase = 0; reg [15:0] pause = 20000; reg busy = 0;
  assign lcd_data = %s ? 8'bz : out;
  always @(posedge clk) if (pause != 0) pause <= pause - 1; else if (step < 5 || phase != 0) begin
    phase <= phase + 1;
    if (phase == 0) begin
      lcd_rw <= busy; lcd_rs <= !busy && step > 2;
      out <= step == 0 ? 8'h38 : step == 1 ? 8'h0C : step == 2 ? 8'h01 : step == 3 ? "H" : "i";
    end
    if (phase == 1) lcd_e <= 1;
    if (phase == 2) begin lcd_e <= 0; busy <= !lcd_rw || lcd_data[7]; step <= step + !lcd_rw; end
  end
endmodule
"""

VHDL = """-- entity decoy is
LIBRARY ieee;
USE ieee.std_logic_1164.ALL; use ieee.std_logic_arith.all; use ieee.std_logic_unsigned.all;
entity Top is
  generic (DELAY : integer := 50000; constant LAST : natural := 7);
  port (Clk, Rst : in std_logic;  -- the button; low when pressed
        letter   : in std_logic_vector(7 downto 0) := x"00";
        count_to : in integer range 0 to 9;
        go       : in boolean;
        LCD_E, LCD_RS, LCD_RW : out std_logic;
        LCD_DB   : %s std_logic_vector(LAST downto 0));
end Top;
architecture rtl of Top is
  type table is array (0 to 7) of integer;
  constant words : table := (16#38#, 16#38#, 16#38#, 16#38#, 12, 1, 16#148#, 16#169#);
  signal count : integer;
begin
  LCD_RW <= '0';
  process (Clk, Rst)
    variable word : std_logic_vector(8 downto 0);
  begin
    if Rst = '0' then
      count <= -DELAY; LCD_E <= '0';
    elsif rising_edge(Clk) and count < 8 * 8192 then
      count <= count + 1;
      if count >= 0 then
        word := conv_std_logic_vector(words(count / 8192), 9);
        if go and count / 8192 = count_to then word := word + letter; end if;
        LCD_RS <= word(8); LCD_DB <= word(7 downto 0);
        if count mod 8192 = 4 then LCD_E <= '1'; else LCD_E <= '0'; end if;
      end if;
    end if;
  end process;
end;
"""


def driver(text='"Hi"', count=2, wait=20000, name="driver"):
    """For 1 MHz: it waits, starts the display up, and writes the `count` bytes of `text`."""
    return f"""
module {name} (input clk, output rs, output e, output [7:0] db);
  reg [31:0] t = 0;
  wire [31:0] since = t - {wait};
  wire [7:0] step = since[31:13];
  wire [8 * {count + 6} - 1:0] bytes = {{48'h38383838_0C01, {text}}};
  always @(posedge clk) if (t < {wait} + 8192 * {count + 6} - 1) t <= t + 1;
  assign rs = t >= {wait} && step >= 6;
  assign db = t < {wait} ? 8'h38 : bytes >> 8 * ({count + 5} - step);
  assign e = t >= {wait} && since[12:2] == 1;
endmodule
"""


def board(ports="input clk", body="", clock="clk", name="top", inner="driver"):
    """A top around driver(), which has to be supplied too."""
    return f"""module {name} ({ports}, {PINS});
  {body}
  {inner} lcd ({clock}, lcd_rs, lcd_e, lcd_data);
endmodule
"""


VHDL_HEAD = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
VHDL_PINS = "lcd_rs, lcd_e : out std_logic; lcd_data : out std_logic_vector(7 downto 0)"
VHDL_DRIVER = f"""{VHDL_HEAD}entity driver is
  generic (LAST : natural := 7; LETTER : std_logic_vector(7 downto 0) := x"69");
  port (clk : in std_logic; rs, e : out std_logic; db : out std_logic_vector(7 downto 0));
end;
architecture rtl of driver is
  signal t : unsigned(12 downto 0);
  signal step : natural range 0 to 15;
begin
  process (clk) begin
    if rising_edge(clk) and step <= LAST + 3 then
      t <= t + 1;
      if t = 8191 then step <= step + 1; end if;
    end if;
  end process;
  with step select db <= x"0C" when 7, x"01" when 8, x"48" when 9, LETTER when 10, x"38" when others;
  rs <= '1' when step >= 9 else '0';
  e <= '1' when step >= 3 and t = 4 else '0';
end;
"""


def backpack(ports, wiring):
    """For 100 kHz: "Hi" through a PCF8574. `wiring` connects my_scl and sda_low, and gives sda_in.
    Like most masters, it gives up on an address that is not acknowledged."""
    nibbles = "".join(f"{n:05b}" for n in [3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0x14, 0x18, 0x16, 0x19])
    return f"""module top (input clk, {ports});
  reg [9:0] t = 0; reg [4:0] frame = 0; reg my_scl = 1, sda_low = 0, refused = 0;
  wire sda_in;
  wire [4:0] now = 70'b{nibbles} >> 5 * (16 - frame);
  wire [7:0] port = {{now[3:0], 3'b100, now[4]}};
  wire [37:0] bits = {{1'b0, 8'h4E, 1'b1, port, 1'b1, port | 8'd4, 1'b1, port, 2'b10}};
  always @(posedge clk) if (frame < 17) begin
    {{frame, t}} <= {{frame, t}} + 1;
    if (frame < 3 || t[9:2] >= 38 || refused) {{my_scl, sda_low}} <= 2'b10;
    else case (t[1:0])
      0: my_scl <= t == 0;
      1: sda_low <= !bits[37 - t[9:2]];
      2: my_scl <= 1;
      3: refused <= t[9:2] == 9 && sda_in;
    endcase
  end
  {wiring}
endmodule
"""
