-- The drop-in displays for GHDL: lcdsim_display, lcdsim_i2c_display and lcdsim_spi_display.
-- They pass pins and time to the C model by VHPIDIRECT. VHDL-93 and VHDL-2008.

package lcdsim_hdl is  -- the functions of hdl.h; not for users' own code
    procedure put(code : integer);
    attribute foreign of put : procedure is "VHPIDIRECT liblcdsim-hdl.so lcdsim_hdl_put";
    impure function open_display(vcc : real; fosc_hz, db_width : integer) return integer;
    attribute foreign of open_display : function is "VHPIDIRECT liblcdsim-hdl.so lcdsim_hdl_open";
    impure function find return integer;
    attribute foreign of find : function is "VHPIDIRECT liblcdsim-hdl.so lcdsim_hdl_find";
    impure function update(id : integer; now_ns : real; ones, xs, zs : integer) return integer;
    attribute foreign of update : function is "VHPIDIRECT liblcdsim-hdl.so lcdsim_hdl_update";
    impure function wake_ns(id, if_new : integer) return integer;
    attribute foreign of wake_ns : function is "VHPIDIRECT liblcdsim-hdl.so lcdsim_hdl_wake_ns";
    impure function row(id : integer; now_ns : real; number, index : integer) return integer;
    attribute foreign of row : function is "VHPIDIRECT liblcdsim-hdl.so lcdsim_hdl_row";
    impure function errors(id : integer; now_ns : real) return integer;
    attribute foreign of errors : function is "VHPIDIRECT liblcdsim-hdl.so lcdsim_hdl_errors";

    procedure put_text(text : string);
    impure function time_ns return real;
end package;

