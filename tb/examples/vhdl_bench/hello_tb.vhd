-- A VHDL bench with the drop-in display, for GHDL: see docs/drop-in.md.
-- The process stands in for your design. It polls the busy flag, which the display answers.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.lcdsim.all;

entity hello_tb is
end entity;

architecture bench of hello_tb is
    signal e, rs, rw : std_logic := '0';
    signal db        : std_logic_vector(7 downto 0) := (others => 'Z');
begin
    lcd : entity work.lcdsim_display port map (e => e, rs => rs, rw => rw, db => db);

    process
        constant text : string := "Hello";
        variable busy : std_logic;

        procedure pulse is
        begin
            wait for 100 ns;
            e <= '1';
            wait for 500 ns;
            busy := db(7);
            e <= '0';
            wait for 500 ns;
        end procedure;

        procedure put(is_data : std_logic; byte : natural) is
        begin
            rs <= is_data;
            rw <= '0';
            db <= std_logic_vector(to_unsigned(byte, 8));
            pulse;
        end procedure;

        procedure poll is
        begin
            rs <= '0';
            rw <= '1';
            db <= (others => 'Z');
            loop
                pulse;
                exit when busy = '0';
            end loop;
        end procedure;
    begin
        wait for 40 ms;  put('0', 16#38#);
        wait for 4.1 ms; put('0', 16#38#);
        wait for 100 us; put('0', 16#38#);
        poll; put('0', 16#01#);
        poll; put('0', 16#0C#);
        for i in text'range loop
            poll; put('1', character'pos(text(i)));
        end loop;

        assert lcdsim_row(1) = text report "row 1 shows " & lcdsim_row(1) severity failure;
        assert lcdsim_errors = 0 severity failure;
        wait;
    end process;
end architecture;
