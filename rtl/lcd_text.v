// A frame buffer for a character LCD. Write cells and glyph rows at any time, at one a clock;
// the module sends the display whatever differs from what it already shows.
`default_nettype none

module lcd_text #(
    parameter integer CLK_HZ    = 50000000,    // these four are lcd_master's
    parameter integer BUS_WIDTH = 4,
    parameter integer POLL_BUSY = 0,
    parameter [127:0] CHIP      = "hd44780u",
    parameter integer COLUMNS   = 16,          // up to 40
    parameter integer ROWS      = 2,           // 1, 2 or 4
    parameter integer SPLIT     = 0,           // 1: one row whose right half is the second line
    // These are lcd_master's too.
    // verilator lint_off WIDTH
    parameter signed [63:0]
        T_SETUP_NS = 0, T_HIGH_NS = 0, T_HOLD_NS = 0, T_CYCLE_NS = 0, T_EXEC_NS = 0, T_CLEAR_NS = 0,
        T_ADDRESS_NS = 0, T_POWER_ON_NS = 0, T_RESET1_NS = 0, T_RESET2_NS = 0, T_SETTLE_NS = 0,
        T_PRE_POLL_NS = 0, T_READY_NS = 0, T_TIMEOUT_NS = 0,
    // verilator lint_on WIDTH
    parameter integer HARD_RESET = 0, CONTRAST = 32, BOOSTER = 1, FOLLOWER = 4
) (
    input  wire                 clk,
    input  wire                 rst,       // synchronous; restarts the display. With HARD_RESET it also
                                           // blanks the buffer

    input  wire                 wr_en,
    input  wire                 wr_glyph,  // 0: wr_addr is {row, column[5:0]}; 1: {glyph, dot row[2:0]}
    input  wire [7:0]           wr_addr,
    input  wire [7:0]           wr_data,
    output wire                 synced,    // the display shows all that was written
    output wire                 error,     // lcd_master's

    output wire [(COLUMNS*ROWS > 80 ? 1 : 0):0] lcd_e,  // {E2, E1} on a 40x4 module
    output wire                 lcd_rs,
    output wire                 lcd_rw,
    output wire                 lcd_db_oe,
    output wire [BUS_WIDTH-1:0] lcd_db_o,
    input  wire [BUS_WIDTH-1:0] lcd_db_i
);
    localparam integer CHIPS = COLUMNS * ROWS > 80 ? 2 : 1;
    localparam [5:0] WIDTH = COLUMNS[5:0], HALF = WIDTH / 6'd2;

    generate
        if (COLUMNS < 1 || COLUMNS > 40 || (ROWS != 1 && ROWS != 2 && ROWS != 4) ||
            (SPLIT != 0 && (SPLIT != 1 || ROWS != 1))) begin : g_bad_glass
            lcd_text_needs_1_to_40_COLUMNS_and_1_2_or_4_ROWS_and_SPLIT_only_with_1 stop ();
        end
        if ((CHIP == "ks0073" && ROWS == 4) || (CHIP == "ks0072" && COLUMNS * ROWS > 16)) begin : g_bad_chip
            lcd_text_cannot_address_this_glass_on_this_CHIP stop ();
        end
        // Glyphs and the start-up go to both chips at once, and they cannot both answer a poll.
        if (CHIPS == 2 && POLL_BUSY != 0) begin : g_bad_poll
            lcd_text_POLL_BUSY_must_be_0_on_a_40x4_module stop ();
        end
    endgenerate

    // ---- The buffers. A place is {row, column}; the 64 glyph rows take columns 48 to 63. ----

    localparam [8:0] BLANK = 9'h020, UNSET = 9'h100;  // a glyph row that was never written

    reg [8:0] wanted[0:255];
    reg [8:0] shown[0:255];
    integer i;
    initial for (i = 0; i < 256; i = i + 1) wanted[i] = i[5:4] == 2'b11 ? UNSET : BLANK;

    wire       hard     = HARD_RESET == 1 && rst;
    wire       on_glass = wr_addr[5:0] < WIDTH && {1'b0, wr_addr[7:6]} < ROWS[2:0];
    wire       write    = wr_en && (wr_glyph || on_glass);
    wire [7:0] wr_place = wr_glyph ? {wr_addr[5:4], 2'b11, wr_addr[3:0]} : wr_addr;

    always @(posedge clk)
        if (write) wanted[wr_place] <= {1'b0, wr_data};

    // A RAM cannot be reset in one clock. So with HARD_RESET a flip-flop tells whether a place has
    // been written since; IN_USE lets synthesis drop those of the places that never are.
    localparam [63:0]  CELLS = (64'd1 << COLUMNS) - 64'd1, GLYPH_ROWS = 64'hFFFF << 48;
    localparam [255:0] IN_USE = {4{GLYPH_ROWS}} | {4{CELLS}} >> 64 * (4 - ROWS);

    reg  [255:0] was_written = 256'd0;
    wire [255:0] written     = was_written & IN_USE;

    always @(posedge clk)
        if (hard)       was_written <= 256'd0;
        else if (write) was_written <= was_written | 256'd1 << wr_place;

    // ---- The scan, round and round ----

    localparam [1:0] FETCH = 2'd0, COMPARE = 2'd1, ADDRESS = 2'd2, DATA = 2'd3;

    reg [1:0] state   = FETCH;
    reg [7:0] place   = 8'd0;
    reg [8:0] stored  = BLANK, have = BLANK;
    reg       is_set  = 1'b0;  // `stored` was written since the hard reset
    reg       fresh   = 1'b1;  // the first round after a start-up, in which `shown` is out of date
    reg       in_step = 1'b0;  // the display's address counter is at `place`
    reg       dirty   = 1'b1, clean = 1'b0;
    reg       restart = 1'b0;
    reg [1:0] chips   = 2'b11;  // which get E
    reg       started = 1'b0;   // something has been sent since the start-up

    wire       ready, core_e;
    wire [1:0] row     = place[7:6];
    wire [5:0] column  = place[5:0];
    wire       glyph   = column[5:4] == 2'b11;
    wire [8:0] empty   = glyph ? UNSET : BLANK;
    wire [8:0] want    = HARD_RESET == 1 && !is_set ? empty : stored;
    wire       differs = want != (fresh ? empty : have);
    wire       sending = (state == ADDRESS || state == DATA) && !restart;
    wire       advance = state == COMPARE ? !differs : state == DATA && sending && ready;

    wire [7:0] set_address =
        glyph                        ? {2'b01, row, column[3:0]} :
        SPLIT == 1 && column >= HALF ? {2'b11, column - HALF} :
        CHIPS == 1 && row[1]         ? {1'b1, row[0], column + WIDTH} : {1'b1, row[0], column};

    // `chips` may only change between transfers, so a reset waits for the one under way.
    reg  idle     = 1'b0;  // the core was ready a clock ago, and took nothing
    wire core_rst = HARD_RESET == 1 ? rst : restart && (idle || !started);

    always @(posedge clk) begin
        stored <= wanted[place];
        is_set <= written[place];
        have   <= shown[place];
        if (advance) shown[place] <= want;
    end

    always @(posedge clk) begin
        idle <= ready && !sending;
        case (state)
            FETCH:   state <= COMPARE;
            COMPARE: state <= !differs ? FETCH : in_step ? DATA : ADDRESS;
            ADDRESS: if (ready) state <= DATA;
            default: if (ready) state <= FETCH;
        endcase
        if (sending && ready) begin
            chips   <= glyph ? 2'b11 : {row[1], !row[1]};
            started <= 1'b1;
        end
        if (advance) begin
            place   <= place + 1'b1;
            in_step <= state == DATA && !(&column) && !(SPLIT == 1 && column == HALF - 1'b1);
            if (&place) {fresh, dirty, clean} <= {2'b00, !dirty};
        end
        if (wr_en || sending) {dirty, clean} <= 2'b10;

        restart <= HARD_RESET == 0 && (rst || (restart && !core_rst));
        if (core_rst) {chips, started} <= 3'b110;
        if (restart || hard) {state, place, fresh, in_step, dirty, clean} <= {FETCH, 8'd0, 4'b1010};
    end

    assign synced = clean && ready && !restart;
    // verilator lint_off WIDTH
    assign lcd_e = CHIPS == 2 ? chips & {2{core_e}} : core_e;
    // verilator lint_on WIDTH

    // verilator lint_off PINCONNECTEMPTY
    lcd_master #(
        .CLK_HZ(CLK_HZ), .BUS_WIDTH(BUS_WIDTH), .POLL_BUSY(POLL_BUSY), .CHIP(CHIP),
        .LINES(ROWS == 1 && SPLIT == 0 ? 1 : 2),
        .T_SETUP_NS(T_SETUP_NS), .T_HIGH_NS(T_HIGH_NS), .T_HOLD_NS(T_HOLD_NS), .T_CYCLE_NS(T_CYCLE_NS),
        .T_EXEC_NS(T_EXEC_NS), .T_CLEAR_NS(T_CLEAR_NS), .T_ADDRESS_NS(T_ADDRESS_NS),
        .T_POWER_ON_NS(T_POWER_ON_NS), .T_RESET1_NS(T_RESET1_NS), .T_RESET2_NS(T_RESET2_NS),
        .T_SETTLE_NS(T_SETTLE_NS), .T_PRE_POLL_NS(T_PRE_POLL_NS), .T_READY_NS(T_READY_NS),
        .T_TIMEOUT_NS(T_TIMEOUT_NS),
        .HARD_RESET(HARD_RESET), .CONTRAST(CONTRAST), .BOOSTER(BOOSTER), .FOLLOWER(FOLLOWER)
    ) core (
        .clk(clk), .rst(core_rst),
        .cmd_valid(sending), .cmd_ready(ready), .cmd_rs(state == DATA), .cmd_read(1'b0),
        .cmd_data(state == DATA ? want[7:0] : set_address),
        .rsp_valid(), .rsp_data(), .error(error),
        .lcd_e(core_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw),
        .lcd_db_oe(lcd_db_oe), .lcd_db_o(lcd_db_o), .lcd_db_i(lcd_db_i)
    );
    // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