package body lcdsim_hdl is
    -- The language wants a body for each foreign subprogram. GHDL never runs these.
    impure function not_linked return integer is
    begin
        report "lcdsim needs GHDL and liblcdsim-hdl.so" severity failure;
        return 0;
    end function;

    procedure put(code : integer) is begin assert not_linked = 0; end procedure;
    impure function open_display(vcc : real; fosc_hz, db_width : integer) return integer is
    begin return not_linked; end function;
    impure function find return integer is
    begin return not_linked; end function;
    impure function update(id : integer; now_ns : real; ones, xs, zs : integer) return integer is
    begin return not_linked; end function;
    impure function wake_ns(id, if_new : integer) return integer is
    begin return not_linked; end function;
    impure function row(id : integer; now_ns : real; number, index : integer) return integer is
    begin return not_linked; end function;
    impure function errors(id : integer; now_ns : real) return integer is
    begin return not_linked; end function;

    procedure put_text(text : string) is
    begin
        for i in text'range loop
            put(character'pos(text(i)));
        end loop;
    end procedure;

    -- In parts, since an integer has 32 bits.
    impure function time_ns return real is
        constant seconds : integer := now / 1 sec;
        constant nanos   : integer := (now - seconds * 1 sec) / 1 ns;
        constant rest    : time    := now - seconds * 1 sec - nanos * 1 ns;
    begin
        return real(seconds) * 1.0e9 + real(nanos) + real((rest * 1000) / 1 ns) / 1000.0;
    end function;
end package body;

use work.lcdsim_hdl.all;

package lcdsim is
    -- A row, from 1, in UTF-8 without its trailing blanks. `name` is a display's NAME generic;
    -- with one display it can be left out.
    impure function lcdsim_row(number : positive; name : string := "") return string;
    impure function lcdsim_errors(name : string := "") return natural;
end package;

package body lcdsim is
    impure function lcdsim_row(number : positive; name : string := "") return string is
        variable text   : string(1 to 200);
        variable id, code : integer;
    begin
        put_text(name);
        id := find;
        for i in text'range loop
            code := row(id, time_ns, number, i - 1);
            if code = 0 then
                return text(1 to i - 1);
            end if;
            text(i) := character'val(code);
        end loop;
        return text;
    end function;

    impure function lcdsim_errors(name : string := "") return natural is
    begin
        put_text(name);
        return errors(find, time_ns);
    end function;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use work.lcdsim_hdl.all;

entity lcdsim_binding is  -- the inside of every display
    generic (NAME, SETTINGS, WAVES : string; VCC : real; FOSC_HZ : natural; BUS_WIDTH : natural := 8);
    port (pins  : in  std_logic_vector(15 downto 0);  -- in the order of lcdsim.h
          drive : out std_logic_vector(15 downto 0) := (others => 'Z'));
end entity;

architecture foreign_model of lcdsim_binding is
begin
    process
        variable id, ones, xs, zs, answer, wait_ns : integer;
    begin
        put_text(NAME & LF & SETTINGS & LF & WAVES);
        id := open_display(VCC, FOSC_HZ, BUS_WIDTH);
        loop
            ones := 0; xs := 0; zs := 0;
            for i in pins'range loop
                case to_x01z(pins(i)) is
                    when '1'    => ones := ones + 2 ** i;
                    when 'X'    => xs := xs + 2 ** i;
                    when 'Z'    => zs := zs + 2 ** i;
                    when others => null;
                end case;
            end loop;
            answer := update(id, time_ns, ones, xs, zs);
            for i in 14 downto 0 loop
                if answer / 2 ** (16 + i) mod 2 = 0 then drive(i) <= 'Z';
                elsif answer / 2 ** i mod 2 = 0 then     drive(i) <= '0';
                else                                     drive(i) <= '1';
                end if;
            end loop;
            wait_ns := wake_ns(id, 0);
            if wait_ns = 0 then
                wait on pins;
            else
                wait on pins for wait_ns * 1 ns;
            end if;
        end loop;
    end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity lcdsim_display is
    generic (BUS_WIDTH : natural := 8;  -- 4: db is DB7-4
             CHIP    : string  := "hd44780u";
             VCC     : real    := 5.0;
             FOSC_HZ : natural := 0;    -- 0: nominal
             SIZE    : string  := "16x2";
             WAIVE   : string  := "";   -- rules, with commas between them
             OPTIONS : string  := "";   -- more settings, such as "strict limit=e-width=300ns"
             WAVES   : string  := "";   -- an annotated VCD to write
             NAME    : string  := "lcd");
    port (e, rs, rw : in    std_logic;
          db        : inout std_logic_vector(BUS_WIDTH - 1 downto 0) := (others => 'Z');
          e2        : in    std_logic := '0';   -- the lower half of a 40x4 module
          db_oe     : in    std_logic := 'X');  -- the master's output enable, if there is one
end entity;

architecture foreign_model of lcdsim_display is
    signal pins, drive : std_logic_vector(15 downto 0) := (others => 'Z');
begin
    pins(15 downto 8 - BUS_WIDTH) <= "000" & db_oe & e2 & e & rw & rs & db;
    db <= drive(7 downto 8 - BUS_WIDTH);
    binding : entity work.lcdsim_binding
        generic map (NAME, "chip=" & CHIP & " size=" & SIZE & " waive=" & WAIVE & " " & OPTIONS,
                     WAVES, VCC, FOSC_HZ, BUS_WIDTH)
        port map (pins, drive);
end architecture;

library ieee;
use ieee.std_logic_1164.all;

-- It only ever pulls sda low, so the bench needs a pull-up: sda <= 'H'.
entity lcdsim_i2c_display is
    generic (BUS_NAME : string := "i2c";  -- the chip's own; or "pcf8574" or "mcp23008"
             VCC     : real    := 5.0;
             FOSC_HZ : natural := 0;
             SIZE    : string  := "16x2";
             WAIVE, OPTIONS, WAVES : string := "";
             NAME    : string  := "lcd");
    port (scl : in std_logic; sda : inout std_logic := 'Z');
end entity;

architecture foreign_model of lcdsim_i2c_display is
    constant SCL_PIN : natural := 13;  -- as in lcdsim.h
    constant SDA_PIN : natural := 14;
    signal pins, drive : std_logic_vector(15 downto 0);
begin
    pins <= (SDA_PIN => sda, SCL_PIN => scl, others => '0');
    sda  <= drive(SDA_PIN);
    binding : entity work.lcdsim_binding
        generic map (NAME, "bus=" & BUS_NAME & " size=" & SIZE & " waive=" & WAIVE & " " & OPTIONS,
                     WAVES, VCC, FOSC_HZ)
        port map (pins, drive);
end architecture;

library ieee;
use ieee.std_logic_1164.all;

-- An ST7032, or the chip that OPTIONS names. Where RS is part of the frame, tie rs low.
entity lcdsim_spi_display is
    generic (VCC     : real    := 5.0;
             FOSC_HZ : natural := 0;
             SIZE    : string  := "16x2";
             WAIVE, OPTIONS, WAVES : string := "";
             NAME    : string  := "lcd");
    port (csb, rs, scl, si : in std_logic;
          so : out std_logic := 'Z');  -- a KS0073's SOD
end entity;

architecture foreign_model of lcdsim_spi_display is
    constant RS_PIN  : natural := 8;  -- as in lcdsim.h
    constant SCL_PIN : natural := 13;
    constant SI_PIN  : natural := 14;
    constant CSB_PIN : natural := 15;
    signal pins, drive : std_logic_vector(15 downto 0);
begin
    pins <= (CSB_PIN => csb, SI_PIN => si, SCL_PIN => scl, RS_PIN => rs, 0 => 'Z', others => '0');
    so   <= drive(0);
    binding : entity work.lcdsim_binding
        generic map (NAME, "bus=spi size=" & SIZE & " waive=" & WAIVE & " " & OPTIONS, WAVES, VCC, FOSC_HZ)
        port map (pins, drive);
end architecture;
