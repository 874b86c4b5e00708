library ieee, unisim, lpm, altera;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use unisim.vcomponents.all;
use lpm.lpm_components.all;
use altera.altera_primitives_components.all;

entity top is
    port (clk : in std_logic; lcd_rs, lcd_e : out std_logic; lcd_db : out std_logic_vector(7 downto 0));
end;

architecture rtl of top is
    -- The user's own declaration, with no generic that synthesis sees.
    component LUT1
        -- synthesis translate_off
        generic (INIT : bit_vector := X"0");
        -- synthesis translate_on
        port (I0 : in std_logic; O : out std_logic);
    end component;

    subtype byte is std_logic_vector(7 downto 0);
    type bytes is array (0 to 1) of byte;
    signal words : bytes;
    attribute ram_init_file : string;
    attribute ram_init_file of words : signal is "text.mif";

    signal t : unsigned(16 downto 0) := (others => '0');
    signal a, c, e, text : byte;
    signal word : std_logic_vector(15 downto 0);
    signal high : std_logic;
    attribute INIT : string;
    attribute INIT_00 : string;
    attribute INIT_00 of rom : label is "0000000000000000000000000000000000000000000000000000000000420000";
begin
    t <= t + 1 when rising_edge(clk) and t(16 downto 13) < 13;
    high <= t(16) or t(15) or t(14);

    -- "A". As in PicoBlaze, two blocks have the same label, each with its own attribute.
    low_bit : if true generate
        attribute INIT of lut : label is "2";
    begin
        lut : LUT1
            -- synthesis translate_off
            generic map (INIT => X"2")
            -- synthesis translate_on
            port map (I0 => high, O => a(0));
    end generate;
    other_bits : for i in 1 to 5 generate
        attribute INIT of lut : label is "1";
    begin
        lut : LUT1 port map (I0 => high, O => a(i));
    end generate;
    stays_set : unisim.vcomponents.FDS port map (Q => a(6), C => clk, D => a(6), S => '0');
    cleared : DFF port map (d => '1', clk => clk, clrn => a(1), q => a(7));

    rom : RAMB16_S18 port map (DO => word, DOP => open, ADDR => "0000000001", CLK => clk, EN => high);
    minus : lpm_add_sub generic map (lpm_width => 8, lpm_direction => "SUB", lpm_hint => "UNUSED")
        port map (dataa => X"84", datab => a, result => c);
    older : entity work.older_rom port map (addr => "0", clk => clk, dout => e);

    with to_integer(t(16 downto 13)) select text <=
        X"0C" when 6, X"01" when 7, a when 8, word(7 downto 0) when 9, c when 10, words(1) when 11,
        e when 12, X"38" when others;
    lcd_db <= text;
    lcd_rs <= t(16);
    lcd_e <= '1' when high = '1' and t(12 downto 2) = 1 else '0';
end;
