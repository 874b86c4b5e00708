-- The wait after power-on and that after a byte are too short, and RS changes as E rises.
library ieee; use ieee.std_logic_1164.all;
use work.waits.all;
entity states is
  port (clk : in std_logic; e, rs : out std_logic := '0'; db : out std_logic_vector(7 downto 0) := x"00");
end;
architecture rtl of states is
  type bytes is array (0 to 7) of std_logic_vector(7 downto 0);
  constant SENT : bytes := (x"38", x"38", x"38", x"38", x"0C", x"01", x"48", x"69");
  type phase is (resting, command, text, falling, done);
  signal state : phase := resting;
  signal n : natural range 0 to 8 := 0;
  signal left : natural range 0 to 5000 := BOOT_MS * CLK_HZ / 1000;
begin
  process (clk) begin
    if rising_edge(clk) then
      case state is
        when resting =>
          if left > 0 then left <= left - 1;
          elsif n < 6 then state <= command;
          else state <= text;
          end if;
          db <= SENT(n);
        when command =>
          e <= '1';
          state <= falling;
        when text =>
          rs <= '1';
          e <= '1';
          state <= falling;
        when falling =>
          e <= '0';
          if n = 7 then state <= done; else state <= resting; n <= n + 1; end if;
          if n < 3 or n = 5 then left <= 5000; else left <= BYTE_WAIT; end if;
        when done => null;
      end case;
    end if;
  end process;
end;
