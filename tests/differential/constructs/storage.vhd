-- Clocks, resets, latches and memories.

-- construct: event-and-level
    signal r : bits(15 downto 0) := x"1234";
begin
    process (clk) begin
        if clk'event and clk = '1' then r <= a; end if;
    end process;
    y <= pad(r);

-- construct: falling-edge
    signal r, s : bits(15 downto 0) := x"0000";
begin
    r <= a when rising_edge(clk);
    s <= r when falling_edge(clk);
    y <= r & s;

-- construct: edge-and-enable
    signal r : bits(15 downto 0) := x"0001";
begin
    process (clk) begin
        if b(0) = '1' and rising_edge(clk) then r <= a; end if;
    end process;
    y <= pad(r);

-- construct: edge-in-two-branches
    signal r : bits(15 downto 0) := x"0001";
begin
    process (clk) begin
        if rising_edge(clk) and c(0) = '1' then r <= a;
        elsif c(1) = '1' and rising_edge(clk) then r <= b;
        elsif (clk'event and clk = '1') then r <= not r;
        end if;
    end process;
    y <= pad(r);

-- construct: edge-in-two-branches-after-reset
    signal r : bits(15 downto 0) := x"0000";
begin
    process (clk, c) begin
        if c(4 downto 2) = "111" then r <= x"0000";
        elsif (clk = '1' and clk'event and c(0) = '1') then r <= a;
        elsif (clk = '1' and clk'event and c(0) = '0') then if a(0) = '1' then r <= b; end if;
        end if;
    end process;
    y <= pad(r);

-- construct: edge-in-two-statements
    signal r, s : bits(15 downto 0) := x"0000";
begin
    process (clk) begin
        if rising_edge(clk) then r <= a; end if;
        if rising_edge(clk) then s <= r; end if;
    end process;
    y <= r & s;

-- construct: wait-for-edge
    signal r : bits(15 downto 0) := x"0000";
begin
    process begin
        wait until rising_edge(clk) and b(0) = '1';
        r <= r xor a;
    end process;
    y <= pad(r);

-- construct: wait-for-level
    signal r : bits(15 downto 0) := x"0000";
begin
    process begin
        wait until (clk = '1');
        r <= r xor a;
    end process;
    y <= pad(r);

-- construct: wait-on-clock
    signal r : bits(15 downto 0) := x"0000";
begin
    process begin
        wait on clk until clk = '1' and b(0) = '1';
        r <= r xor a;
    end process;
    y <= pad(r);

-- construct: synchronous-reset
    signal n : unsigned(7 downto 0) := x"07";
begin
    process (clk) begin
        if rising_edge(clk) then
            n <= n + 1;
            if a(2 downto 0) = "000" then n <= x"F0"; end if;
        end if;
    end process;
    y <= pad(bits(n));

-- construct: asynchronous-reset
    signal n, m : unsigned(7 downto 0) := x"00";
begin
    process (clk, a) begin
        if a(2 downto 0) = "011" then n <= x"A5";
        elsif rising_edge(clk) then n <= n + 1; m <= m + n;
        end if;
    end process;
    y <= pad(bits(n & m));

-- construct: reset-after-edge
    signal n, m : unsigned(7 downto 0) := x"00";
begin
    process (clk, a) begin
        if rising_edge(clk) then n <= n + 1; m <= m + n; end if;
        if a(3) = '1' then n <= x"00"; end if;
    end process;
    y <= pad(bits(n & m));

-- construct: asynchronous-load
    signal r : bits(15 downto 0) := x"0000";
begin
    process (clk, a, b) begin
        if a(0) = '1' then r <= b; elsif rising_edge(clk) then r <= not r; end if;
    end process;
    y <= pad(r);

-- construct: asynchronous-set-and-reset
    signal q : std_logic := '0';
begin
    process (clk, a) begin
        if a(0) = '1' then q <= '0';
        elsif a(1) = '1' then q <= '1';
        elsif rising_edge(clk) then q <= b(0);
        end if;
    end process;
    y <= (0 => q, others => '0');

-- construct: divided-clock
    signal half : std_logic := '0';
    signal n : unsigned(7 downto 0) := x"00";
begin
    half <= not half when rising_edge(clk);
    n <= n + 1 when rising_edge(half);
    y <= pad(bits(n));

-- construct: latch
    signal r : bits(15 downto 0);
begin
    process (a, b) begin
        if b(0) = '0' then r <= a; end if;
    end process;
    y <= pad(r);

-- construct: variable-as-register
    signal r : natural range 0 to 255 := 0;
begin
    process (clk)
        variable n : natural range 0 to 255 := 200;
    begin
        if rising_edge(clk) then
            r <= n;
            n := (n + number(a(3 downto 0))) mod 256;
            if n > 250 then r <= n; end if;
        end if;
    end process;
    y <= word(r);

-- construct: variable-read-after-edge
begin
    process (clk)
        variable n : unsigned(7 downto 0) := x"03";
    begin
        if rising_edge(clk) then n := n + unsigned(a(7 downto 0)); end if;
        y <= pad(bits(n));
    end process;

-- construct: delays
    signal r : bits(15 downto 0) := x"0000";
begin
    r <= a after 2 ns when rising_edge(clk);
    y <= transport pad(r) after 1 ns;

-- construct: rom-with-clock
    type table is array (0 to 15) of bits(7 downto 0);
    constant T : table := (1 => x"38", 2 | 9 => x"0C", 4 to 6 => x"41", others => x"20");
    signal r : bits(7 downto 0) := x"FF";
begin
    r <= T(number(a(3 downto 0))) when rising_edge(clk);
    y <= pad(r);

-- construct: rom-from-function
    type table is array (15 downto 0) of natural range 0 to 255;
    function squares return table is
        variable t : table;
    begin
        for i in t'range loop t(i) := i * i; end loop;
        return t;
    end;
    constant T : table := squares;
begin
    y <= word(T(number(a(3 downto 0))) + 256 * T(number(b(3 downto 0))));

-- construct: ram-read-at-once
    type table is array (0 to 7) of bits(15 downto 0);
    signal ram : table := (others => x"FFFF");
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(3) = '1' then ram(number(a(2 downto 0))) <= c; end if;
        end if;
    end process;
    y <= pad(ram(number(b(2 downto 0))));

-- construct: ram-read-first
    type table is array (7 downto 0) of bits(15 downto 0);
    signal ram : table := (3 => x"0033", others => x"0000");
    signal r : bits(15 downto 0) := x"0000";
begin
    process (clk) begin
        if rising_edge(clk) then
            ram(number(a(2 downto 0))) <= c;
            r <= ram(number(a(2 downto 0)));
        end if;
    end process;
    y <= pad(r);

-- construct: ram-with-registered-address
    type table is array (0 to 7) of bits(15 downto 0);
    signal ram : table := (others => x"0000");
    signal address : natural range 0 to 7 := 0;
begin
    process (clk) begin
        if rising_edge(clk) then
            ram(number(a(2 downto 0))) <= c;
            address <= number(b(2 downto 0));
        end if;
    end process;
    y <= pad(ram(address));

-- construct: ram-write-first
-- alone: it needs a netlist without memories
    type table is array (0 to 3) of bits(15 downto 0);
    signal r : bits(15 downto 0) := x"0000";
begin
    process (clk)
        variable ram : table := (others => x"0000");
    begin
        if rising_edge(clk) then
            if a(2) = '1' then ram(number(a(1 downto 0))) := c; end if;
            r <= ram(number(b(1 downto 0)));
        end if;
    end process;
    y <= pad(r);

-- construct: ram-write-first-into-bare-register
    type table is array (0 to 3) of bits(15 downto 0);
    signal r : bits(15 downto 0);
    signal is_valid : boolean;
begin
    process (clk)
        variable ram : table := (others => x"0000");
    begin
        if rising_edge(clk) then
            if a(2) = '1' then ram(number(a(1 downto 0))) := c; end if;
            r <= ram(number(b(1 downto 0)));
            is_valid <= true;
        end if;
    end process;
    y <= pad(r) when is_valid else word(0);

-- construct: ram-with-two-writes
    type table is array (0 to 3) of bits(7 downto 0);
    signal ram : table := (others => x"00");
begin
    process (clk) begin
        if rising_edge(clk) then
            ram(number(a(1 downto 0))) <= c(7 downto 0);
            if a(4) = '1' then ram(number(a(3 downto 2))) <= c(15 downto 8); end if;
        end if;
    end process;
    y <= pad(ram(number(b(1 downto 0))));

-- construct: ram-with-byte-enables
    type table is array (0 to 3) of bits(15 downto 0);
    signal ram : table := (others => x"1234");
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(2) = '1' then ram(number(a(1 downto 0)))(7 downto 0) <= c(7 downto 0); end if;
            if a(3) = '1' then ram(number(a(1 downto 0)))(15 downto 8) <= c(15 downto 8); end if;
        end if;
    end process;
    y <= pad(ram(number(b(1 downto 0))));

-- construct: ram-with-reset
    type table is array (1 to 6) of character;
    signal ram : table := "abcdef";
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(15 downto 12) = x"7" then ram <= (others => ' ');
            else ram(1 + number(a(7 downto 0)) mod 6) <= character'val(number(c(7 downto 0)));
            end if;
        end if;
    end process;
    y <= word(character'pos(ram(1 + number(b(7 downto 0)) mod 6)));

-- construct: ram-read-at-fixed-places
-- alone: it needs a netlist without memories
    type table is array (0 to 3) of bits(7 downto 0);
    signal ram : table := (x"01", x"02", x"03", x"04");
begin
    process (clk) begin
        if rising_edge(clk) then
            if a(2) = '1' then ram(number(a(1 downto 0))) <= c(7 downto 0); end if;
        end if;
    end process;
    y <= ram(0) & ram(1) & ram(2) & ram(3);

-- construct: ram-of-counters
    type table is array (0 to 3) of natural range 0 to 15;
    signal counts : table := (others => 0);
begin
    process (clk) begin
        if rising_edge(clk) then
            counts(number(a(1 downto 0))) <= (counts(number(a(1 downto 0))) + 1) mod 16;
        end if;
    end process;
    y <= word(counts(number(b(1 downto 0))));

-- construct: ram-in-shared-variable
    type table is array (0 to 3) of bits(15 downto 0);
    shared variable ram : table := (others => x"0000");
    signal r : bits(15 downto 0) := x"0000";
begin
    process (clk) begin
        if rising_edge(clk) then
            r <= ram(number(b(1 downto 0)));
            ram(number(a(1 downto 0))) := c;
        end if;
    end process;
    y <= pad(r);

-- construct: event-beside-an-edge
signal p, q : bits(15 downto 0) := x"0000";
begin
process (clk) begin
    if clk'event and rising_edge(clk) then p <= a xor q; end if;
end process;
process (clk) begin
    if (rising_edge(clk)) and (clk'event) and c(0) = '1' then q <= b xor p; end if;
end process;
y <= p & q;

-- construct: output-with-only-a-default
begin
inner : entity work.only_default port map (y(31), y(30 downto 0));
-- units:
library ieee;
use ieee.std_logic_1164.all;
entity only_default is
    port (one : out std_logic := '0'; many : out std_logic_vector(30 downto 0) := (4 => '1', others => '0'));
end;
architecture rtl of only_default is begin end;

-- construct: latch-with-an-initial-value
signal p : bits(7 downto 0) := x"42";
signal q : bits(7 downto 0) := x"A5";
signal one : std_logic := '1';
signal given : bits(10 downto 0) := (others => '0');
begin
given <= (a(2 downto 0) and b(2 downto 0)) & c(7 downto 0) when rising_edge(clk);
process (given) begin
    if given(10) = '1' then p <= given(7 downto 0); end if;
    if given(10 downto 8) = "111" then one <= given(0); end if;
    case given(9 downto 8) is
        when "01" => q <= given(7 downto 0);
        when "11" => q <= x"11";
        when others => null;
    end case;
end process;
y <= pad(one & p & q);

-- construct: latch-on-an-output-with-a-default
signal given : bits(8 downto 0) := (others => '0');
begin
given <= (a(0) and a(1) and b(0)) & c(7 downto 0) when rising_edge(clk);
inner : entity work.latched_outputs port map (given, y(8), y(7 downto 0));
y(31 downto 9) <= (others => '0');
-- units:
library ieee;
use ieee.std_logic_1164.all;
entity latched_outputs is
    port (given : in std_logic_vector(8 downto 0);
          one : out std_logic := '1'; many : out std_logic_vector(7 downto 0) := x"A6");
end;
architecture rtl of latched_outputs is begin
    one <= given(0) when given(8) = '1';
    process (given) begin
        if given(8) = '1' then many <= given(7 downto 0); end if;
    end process;
end;
