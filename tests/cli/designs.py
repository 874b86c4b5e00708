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
