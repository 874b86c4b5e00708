-- At 100 kHz, this writes a letter for each key, 600 ms after it. It scans with one output high.
-- It writes nothing at all before the first key, and its pins' names do not tell.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity lock is
    port (clk    : in  std_logic;
          KEY    : in  std_logic_vector(0 to 2);
          offset : in  integer range 0 to 7;
          drive  : out std_logic_vector(0 to 2);
          p, q   : out std_logic := '0';
          r      : out std_logic_vector(7 downto 0) := x"00");
end entity;

architecture rtl of lock is
    type bytes is array (0 to 6) of std_logic_vector(7 downto 0);
    constant opening : bytes := (x"38", x"38", x"38", x"38", x"0C", x"01", x"06");
    signal scan   : integer range 0 to 299 := 0;
    signal letter : integer range 0 to 255 := 0;
    signal pause  : integer range 0 to 60000 := 0;
    signal step   : integer range 0 to 7 := 0;
begin
    drive <= "100" when scan < 100 else "010" when scan < 200 else "001";

    process (clk) begin
        if rising_edge(clk) then
            if scan = 299 then scan <= 0; else scan <= scan + 1; end if;
            if pause = 0 then
                for i in 0 to 2 loop
                    if KEY(i) = '1' and (scan = 50 or scan = 150 or scan = 250) then
                        letter <= 65 + 3 * i + scan / 100 + offset;
                        pause  <= 60000;
                    end if;
                end loop;
            else
                pause <= pause - 1;
            end if;
            if pause = 4 and step < 7 then r <= opening(step); end if;
            if pause = 4 and step = 7 then r <= std_logic_vector(to_unsigned(letter, 8)); q <= '1'; end if;
            if pause = 3 then p <= '1'; else p <= '0'; end if;
            if pause = 1 and step < 7 then step <= step + 1; pause <= 500; end if;
        end if;
    end process;
end architecture;
