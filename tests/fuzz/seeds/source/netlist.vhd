library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity top is
  port (
    clk : in std_logic;
    q : out std_logic_vector (1 downto 0));
end entity top;
architecture rtl of top is
  signal n : std_logic_vector (1 downto 0);
  signal n6_o : std_logic;
  signal n8_o : std_logic_vector (1 downto 0);
  signal n10_o : std_logic_vector (1 downto 0);
  signal n13_q : std_logic_vector (1 downto 0) := "00";
begin
  q <= n;
  n <= n13_q; -- (isignal)
  n6_o <= '1' when n = "00" else '0';
  n8_o <= std_logic_vector (unsigned (n) + unsigned'("01"));
  with n6_o select n10_o <=
    "10" when '1',
    n8_o when others;
  process (clk)
  begin
    if rising_edge (clk) then
      n13_q <= n10_o;
    end if;
  end process;
end rtl;
