// What lcd_master promises an HD44780U at 3.3 V and 190 kHz, for any host and any reset.
// This file states that at the ports; invariants.vh ties it to the core so that induction works.
`default_nettype none

module properties #(
    parameter integer CLK_HZ      = 50000000,
    parameter integer BUS_WIDTH   = 4,
    parameter integer POLL_BUSY   = 0,
    parameter integer POWER_ON_NS = 0  // the core's override, for the cover traces only
) (
    input wire                 clk, rst, cmd_valid, cmd_rs, cmd_read,
    input wire [7:0]           cmd_data,
    input wire [BUS_WIDTH-1:0] db_i
);
    wire                 ready, rsp_valid, error, e, rs, rw, oe;
    wire [7:0]           rsp_data;
    wire [BUS_WIDTH-1:0] db;

    // prove.sh gives the core the same parameters, and makes these registers of its into ports.
    wire [3:0]  state, step, low_nibble;
    wire [23:0] timer, last, polls;
    wire        half, slow, polling, restart;

    lcd_master core (
        .clk(clk), .rst(rst), .cmd_valid(cmd_valid), .cmd_ready(ready), .cmd_rs(cmd_rs),
        .cmd_read(cmd_read), .cmd_data(cmd_data), .rsp_valid(rsp_valid), .rsp_data(rsp_data),
        .error(error), .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_db_oe(oe), .lcd_db_o(db), .lcd_db_i(db_i),
        .state(state), .step(step), .low_nibble(low_nibble), .timer(timer), .last(last), .polls(polls),
        .half(half), .slow(slow), .polling(polling), .restart(restart)
    );

    function [23:0] clocks(input [63:0] ns);
        clocks = (ns * CLK_HZ + 999999999) / 1000000000;
    endfunction

    // ---- Edges ----

    reg                 was_e = 0, was_rs = 0, was_rw = 0, was_oe = 0;
    reg [BUS_WIDTH-1:0] was_db = 0, was_db_i = 0;
    always @(posedge clk) {was_e, was_rs, was_rw, was_oe, was_db, was_db_i} <= {e, rs, rw, oe, db, db_i};

    wire rise       = e && !was_e;
    wire fall       = was_e && !e;
    wire addr_moves = {rs, rw} != {was_rs, was_rw};
    wire data_moves = {oe, db} != {was_oe, was_db};

    // ---- Bus timing: Hitachi HD44780U, p.49. A read's tDDR is shorter than tPWH. ----

    wire [23:0] high_left, cycle_left, setup_left, data_left, hold_left;
    deadline high  (clk, rise,       clocks(450),  fall,                     high_left);
    deadline cycle (clk, rise,       clocks(1000), rise,                     cycle_left);
    deadline setup (clk, addr_moves, clocks(60),   rise,                     setup_left);
    deadline data  (clk, data_moves, clocks(195),  fall,                     data_left);
    deadline hold  (clk, fall,       clocks(20),   addr_moves || data_moves, hold_left);

    always @* begin
        if (e || was_e) assert (!addr_moves && !data_moves);
        if (e) assert (oe == !rw);
        if (rw) assert (!oe);
    end

    // ---- Each command goes out once, high nibble first, and each read is answered once ----

    reg        owed = 0, second = 0, owed_rs = 0, owed_read = 0, answer_owed = 0, starting = 1;
    reg [7:0]  owed_byte = 0, answer = 0;
    reg [23:0] age = 0;

    wire taken     = cmd_valid && ready;
    wire last_half = BUS_WIDTH == 8 || second;
    wire status    = rw && !rs;

    always @(posedge clk) begin
        starting <= rst || (starting && !ready);
        age      <= owed ? age + 1 : 0;
        if (fall && owed) begin
            second      <= !last_half;
            owed        <= !last_half;
            answer_owed <= last_half && owed_read;
            answer      <= {answer, was_db_i};
        end
        if (rsp_valid || (starting && !owed)) answer_owed <= 0;
        if (taken) {owed, owed_rs, owed_read, owed_byte} <= {1'b1, cmd_rs, cmd_read, cmd_data};
    end

    always @* begin
        if (e && owed) assert (rs == owed_rs && rw == owed_read);
        if (e && owed && !rw) assert (db == (second ? owed_byte[3:0] : owed_byte[7-:BUS_WIDTH]));
        if (e && !owed) assert ((starting && !rs && !rw) || (POLL_BUSY && status));  // none repeated
        if (ready) assert (!owed && (!answer_owed || rsp_valid || starting));        // none lost,
        assert (age <= clocks(11000) + 8);                                           // or held up
        if (rsp_valid) assert (answer_owed && rsp_data == answer);
    end

    // ---- Waits: nothing but a status read comes while the chip may be busy ----
    // For the start-up's bytes, the place in Figure 24 (p.46) is taken from the core's `step`.

    localparam [23:0] POWER_ON_TIME = clocks(POWER_ON_NS ? POWER_ON_NS : 40000000);
    localparam [23:0] EXEC_TIME = clocks(52579), CLEAR_TIME = clocks(2160000);

    wire        byte_ends = fall && !status && (owed ? last_half : !half);
    wire [23:0] needs     = owed ? (!owed_rs && owed_byte < 4 ? CLEAR_TIME : EXEC_TIME) :
                            step == 2 ? clocks(4100000) : step == 3 ? clocks(100000) :
                            step == 8 ? CLEAR_TIME : EXEC_TIME;

    reg        poll_second = 0;
    reg [23:0] busy_was = POWER_ON_TIME;
    wire       seen_ready = fall && status && !owed && !poll_second && !was_db_i[BUS_WIDTH-1];
    wire [23:0] busy_left = byte_ends ? needs : seen_ready ? 0 : busy_was;

    always @(posedge clk) begin
        busy_was <= busy_left - (busy_left != 0);
        if (fall && status && !owed) poll_second <= BUS_WIDTH == 4 && !poll_second;
    end
    always @* if (e && !status) assert (busy_left == 0);

    // ---- The properties are not empty ----

    always @* begin
        cover (fall && owed && last_half && owed_rs && !owed_read && owed_byte == "A");
        cover (rsp_valid && owed_rs && rsp_data == 8'h5A);
        cover (ready && !starting && !owed_rs && !owed_read && owed_byte == 8'h01);
        cover (e && owed && restart);
    end
    generate
        if (POLL_BUSY) begin : g_polling
            always @* cover (seen_ready && polls == 1);
            always @* cover (error);
        end
    endgenerate

`include "invariants.vh"
endmodule

// After `start`, `stop` may not come for `length` clocks. `left` counts them down.
module deadline (
    input  wire        clk, start,
    input  wire [23:0] length,
    input  wire        stop,
    output wire [23:0] left
);
    reg [23:0] was = 0;
    assign left = start ? length : was;
    always @(posedge clk) was <= left - (left != 0);
    always @* if (stop) assert (was == 0);
endmodule
