-- One count goes through a chain of thresholds. The wait after Display Control is too short.
library ieee; use ieee.std_logic_1164.all;
entity thresholds is
  port (clk : in std_logic; e, rs : out std_logic := '0'; db : out std_logic_vector(7 downto 0) := x"38");
end;
architecture rtl of thresholds is
begin
  process (clk)
    variable t : natural := 0;
  begin
    if rising_edge(clk) then
      if t < 30000 then t := t + 1; end if;
      if t < 20000 then e <= '0';
      elsif t < 20005 then e <= '1'; db <= x"0C";
      elsif t < 20015 then
        e <= '0';
        rs <= '0';
      elsif t < 20020 then e <= '0'; db <= x"06";
      elsif t < 20025 then e <= '1';
      else e <= '0';
      end if;
    end if;
  end process;
end;
