"""Cores of many shapes for `lcdsim bench`, all around one sender for a clock of 1 MHz.

The input `fault` puts a fault in while the design runs, so that one build serves them all.
"""

FAULTS = [
    "none",
    "home",  # no long wait after Return Home
    "tight",  # the waits suit only the nominal oscillator
    "swap",  # characters go low nibble first
    "rs",  # RS stays high after a character
    "late",  # the second nibble comes from the inputs
    "early",  # it says free while it still waits
    "twice",  # the character 0xE7 is sent twice
    "drop",  # it is not sent at all
    "stuck",  # DB0 of a character is 0
    "hang",  # it never ends its wait after Set CGRAM Address
    "dead",  # nor the one after power-on
    "cut",  # a reset ends a pulse, or a byte, at once
    "once",  # as "cut", and the start-up does not run again
    "eager",  # it says free during its start-up
    "answer",  # a read gives its nibbles swapped
    "impatient",  # it polls for no longer than a nominal Clear takes
]


def fault(name):
    return ["--set", f"fault={FAULTS.index(name)}@1ns"]


SENDER = """
module sender #(parameter WIDE = 0, STARTS = 1, POLLS = 0, SLOW = 0) (
    input clk, input rst, input take, input rs, input read, input [7:0] value, input [4:0] fault,
    output free, output reg finished = 0, output reg answered = 0, output reg [7:0] answer = 0,
    output started,
    output reg e = 0, output reg lcd_rs = 0, output reg rw = 0, inout [7:0] db);
    localparam @FAULTS@;
    localparam IDLE = 0, SETUP = 1, HIGH = 2, HOLD = 3, WAIT = 4, POLL = 5;
    wire [71:0] rom = WIDE ? 72'h0C_06_01_08_38_38_30_30_30 : 72'h0C_06_01_08_28_20_30_30_30;
    reg [2:0] state = STARTS ? WAIT : IDLE;
    reg [15:0] n = 41000, polls = 0;
    reg [3:0] step = STARTS ? 0 : 9;
    reg [7:0] kept = 0, out = 0;
    reg half = 0, again = 0, polling = 0, restart = 0;
    reg [2:0] tick = 0;
    wire swap = fault == F_swap && rs;
    wire slow = !rs && value < (fault == F_home ? 2 : 4);
    wire in_byte = state != IDLE && state != WAIT;
    assign db = rw ? 8'hZZ : out;
    assign started = step == 9;
    assign free = !restart && (fault == F_eager ? !in_byte && (state == IDLE || !started) :
                  started && !again && (state == IDLE || (fault == F_early && !in_byte && n < 9)));
    always @(posedge clk) begin
        tick <= tick == 4 || !SLOW ? 0 : tick + 1;
        if (rst) restart <= 1;
        if ((rst || restart) && (!in_byte || fault == F_cut || fault == F_once)) begin
            {e, rw, again, polling, finished, restart} <= 0;
            {n, state} <= {16'd41000, STARTS ? 3'd4 : 3'd0};
            if (STARTS && fault != F_once) step <= 0;
        end else if (tick == 0) begin
            {finished, answered} <= 0;
            case (state)
                IDLE:
                    if (!started) begin
                        {lcd_rs, rw, kept, out} <= {2'b00, {2{rom[step*8+:8]}}};
                        {half, n, step, state} <= {!WIDE && step > 3, 16'd4200, step + 4'd1, 3'd1};
                    end else if (again) begin
                        {again, half, out, n, state} <= {1'b0, !WIDE, kept, 16'd55, 3'd1};
                    end else if (take) begin
                        lcd_rs <= rs || (fault == F_rs && lcd_rs);
                        {rw, half, again} <= {read, !WIDE, fault == F_twice && value == 8'hE7};
                        kept <= swap ? {2{value[7:4]}} : value & ~{7'd0, fault == F_stuck && rs};
                        out <= swap ? {2{value[3:0]}} : value & ~{7'd0, fault == F_stuck && rs};
                        n <= read ? 55 : slow ? (fault == F_tight ? 1600 : 2200) :
                             fault == F_tight ? 40 : 55;
                        state <= fault == F_drop && value == 8'hE7 ? WAIT : SETUP;
                    end
                SETUP: {e, state} <= {1'b1, 3'd2};
                HIGH: begin
                    {e, state} <= {1'b0, 3'd3};
                    answer <= WIDE ? db : fault == F_answer && lcd_rs ? {db[7:4], answer[7:4]} :
                              {answer[3:0], db[7:4]};
                end
                HOLD:
                    if (half) begin
                        {half, state} <= {1'b0, 3'd1};
                        out <= {2{fault == F_late && lcd_rs ? value[3:0] : kept[3:0]}};
                    end else if (polling) begin
                        polls <= polls + 1;
                        if (answer[7] && !(fault == F_impatient && polls == 270))
                            {half, state} <= {!WIDE, 3'd1};
                        else {polling, n, state} <= {1'b0, 16'd6, 3'd4};
                    end else begin
                        answered <= rw;
                        state <= POLLS && started && !(rw && !lcd_rs) ? POLL : WAIT;
                    end
                POLL: {lcd_rs, rw, polling, half, polls, state} <= {3'b011, !WIDE, 16'd0, 3'd1};
                default:
                    if (n != 0) n <= n - 1;
                    else if (!(fault == F_hang && !lcd_rs && kept == 8'h7F) && fault != F_dead)
                        {finished, state} <= {started, 3'd0};
            endcase
        end
    end
endmodule
""".replace("@FAULTS@", ", ".join(f"F_{name} = {i}" for i, name in enumerate(FAULTS)))


