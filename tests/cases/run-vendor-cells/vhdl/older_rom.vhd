-- As CORE Generator writes it, with fewer settings.
library ieee;
use ieee.std_logic_1164.all;
-- synthesis translate_off
library XilinxCoreLib;
-- synthesis translate_on
entity older_rom is
    port (addr : in std_logic_vector(0 downto 0); clk : in std_logic; dout : out std_logic_vector(7 downto 0));
end;

architecture older_rom_a of older_rom is
    -- synthesis translate_off
    component wrapped
        port (addr : in std_logic_vector(0 downto 0); clk : in std_logic; dout : out std_logic_vector(7 downto 0));
    end component;
    for all : wrapped use entity XilinxCoreLib.blkmemsp_v6_2(behavioral)
        generic map (c_sinit_value => "0", c_addr_width => 1, c_width => 8, c_depth => 2, c_has_default_data => 1,
                     c_default_data => "51", c_mem_init_file => "mif_file_16_1");
    -- synthesis translate_on
begin
    -- synthesis translate_off
    U0 : wrapped port map (addr => addr, clk => clk, dout => dout);
    -- synthesis translate_on
end;
