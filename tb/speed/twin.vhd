-- For the speed figures, and the same design as twin.v.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity twin is
    port (clk      : in  std_logic;
          lcd_e    : out std_logic := '0';
          lcd_rs   : out std_logic := '0';
          lcd_data : out std_logic_vector(7 downto 0) := x"38");
end entity;

architecture rtl of twin is
    signal timer  : unsigned(21 downto 0) := (others => '0');
    signal step   : natural range 0 to 7 := 0;
    signal letter : unsigned(3 downto 0) := x"0";
begin
    process (clk)
    begin
        if rising_edge(clk) then
            timer <= timer + 1;
            if step /= 0 and timer(21 downto 6) = 1 then lcd_e <= '1'; else lcd_e <= '0'; end if;
            if (step = 7 and timer(11 downto 0) = 4095) or timer = 2 ** 22 - 1 then
                timer  <= (others => '0');
                letter <= letter + 1;
                if step < 7 then step <= step + 1; end if;
                if step >= 6 then lcd_rs <= '1'; else lcd_rs <= '0'; end if;
                case step is
                    when 4      => lcd_data <= x"0C";
                    when 5      => lcd_data <= x"01";
                    when 6 | 7  => lcd_data <= x"5" & std_logic_vector(letter);
                    when others => lcd_data <= x"38";
                end case;
            end if;
        end if;
    end process;
end architecture;