def core(ports, body="", wide=0, starts=1, polls=0, slow=0, **wires):
    """A top with these host ports. `wires` says what each of the sender's is connected to."""
    wires = {"rst": "1'b0", "read": "1'b0", "fault": "fault", **wires}
    connections = ", ".join(f".{name}({net})" for name, net in wires.items())
    return f"""{SENDER}
module core(input clk, input [4:0] fault, {ports},
            output lcd_e, output lcd_rs, output lcd_rw, inout [7:{0 if wide else 4}] lcd_db);
    {body}
    {"" if wide else "wire [3:0] unwired;"}
    sender #({wide}, {starts}, {polls}, {slow}) s(.clk(clk), .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw),
        .db({"lcd_db" if wide else "{lcd_db, unwired}"}), {connections});
endmodule
"""


def valid_ready(**options):
    return core(
        "input rst, input valid, output ready, input rs, input rd, input [7:0] data, "
        "output got, output [7:0] rdata",
        **{"rst": "rst", "take": "valid", "free": "ready", "rs": "rs", "read": "rd"},
        **{"value": "data", "answered": "got", "answer": "rdata"},
        **options,
    )


def start_busy(**options):
    return core(
        "input rst_n, input start, output busy, input rs, input [7:0] din",
        "wire free; assign busy = !free;",
        **{"rst": "!rst_n", "take": "start", "free": "free", "rs": "rs", "value": "din"},
        **options,
    )


# It keeps no waits and has no start-up, and its pins follow its inputs until it is done.
BUS_CYCLE_VHDL = """
library ieee;
use ieee.std_logic_1164.all;

entity cycle is
    port (clk, reset, enable, rs : in std_logic; octet : in std_logic_vector(7 downto 0);
          done, lcd_e, lcd_rs : out std_logic; lcd_data : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of cycle is
    signal phase : integer range 0 to 3 := 0;
begin
    lcd_rs <= rs;
    lcd_data <= octet;
    lcd_e <= '1' when phase = 1 else '0';
    done <= '1' when phase = 3 else '0';
    process (clk) begin
        if rising_edge(clk) then
            if reset = '1' or (phase = 3 and enable = '0') then phase <= 0;
            elsif phase /= 3 and (phase /= 0 or enable = '1') then phase <= phase + 1;
            end if;
        end if;
    end process;
end architecture;
"""
