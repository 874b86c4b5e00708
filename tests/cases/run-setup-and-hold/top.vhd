-- Writes "Hi" at 1 MHz. The lines between the marks are the recipe in docs/rules.md.
library ieee;
use ieee.std_logic_1164.all;

entity top is
  port (clk : in std_logic;
        lcd_e, lcd_rs : out std_logic := '0';
        lcd_data : out std_logic_vector(7 downto 0) := x"00");
end entity;

architecture rtl of top is
  constant E_CLOCKS : natural := 1;
  type states is (SETUP, PULSE, HOLD, PAUSE);
  type bytes is array (0 to 8) of std_logic_vector(7 downto 0);
  constant ROM : bytes := (x"00", x"38", x"38", x"38", x"38", x"0C", x"01", x"48", x"69");
  signal state : states := PAUSE;
  signal timer : natural range 0 to 20000 := 0;
  signal step : natural range 0 to 8 := 0;
  signal next_rs : std_logic;
  signal next_byte : std_logic_vector(7 downto 0);
begin
  next_rs <= '1' when step >= 7 else '0';
  next_byte <= ROM(step);
  process (clk) begin
    if rising_edge(clk) then
      if timer < 20000 then
        timer <= timer + 1;
      end if;
      case state is
        -- recipe
        when SETUP =>  -- RS and DB change while E is low
          lcd_rs <= next_rs;
          lcd_data <= next_byte;
          state <= PULSE;
        when PULSE =>  -- only E rises
          lcd_e <= '1';
          timer <= 1;
          state <= HOLD;
        when HOLD =>  -- only E falls
          if timer = E_CLOCKS then
            lcd_e <= '0';
            state <= PAUSE;  -- wait there for the instruction to execute
          end if;
        -- end of recipe
        when PAUSE =>
          if timer = 20000 and step < 8 then
            step <= step + 1;
            state <= SETUP;
          end if;
      end case;
    end if;
  end process;
end architecture;
