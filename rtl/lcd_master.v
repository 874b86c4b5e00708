// A bus master for HD44780-family character LCDs. It initialises the display by itself, then
// sends one instruction or character for each command and keeps the waits between them.
`default_nettype none

module lcd_master #(
    parameter integer CLK_HZ    = 50000000,
    parameter integer BUS_WIDTH = 4,           // 4 (wire to DB7-4) or 8
    parameter integer POLL_BUSY = 0,           // 1: poll the busy flag; 0: timed waits
    parameter [127:0] CHIP      = "hd44780u",  // see the table below
    parameter integer LINES     = 2,           // 1 for 8x1 and linear 16x1 glass
    // Times in ns. 0 picks CHIP's own, which is safe at either supply and at its slowest oscillator.
    // They have 64 bits so that one that is too large is seen, and does not wrap.
    // verilator lint_off WIDTH
    parameter signed [63:0] T_SETUP_NS    = 0,  // RS, R/W and DB before E rises
    parameter signed [63:0] T_HIGH_NS     = 0,  // E high; a read is sampled at its end
    parameter signed [63:0] T_HOLD_NS     = 0,  // RS, R/W and DB after E falls
    parameter signed [63:0] T_CYCLE_NS    = 0,  // E rise to E rise; the hold is stretched to meet it
    parameter signed [63:0] T_EXEC_NS     = 0,  // an ordinary instruction or a RAM access
    parameter signed [63:0] T_CLEAR_NS    = 0,  // Clear Display and Return Home
    parameter signed [63:0] T_ADDRESS_NS  = 0,  // before a status read, for the address counter to move
    parameter signed [63:0] T_POWER_ON_NS = 0,  // reset to the first write
    parameter signed [63:0] T_RESET1_NS   = 0,  // after the first write of the start-up
    parameter signed [63:0] T_RESET2_NS   = 0,  // after the second
    parameter signed [63:0] T_SETTLE_NS   = 0,  // after an ST7032's follower is switched on
    parameter signed [63:0] T_PRE_POLL_NS = 0,  // an instruction to its first poll
    parameter signed [63:0] T_READY_NS    = 0,  // the last poll to the next instruction
    parameter signed [63:0] T_TIMEOUT_NS  = 0,  // how long to poll before giving up
    // verilator lint_on WIDTH
    parameter integer HARD_RESET = 0,   // 1: `rst` sets every register at once; no initial values needed
    parameter integer CONTRAST   = 32,  // an ST7032's, 0 to 63. These three are for 3.3 V
    parameter integer BOOSTER    = 1,   // 0 at 5 V
    parameter integer FOLLOWER   = 4    // the follower's ratio, 0 to 7
) (
    input  wire                 clk,
    input  wire                 rst,        // synchronous; without HARD_RESET, a transfer is finished first

    input  wire                 cmd_valid,
    output wire                 cmd_ready,
    input  wire                 cmd_rs,     // 0: instruction or status; 1: data
    input  wire                 cmd_read,
    input  wire [7:0]           cmd_data,

    output reg                  rsp_valid = 1'b0,  // one clock for each read
    output reg  [7:0]           rsp_data  = 8'h00,
    output reg                  error     = 1'b0,  // polling timed out; stays until reset

    output wire                 lcd_e,
    output reg                  lcd_rs    = 1'b0,
    output reg                  lcd_rw    = 1'b0,
    output reg                  lcd_db_oe = 1'b0,
    output reg  [BUS_WIDTH-1:0] lcd_db_o  = {BUS_WIDTH{1'b0}},
    input  wire [BUS_WIDTH-1:0] lcd_db_i
);
    // ---- Times ----

    localparam ORIGINAL = CHIP == "hd44780" || CHIP == "generic" || CHIP == "ks0072";
    localparam OLD_160K = CHIP == "hd44780-160k";
    localparam KS0066U  = CHIP == "ks0066u" || CHIP == "ks0073";
    localparam ST7032   = CHIP == "st7032" || CHIP == "st7036";
    localparam ST7066U  = CHIP == "st7066u";
    localparam KNOWN    = CHIP == "hd44780u" || CHIP == "splc780d" ||
                          ORIGINAL || OLD_160K || KS0066U || ST7032 || ST7066U;

    // Whole clocks that last at least `own_ns`, or `chip_ns` if that is 0. Never fewer than one.
    function integer clocks(input [63:0] own_ns, input integer chip_ns);
        reg [63:0] count;
        begin
            count  = own_ns != 0 ? own_ns : {32'd0, chip_ns};
            count  = (count * CLK_HZ + 64'd999999999) / 64'd1000000000;
            clocks = count == 0 ? 1 : count[31:0];
        end
    endfunction

    function integer larger(input integer a, input integer b);
        larger = a > b ? a : b;
    endfunction

    // The bus times are the datasheets' 3 V figures, with room for slow edges.
    localparam integer
        N_SETUP    = clocks(T_SETUP_NS,    ORIGINAL || OLD_160K ? 170 : 100),
        N_HIGH     = clocks(T_HIGH_NS,     ST7032 ? 560 : ST7066U ? 520 : 500),
        N_CYCLE    = clocks(T_CYCLE_NS,    ST7066U ? 1240 : 1040),
        N_HOLD     = larger(clocks(T_HOLD_NS, ST7032 ? 360 : 100), N_CYCLE - N_SETUP - N_HIGH),
        N_EXEC     = clocks(T_EXEC_NS,     OLD_160K ? 120000 : KS0066U ? 61200 : ST7032 ? 28600 : 53000),
        N_CLEAR    = clocks(T_CLEAR_NS,    OLD_160K ? 4900000 : ST7032 ? 1180000 : 2180000),
        N_ADDRESS  = clocks(T_ADDRESS_NS,  ST7066U ? 28000 : 8000),
        N_POWER_ON = clocks(T_POWER_ON_NS, 40000000),
        // After a warm start the first write may complete a Return Home, so it waits for that too.
        N_RESET1   = clocks(T_RESET1_NS,   OLD_160K ? 4900000 : 4100000),
        N_RESET2   = clocks(T_RESET2_NS,   OLD_160K ? 120000 : 100000),
        N_SETTLE   = clocks(T_SETTLE_NS,   ST7032 ? 200000000 : 0),
        N_PRE_POLL = clocks(T_PRE_POLL_NS, ST7066U ? 80000 : 0),
        N_READY    = clocks(T_READY_NS,    KS0066U ? 2700 : 0),
        N_TIMEOUT  = clocks(T_TIMEOUT_NS,  10000000);

    localparam integer LONGEST = larger(
        larger(larger(larger(N_SETUP, N_HIGH), larger(N_HOLD, N_EXEC)), larger(N_CLEAR, N_ADDRESS)),
        larger(larger(larger(N_POWER_ON, N_RESET1), larger(N_RESET2, N_SETTLE)),
               larger(N_PRE_POLL, N_READY)));
    localparam integer TIMER_BITS = $clog2(LONGEST + 1);
    localparam integer POLL_CLOCKS = (N_SETUP + N_HIGH + N_HOLD) * (BUS_WIDTH == 4 ? 2 : 1);
    localparam integer LAST_POLL = N_TIMEOUT / POLL_CLOCKS + 1;
    localparam integer POLL_BITS = $clog2(LAST_POLL + 1);

    localparam [63:0] ALL_TIMES =
        T_SETUP_NS | T_HIGH_NS | T_HOLD_NS | T_CYCLE_NS | T_EXEC_NS | T_CLEAR_NS | T_ADDRESS_NS |
        T_POWER_ON_NS | T_RESET1_NS | T_RESET2_NS | T_SETTLE_NS | T_PRE_POLL_NS | T_READY_NS |
        T_TIMEOUT_NS;

    // Verilog-2005 has no $error: the name of a module that does not exist carries the message.
    generate
        if (BUS_WIDTH != 4 && BUS_WIDTH != 8) begin : g_bad_width
            lcd_master_BUS_WIDTH_must_be_4_or_8 stop ();
        end
        if (POLL_BUSY != 0 && POLL_BUSY != 1) begin : g_bad_poll
            lcd_master_POLL_BUSY_must_be_0_or_1 stop ();
        end
        if (LINES != 1 && LINES != 2) begin : g_bad_lines
            lcd_master_LINES_must_be_1_or_2 stop ();
        end
        if (CLK_HZ < 1000 || CLK_HZ > 1000000000) begin : g_bad_clock
            lcd_master_CLK_HZ_must_be_1_kHz_to_1_GHz stop ();
        end
        if (CHIP == "ws0010") begin : g_ws0010
            lcd_master_lacks_the_start_up_that_a_ws0010_needs stop ();
        end else if (CHIP == "aip31068") begin : g_aip31068
            lcd_master_is_parallel_and_an_aip31068_is_not stop ();
        end else if (!KNOWN) begin : g_bad_chip
            lcd_master_CHIP_is_not_a_known_chip stop ();
        end
        if (ALL_TIMES[63]) begin : g_negative_time
            lcd_master_times_must_not_be_negative stop ();
        end else if (ALL_TIMES[62:31] != 0) begin : g_long_time
            lcd_master_times_must_be_at_most_2147483647_ns stop ();
        end else if (larger(larger(N_SETUP, N_HIGH), N_HOLD) > 268435456) begin : g_long_pulse
            lcd_master_setup_high_and_hold_must_be_at_most_268435456_clocks stop ();
        end
        if (HARD_RESET != 0 && HARD_RESET != 1) begin : g_bad_reset
            lcd_master_HARD_RESET_must_be_0_or_1 stop ();
        end
        if (CONTRAST < 0 || CONTRAST > 63 || (BOOSTER != 0 && BOOSTER != 1) ||
            FOLLOWER < 0 || FOLLOWER > 7) begin : g_bad_power
            lcd_master_needs_CONTRAST_0_to_63_and_BOOSTER_0_or_1_and_FOLLOWER_0_to_7 stop ();
        end
    endgenerate

    // ---- The start-up: three writes of 3 bring a chip in any state to 8-bit mode ----

    localparam [7:0] FUNCTION_SET = {3'b001, BUS_WIDTH == 8, LINES == 2, 3'b000};
    localparam [3:0] STEP_POWER_ON = 4'd0, STEP_FIRST_PAIR = 4'd5, STEP_FOLLOWER = 4'd9,
                     STEP_COMMON = ST7032 ? 4'd10 : 4'd5, STEP_DONE = STEP_COMMON + 4'd5;

    reg [3:0] step = STEP_POWER_ON;  // the next one to take

    // Tables are functions, since in SystemVerilog `always @*` would not run at time 0.
    function [7:0] step_byte(input [3:0] which);
        begin
            case (which)
                4'd1, 4'd2, 4'd3:   step_byte = 8'h30;
                4'd4:               step_byte = FUNCTION_SET;  // on 4 bits, a lone 2
                STEP_COMMON:        step_byte = FUNCTION_SET;
                STEP_COMMON + 4'd1: step_byte = 8'h08;         // display off
                STEP_COMMON + 4'd2: step_byte = 8'h01;         // clear
                STEP_COMMON + 4'd3: step_byte = 8'h06;         // increment, no shift
                default:            step_byte = 8'h0C;         // display on
            endcase
            if (ST7032)
                case (which)
                    4'd5:          step_byte = FUNCTION_SET | 8'h01;  // second instruction table
                    4'd6:          step_byte = 8'h14;                 // 1/5 bias, nominal oscillator
                    4'd7:          step_byte = {4'h7, CONTRAST[3:0]};
                    4'd8:          step_byte = {5'b01010, BOOSTER[0], CONTRAST[5:4]};  // icons off
                    STEP_FOLLOWER: step_byte = {5'b01101, FOLLOWER[2:0]};              // follower on
                    default: ;
                endcase
        end
    endfunction

    // ---- The timer: each state lasts a fixed number of clocks ----

    localparam [3:0] IDLE = 4'd0, SETUP = 4'd1, HIGH = 4'd2, HOLD = 4'd3, EXEC = 4'd4, CLEAR = 4'd5,
                     ADDRESS = 4'd6, POWER_ON = 4'd7, RESET1 = 4'd8, RESET2 = 4'd9, SETTLE = 4'd10,
                     PRE_POLL = 4'd11, READY = 4'd12;

    reg [3:0]            state = IDLE;
    reg [TIMER_BITS-1:0] timer = {TIMER_BITS{1'b0}};

    function [TIMER_BITS-1:0] last_in(input [3:0] which);
        case (which)
            SETUP:    last_in = N_SETUP[TIMER_BITS-1:0] - 1'b1;
            HIGH:     last_in = N_HIGH[TIMER_BITS-1:0] - 1'b1;
            HOLD:     last_in = N_HOLD[TIMER_BITS-1:0] - 1'b1;
            EXEC:     last_in = N_EXEC[TIMER_BITS-1:0] - 1'b1;
            CLEAR:    last_in = N_CLEAR[TIMER_BITS-1:0] - 1'b1;
            ADDRESS:  last_in = N_ADDRESS[TIMER_BITS-1:0] - 1'b1;
            POWER_ON: last_in = N_POWER_ON[TIMER_BITS-1:0] - 1'b1;
            RESET1:   last_in = N_RESET1[TIMER_BITS-1:0] - 1'b1;
            RESET2:   last_in = N_RESET2[TIMER_BITS-1:0] - 1'b1;
            SETTLE:   last_in = N_SETTLE[TIMER_BITS-1:0] - 1'b1;
            PRE_POLL: last_in = N_PRE_POLL[TIMER_BITS-1:0] - 1'b1;
            READY:    last_in = N_READY[TIMER_BITS-1:0] - 1'b1;
            default:  last_in = {TIMER_BITS{1'b0}};
        endcase
    endfunction
    wire [TIMER_BITS-1:0] last = last_in(state);

    // Counting up from 0, the first value that has all the ones of `last` is `last`.
    // That takes half the logic of an equality.
    reg  restart = 1'b0;  // a reset waits here until the bus is idle
    wire hard    = HARD_RESET == 1 && rst;
    wire done    = &(timer | ~last) || (state == POWER_ON && restart);

    always @(posedge clk)
        timer <= done || hard ? {TIMER_BITS{1'b0}} : timer + 1'b1;

    // ---- The bus ----

    reg                 pulse      = 1'b0;
    reg [3:0]           low_nibble = 4'h0;
    reg                 half       = 1'b0;  // a second nibble follows this pulse
    reg                 slow       = 1'b0;  // the byte is Clear Display or Return Home
    reg                 polling    = 1'b0;
    reg [POLL_BITS-1:0] polls      = {POLL_BITS{1'b0}};

    wire       running   = step == STEP_DONE;
    wire       next_rs   = running && cmd_rs;
    wire       next_read = running && cmd_read;
    wire [7:0] next_byte = running ? cmd_data : step_byte(step);
    wire       busy      = rsp_data[7];
    wire       timed_out = polls == LAST_POLL[POLL_BITS-1:0];

    // Before the first clock, an E that happened to be high would be a write.
    assign lcd_e     = pulse && !hard;
    assign cmd_ready = state == IDLE && running && !restart && !rst;

    always @(posedge clk) begin
        restart   <= rst || (restart && state != IDLE);
        rsp_valid <= 1'b0;

        if (state == IDLE) begin
            if (restart) begin
                step <= STEP_POWER_ON;
            end else if (!rst && (cmd_valid || !running)) begin
                if (!running) step <= step + 1'b1;
                state      <= step == STEP_POWER_ON ? POWER_ON : next_read && !next_rs ? ADDRESS : SETUP;
                lcd_rs     <= next_rs;
                lcd_rw     <= next_read;
                lcd_db_oe  <= !next_read;
                lcd_db_o   <= next_byte[7-:BUS_WIDTH];
                low_nibble <= next_byte[3:0];
                half       <= BUS_WIDTH == 4 && step >= STEP_FIRST_PAIR;
                slow       <= !next_rs && next_byte[7:2] == 6'd0;
            end
        end else if (done) begin
            case (state)
                ADDRESS: state <= SETUP;
                SETUP: begin
                    state <= HIGH;
                    pulse <= 1'b1;
                end
                HIGH: begin
                    state <= HOLD;
                    pulse <= 1'b0;
                    rsp_data                <= rsp_data << BUS_WIDTH;
                    rsp_data[BUS_WIDTH-1:0] <= lcd_db_i;
                end
                HOLD:
                    if (half) begin
                        state         <= SETUP;
                        half          <= 1'b0;
                        lcd_db_o[3:0] <= low_nibble;
                    end else if (POLL_BUSY == 1 && polling) begin
                        half  <= BUS_WIDTH == 4;
                        polls <= polls + 1'b1;
                        if (!busy || timed_out) begin
                            state   <= READY;
                            polling <= 1'b0;
                            error   <= error || busy;
                        end else begin
                            state <= SETUP;
                        end
                    end else begin
                        rsp_valid <= lcd_rw && !restart && !rst;
                        // `step` has already moved past the byte that was just sent.
                        if (lcd_rw && !lcd_rs)                           state <= IDLE;
                        else if (POLL_BUSY == 1 && running)              state <= PRE_POLL;
                        else if (step == 4'd2)                           state <= RESET1;
                        else if (step == 4'd3)                           state <= RESET2;
                        else if (ST7032 && step == STEP_FOLLOWER + 4'd1) state <= SETTLE;
                        else                                             state <= slow ? CLEAR : EXEC;
                    end
                PRE_POLL: begin
                    state     <= SETUP;
                    lcd_rs    <= 1'b0;
                    lcd_rw    <= 1'b1;
                    lcd_db_oe <= 1'b0;
                    half      <= BUS_WIDTH == 4;
                    polling   <= 1'b1;
                    polls     <= {POLL_BITS{1'b0}};
                end
                default: state <= IDLE;
            endcase
        end

        if (rst || restart) error <= 1'b0;
        if (hard) begin
            {state, step, polls} <= {IDLE, STEP_POWER_ON, {POLL_BITS{1'b0}}};
            {low_nibble, half, slow, polling, rsp_valid, rsp_data} <= 16'd0;
            {pulse, lcd_rs, lcd_rw, lcd_db_oe, lcd_db_o} <= {(BUS_WIDTH + 4){1'b0}};
        end
    end
endmodule

`default_nettype wire
