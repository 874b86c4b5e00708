-- Other ways to write the constructs whose synthesis is mended.

-- construct: constant-into-output-port
begin
    process (a, b) begin
        case a(1 downto 0) is
            when "00" => y <= x"00000138";
            when "01" => y <= (others => '0'); y(3 downto 0) <= b(3 downto 0);
            when others => y <= x"80000030"; if b(0) = '1' then y(0) <= '1'; end if;
        end case;
    end process;

-- construct: constant-from-table-beside-slice
    type table is array (0 to 1) of bits(7 downto 0);
    constant T : table := (x"38", x"0D");
    signal r : bits(0 to 7) := x"00";
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(0) = '1' then r <= T(1); elsif a(1) = '1' then r <= T(0)(3 downto 0) & "0001";
            else r(0 to 2) <= b(2 downto 0);
            end if;
        end if;
    end process;
    y <= pad(r);

-- construct: constant-beside-loop
    signal r : bits(7 downto 0) := x"00";
begin
    process (clk) begin
        if rising_edge(clk) then
            r <= "00010111";
            for i in 0 to 2 loop
                if a(i) = '1' then r(i) <= b(i); end if;
            end loop;
        end if;
    end process;
    y <= pad(r);

-- construct: constant-record-beside-slice
    type pair is record
        code : bits(7 downto 0);
        valid : std_logic;
    end record;
    signal p : pair := (x"00", '0');
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(0) = '1' then p <= (x"31", '1'); else p.code(3 downto 0) <= b(3 downto 0); end if;
        end if;
    end process;
    y <= pad(p.code & p.valid);

-- construct: constant-array-beside-slice
    type table is array (0 to 1) of bits(7 downto 0);
    signal t : table := (others => x"00");
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(0) = '1' then t <= (others => x"31"); else t(1)(3 downto 0) <= b(3 downto 0); end if;
        end if;
    end process;
    y <= pad(t(0) & t(1));

-- construct: constant-beside-alias
    signal r : bits(7 downto 0) := x"00";
    alias low : bits(3 downto 0) is r(3 downto 0);
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(0) = '1' then r <= x"31"; else low <= b(3 downto 0); end if;
        end if;
    end process;
    y <= pad(r);

