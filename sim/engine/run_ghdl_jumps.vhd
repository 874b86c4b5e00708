-- Lets a source take the jumps that its netlist took; see docs/dev/jump.md. At each change of `ask`,
-- each clocked process shows its registers here, always in the same order.
library ieee;
use ieee.std_logic_1164.all;

package lcdsim_jumps is
    signal ask   : boolean;
    signal depth : natural;  -- how many other jumps are measuring a lap around this one
    signal laps  : natural;  -- to add, of the lap since the values were noted; 0 only notes them

    subtype bits is std_ulogic_vector;
    type integers is array (natural range <>) of integer;
    type integers_access is access integers;

    type notes is record
        values      : integers_access;
        depth, laps : natural;  -- copies, since GHDL refuses a procedure that reads the signals
        shown       : natural;  -- how many values have been shown since the start
        moves       : boolean;  -- the last value is to become `number` or `vector`
        number      : integer;
        vector      : bits(0 to 63);  -- from the right
    end record;

    procedure start(n : inout notes; depth_now, laps_now : natural);
    procedure show(n : inout notes; value, low, high : integer);
    procedure show(n : inout notes; value : bits);
end package;

package body lcdsim_jumps is
    type wide is range 1 - 2 ** 62 to 2 ** 62 - 1;
    type wides is array (natural range <>) of wide;
    constant depths : positive := 6;  -- as REPLAY_DEPTHS in sim/rig/replay.h

    procedure start(n : inout notes; depth_now, laps_now : natural) is
    begin
        n.depth := depth_now;
        n.laps  := laps_now;
        n.shown := 0;
    end procedure;

    procedure measure(n : inout notes; value : integer; stride : out wide) is
        constant place : natural := n.shown * depths + n.depth;
        variable more  : integers_access;
    begin
        if n.values = null then
            n.values := new integers(0 to depths - 1);
        end if;
        if place >= n.values'length then
            more := new integers(0 to 2 * n.values'length - 1);
            more(n.values'range) := n.values.all;
            deallocate(n.values);
            n.values := more;
        end if;
        if n.laps = 0 then
            n.values(place) := value;
        end if;
        stride  := wide(value) - wide(n.values(place));
        n.shown := n.shown + 1;
    end procedure;

    procedure show(n : inout notes; value, low, high : integer) is
        variable stride : wide;
    begin
        measure(n, value, stride);
        n.moves := stride /= 0;
        if n.moves then
            n.number := integer(wide(low) + (wide(value) - wide(low) + wide(n.laps) * stride) mod
                                            (wide(high) - wide(low) + 1));
        end if;
    end procedure;

    -- A vector is reckoned in digits of 24 bits, and wraps around.
    procedure show(n : inout notes; value : bits) is
        alias from_left  : bits(1 to value'length) is value;
        variable digits  : integers(0 to 2) := (others => 0);
        variable strides : wides(0 to 2)    := (others => 0);
        variable sum     : wide             := 0;
        variable place   : natural          := value'length;
    begin
        for i in from_left'range loop
            place := place - 1;
            digits(place / 24) := 2 * digits(place / 24) + boolean'pos(from_left(i) = '1');
        end loop;
        n.moves := false;
        for i in 0 to (value'length - 1) / 24 loop
            measure(n, digits(i), strides(i));
            n.moves := n.moves or strides(i) /= 0;
        end loop;
        if not n.moves then
            return;
        end if;
        for i in 0 to value'length - 1 loop
            if i mod 24 = 0 then
                sum := sum + wide(digits(i / 24)) + wide(n.laps) * strides(i / 24);
            end if;
            n.vector(i) := std_ulogic'val(std_ulogic'pos('0') + sum mod 2);
            sum         := (sum - sum mod 2) / 2;
        end loop;
    end procedure;
end package body;
