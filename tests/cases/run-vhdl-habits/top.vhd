library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
use work.driver;
entity top is
  generic (LAG, SLOT : time; GAIN : real);
  port (clk : in std_logic; lcd_rs, lcd_e : out std_logic; lcd_db : out std_logic_vector(7 downto 0));
end;
architecture rtl of top is
  constant CODE : natural := SLOT / LAG + integer(GAIN);
  signal e : std_logic;
  signal wide : unsigned(11 downto 0) := x"F37";
  signal narrow : unsigned(7 downto 0);
  signal db : std_logic_vector(7 downto 0);
  type pair is array (0 to 1) of std_logic_vector(7 downto 0);
  signal halves : pair;
  signal joined : std_logic_vector(7 downto 0);
  signal e_n : std_logic;
  component fitted is
    generic (WIDTH : natural := 4);
    port (d : in std_logic_vector(WIDTH - 1 downto 0); q : out std_logic_vector(7 downto 0));
  end component;
begin
  lcd : driver generic map (LETTER => std_logic_vector(to_unsigned(CODE, 8)))
    port map (clk, lcd_rs, e, db);
  narrow <= wide + 1;
  halves <= (x"0" & db(3 downto 0), db(7 downto 4) & x"0");
  joined <= "11" & (halves(0) or halves(1)) when narrow = x"38" else x"00";
  e_n <= not e;
  fit : fitted generic map (WIDTH => 10) port map (d => "00" & joined, q => lcd_db);
  pad : entity work.repeater port map (not e_n, lcd_e);
end;