-- construct: constant-of-signals-length
    signal r : unsigned(7 downto 0) := x"00";
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(0) = '1' then r <= to_unsigned(49, r'length); else r(7) <= b(0); end if;
        end if;
    end process;
    y <= pad(bits(r));

-- construct: partly-assigned-record
    type pair is record
        fixed, moving : bits(7 downto 0);
    end record;
    signal p : pair := (x"A7", x"00");
begin
    p.moving <= a(7 downto 0);
    y <= pad(p.fixed & p.moving);

-- construct: partly-assigned-in-generate
begin
    lanes : for i in 0 to 1 generate
        signal v : bits(15 downto 0) := bits(to_unsigned(4660 + 999 * i, 16));
    begin
        v(4 * i + 3 downto 4 * i) <= a(3 downto 0);
        y(16 * i + 15 downto 16 * i) <= v;
    end generate;

-- construct: partly-assigned-port
-- wrong: ghdl < 5
begin
    u : entity work.partly_assigned_driver port map (a(0), y(7 downto 0));
    y(31 downto 8) <= (others => '0');
-- units:
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity partly_assigned_driver is
    port (d : in std_logic; q : out std_logic_vector(7 downto 0) := x"C6");
end;
architecture rtl of partly_assigned_driver is
begin
    q(0) <= d;
end;

-- construct: partly-assigned-table-of-strings
    type lines is array (0 to 1) of string(1 to 4);
    signal text : lines := ("T=?C", "H=?%");
begin
    text(0)(3) <= character'val(number(c(6 downto 0)));
    y <= word(character'pos(text(number(a(0 downto 0)))(1 + number(b(1 downto 0)))));

-- construct: three-dimensions
-- alone: it needs a netlist without memories
    type cube is array (0 to 1, 0 to 2, 0 to 1) of natural range 0 to 15;
    constant T : cube := (((1, 2), (3, 4), (5, 6)), ((7, 8), (9, 10), (11, 12)));
begin
    y <= word(T(number(a(0 downto 0)), number(b(3 downto 0)) mod 3, number(c(0 downto 0))));

-- construct: even-table-with-narrow-index
    type table is array (0 to 1) of string(1 to 8);
    constant T : table := ("abcdefgh", "ABCDEFGH");
    signal i : natural range 1 to 3 := 1;
begin
    i <= 1 + number(b(3 downto 0)) mod 3;
    y <= word(character'pos(T(number(a(0 downto 0)))(i)));

-- construct: even-table-of-slices
-- alone: it needs a netlist without memories
    type table is array (0 to 1) of bits(31 downto 0);
    constant T : table := (x"41424344", x"65666768");
    signal i : natural range 0 to 1;
begin
    i <= number(b(0 downto 0));
    y(7 downto 0) <= T(number(a(0 downto 0)))(8 * i + 7 downto 8 * i);
    y(31 downto 8) <= (others => '0');

-- construct: padded-table-of-records
-- wrong: ghdl < 5
    type message is record
        text : string(1 to 3);
        row : character;
    end record;
    type table is array (0 to 1) of message;
    signal t : table := (("abc", '1'), ("xyz", '2'));
begin
    t(0).row <= character'val(number(c(6 downto 0)));
    y <= word(character'pos(t(number(a(0 downto 0))).text(1 + number(b(3 downto 0)) mod 3)));

-- construct: wide-integer-in-package
-- uses: ieee.numeric_std work.wide_in_package
begin
    y <= (0 => flag(is_below(unsigned(a(2 downto 0)), 8)), others => '0');
-- units:
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
package wide_in_package is
    function is_below(v : unsigned; limit : natural) return boolean;
end;
package body wide_in_package is
    function is_below(v : unsigned; limit : natural) return boolean is
    begin
        return v <= limit;
    end;
end;

-- construct: indexed-write-with-reset
-- alone: it needs a netlist without memories
    signal r : bits(7 downto 0) := x"00";
begin
    process (clk, c) begin
        if c(2 downto 0) = "101" then r <= x"00";
        elsif rising_edge(clk) then r(number(a(2 downto 0))) <= b(0);
        end if;
    end process;
    y <= pad(r);

-- construct: indexed-write-of-variable
-- alone: it needs a netlist without memories
    signal r : bits(7 downto 0) := x"00";
begin
    process (clk)
        variable v : bits(7 downto 0) := x"5A";
    begin
        if rising_edge(clk) then
            v(number(a(2 downto 0))) := b(0);
            r <= v;
        end if;
    end process;
    y <= pad(r);

-- construct: ram-variable-read-after-edge
-- alone: it needs a netlist without memories
    type table is array (0 to 3) of bits(15 downto 0);
begin
    process (clk, b)
        variable ram : table := (others => x"0000");
    begin
        if rising_edge(clk) then ram(number(a(1 downto 0))) := c; end if;
        y <= pad(ram(number(b(1 downto 0))));
    end process;

-- construct: impure-function-on-variable
    signal r : natural := 0;
begin
    process (clk)
        variable n : natural := 0;
        impure function is_at(k : natural; step : natural := 1) return boolean is
            variable found : boolean;
        begin
            found := n = k;
            if found then n := 0; else n := n + step; end if;
            return found;
        end function is_at;
    begin
        if rising_edge(clk) then
            if is_at(6, step => 2) then r <= r + 1; end if;
        end if;
    end process;
    y <= word(r);

-- construct: edge-with-bracketed-level
    signal r : bits(15 downto 0) := x"0001";
begin
    process (clk) begin
        if (clk'event) and (clk = '1') and c(0) = '1' then r <= a;
        elsif (clk'event) and (clk = '1') and c(1) = '1' then r <= b;
        end if;
    end process;
    y <= pad(r);

-- construct: edge-in-conditional-assignment
-- wrong: always
    signal r : bits(15 downto 0) := x"0001";
begin
    r <= a when rising_edge(clk) and c(0) = '1' else b when rising_edge(clk) and c(1) = '1';
    y <= pad(r);

-- construct: wait-for-low-level
    signal r, s : bits(15 downto 0) := x"0000";
begin
    s <= a when rising_edge(clk);
    process begin
        wait until clk = '0';
        r <= r xor s;
    end process;
    y <= pad(r);

-- construct: start-from-constant
    constant LAST : natural := 5;
    constant TEXT : string(1 to 3) := "abc";
    signal n : integer range LAST - 1 downto 0;
    signal i : positive range TEXT'range;
    signal letter : character range 'a' to 'z';
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(2 downto 0) = "111" then n <= 1; i <= 2; letter <= 'q'; end if;
        end if;
    end process;
    y <= word(n + 8 * i + 32 * character'pos(letter));

-- construct: start-with-reset
    signal n : integer range 1 to 5;
begin
    process (clk, a) begin
        if a(2 downto 0) = "111" then n <= 3; elsif rising_edge(clk) and n < 5 then n <= n + 1; end if;
    end process;
    y <= word(n);

-- construct: function-converts-an-input
    function turned(v : bits(15 downto 0)) return bits is begin return not v; end;
    signal r : bits(15 downto 0);
begin
    inner : entity work.converted_input port map (i => turned(a), o => r);
    y <= pad(r);
-- units:
library ieee;
use ieee.std_logic_1164.all;
entity converted_input is
    port (i : in std_logic_vector(15 downto 0); o : out std_logic_vector(15 downto 0));
end;
architecture rtl of converted_input is begin o <= i; end;

-- construct: function-converts-an-output
-- refused: always
    function turned(v : bits(15 downto 0)) return bits is begin return not v; end;
    signal r : bits(15 downto 0);
begin
    inner : entity work.converted_output port map (i => a, turned(o) => r);
    y <= pad(r);
-- units:
library ieee;
use ieee.std_logic_1164.all;
entity converted_output is
    port (i : in std_logic_vector(15 downto 0); o : out std_logic_vector(15 downto 0));
end;
architecture rtl of converted_output is begin o <= i; end;
