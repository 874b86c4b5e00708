// lcd_master's command port, for a display on I2C: an ST7032 or ST7036 on its own bus, or any other
// chip behind a PCF8574 backpack. SCL runs at up to 100 kHz, and this is the bus's only master.
//
// An lcd_master runs inside, so slowly that each change of its pins can be sent as one I2C frame
// before the next. Every frame takes the same time, so the display sees the waits that the core keeps.
`default_nettype none

module lcd_i2c_master #(
    parameter integer CLK_HZ  = 50000000,
    parameter [127:0] CHIP    = "hd44780u",
    parameter integer ADDRESS = 0,  // 7 bits. 0 picks 0x27 for a backpack, and 0x3E for an ST7032
    // The rest are lcd_master's.
    parameter integer LINES   = 2,
    // verilator lint_off WIDTH
    parameter signed [63:0]
        T_EXEC_NS = 0, T_CLEAR_NS = 0, T_POWER_ON_NS = 0, T_RESET1_NS = 0, T_RESET2_NS = 0,
        T_SETTLE_NS = 0,
    // verilator lint_on WIDTH
    parameter integer HARD_RESET = 0, CONTRAST = 32, BOOSTER = 1, FOLLOWER = 4
) (
    input  wire       clk,
    input  wire       rst,

    input  wire       cmd_valid,
    output wire       cmd_ready,
    input  wire       cmd_rs,
    input  wire       cmd_read,
    input  wire [7:0] cmd_data,

    output wire       rsp_valid,
    output wire [7:0] rsp_data,
    // A byte was not acknowledged, SDA is stuck low, or an ST7032 was asked for a read, which gives 0.
    // It stays until reset.
    output reg        error = 1'b0,

    inout  wire       scl,  // open drain; both need a pull-up
    inout  wire       sda
);
    localparam DIRECT = CHIP == "st7032" || CHIP == "st7036";  // no backpack
    localparam [6:0] TARGET = ADDRESS != 0 ? ADDRESS[6:0] : DIRECT ? 7'h3E : 7'h27;

    generate
        if (ADDRESS != 0 && (ADDRESS < 'h20 || ADDRESS > 'h3F)) begin : g_bad_address
            lcd_i2c_master_ADDRESS_must_be_7_bits_from_0x20_to_0x3F stop ();
        end
        if (CLK_HZ < 10000) begin : g_bad_clock
            lcd_i2c_master_CLK_HZ_must_be_at_least_10_kHz stop ();
        end
        if (CHIP == "aip31068") begin : g_aip31068
            lcd_i2c_master_lacks_the_start_up_that_an_aip31068_needs stop ();
        end
    endgenerate

    // ---- A frame, in halves of SCL's period: START, each bit, a 0 that leads to STOP, and a rest ----

    localparam integer BITS = DIRECT ? 27 : 18, HALVES = 1 + 2 * BITS + 2 + 1;
    localparam integer HALF_CLOCKS = (CLK_HZ + 199999) / 200000;  // 5 us
    localparam integer HOLD_CLOCKS = CLK_HZ / 3333333;            // SCL's fall to SDA: up to 300 ns
    localparam integer COUNT_BITS  = $clog2(HALF_CLOCKS + 1);

    // One clock more lies between two frames. Rounded down, which lcd_master rounds up again.
    // verilator lint_off WIDTH
    localparam [63:0] FRAME_NS = (HALVES * HALF_CLOCKS + 64'd1) * 64'd1000000000 / CLK_HZ;
    // verilator lint_on WIDTH

    // ---- The core ----

    localparam integer WIDTH = DIRECT ? 8 : 4;

    wire             e, rs, rw;
    wire [WIDTH-1:0] db;
    reg  [3:0]       answer = 4'h0;  // DB7-4, as the backpack last showed them

    // verilator lint_off PINCONNECTEMPTY
    lcd_master #(
        .CLK_HZ(CLK_HZ), .BUS_WIDTH(WIDTH), .CHIP(CHIP), .LINES(LINES),
        // On a backpack, E stays high for a second frame, in which a read gets its answer.
        .T_SETUP_NS(DIRECT ? 64'd0 : FRAME_NS), .T_HIGH_NS(DIRECT ? FRAME_NS : 64'd2 * FRAME_NS),
        .T_HOLD_NS(DIRECT ? 64'd0 : FRAME_NS),
        .T_EXEC_NS(T_EXEC_NS), .T_CLEAR_NS(T_CLEAR_NS), .T_POWER_ON_NS(T_POWER_ON_NS),
        .T_RESET1_NS(T_RESET1_NS), .T_RESET2_NS(T_RESET2_NS), .T_SETTLE_NS(T_SETTLE_NS),
        .HARD_RESET(HARD_RESET), .CONTRAST(CONTRAST), .BOOSTER(BOOSTER), .FOLLOWER(FOLLOWER)
    ) core (
        .clk(clk), .rst(rst),
        .cmd_valid(cmd_valid), .cmd_ready(cmd_ready), .cmd_rs(cmd_rs), .cmd_read(cmd_read),
        .cmd_data(cmd_data), .rsp_valid(rsp_valid), .rsp_data(rsp_data), .error(),
        .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_db_oe(), .lcd_db_o(db),
        .lcd_db_i(DIRECT ? {WIDTH{1'b0}} : {(WIDTH / 4){answer}})
    );
    // verilator lint_on PINCONNECTEMPTY

    // ---- What to send. A 1 releases SDA, as each acknowledge needs. ----

    // P7 to P0 of the common backpack, with its light on. A pin can be read once it is written as 1.
    wire [7:0] port = {db[3:0] | {4{rw}}, 1'b1, e, rw, rs};

    reg [7:0] sent    = 8'h00;
    reg       reading = 1'b0;  // the last frame was a read of the port
    // A backpack's first frame goes at once. It ends any pulse that an earlier master left unfinished,
    // so that the power-on wait covers what that executes. The backpack need not be awake for it.
    reg       primed  = DIRECT;

    wire changed = DIRECT ? e && !sent[2] && !rw : port != sent;
    wire to_read = !DIRECT && !changed && e && rw && !reading;

    wire [BITS-1:0] frame;
    generate
        if (DIRECT) begin : g_direct
            assign frame = {TARGET, 2'b01, 1'b0, rs, 6'd0, 1'b1, db, 1'b1};
        end else begin : g_backpack
            assign frame = {TARGET, to_read, 1'b1, port | {8{to_read}}, 1'b1};
        end
    endgenerate

    // ---- The bus ----

    reg [BITS-1:0]       bits     = {BITS{1'b0}};
    reg [5:0]            half     = HALVES[5:0];  // from 1; 0 between frames
    reg [COUNT_BITS-1:0] count    = {COUNT_BITS{1'b0}};
    reg                  scl_low  = 1'b0, sda_low = 1'b0;
    reg                  freeing  = 1'b0;  // the frame is only clocks, for a slave that holds SDA low
    reg                  checked  = 1'b0;  // it needs acknowledges
    reg [1:0]            sda_seen = 2'b11;

    wire hard = HARD_RESET == 1 && rst;
    assign scl = scl_low && !hard ? 1'b0 : 1'bz;
    assign sda = sda_low && !hard ? 1'b0 : 1'bz;

    // Under 600 kHz a half is too short for two flip-flops, and a clock long enough to settle in one.
    wire sda_high   = HALF_CLOCKS < 4 ? sda : sda_seen[1];
    wire half_ends  = count == HALF_CLOCKS[COUNT_BITS-1:0] - 1'b1;
    wire scl_falls  = half_ends && half[0] && half < HALVES[5:0] - 1'b1;
    wire sda_moves  = HOLD_CLOCKS == 0 ? scl_falls : scl_low && count == HOLD_CLOCKS[COUNT_BITS-1:0] - 1'b1;
    // Bit n, from 1, has SCL high in half 2n + 1. In a read, the last acknowledge is the master's.
    wire needs_ack  = half == 6'd19 || (half == 6'd37 && !reading) || half == 6'd55;

    always @(posedge clk) begin
        sda_seen <= {sda_seen[0], sda};
        count    <= half == 6'd0 || half_ends ? {COUNT_BITS{1'b0}} : count + 1'b1;

        if (half == 6'd0) begin
            if (changed || to_read || !sda_high) {half, sda_low} <= {6'd1, 1'b1};
            freeing <= !sda_high;
            checked <= sda_high && primed;
            bits    <= frame | {BITS{!sda_high}};
            if (sda_high) {sent, primed} <= {port, 1'b1};
            if (changed || to_read) reading <= to_read;
        end else if (half_ends) begin
            half    <= half == HALVES[5:0] ? 6'd0 : half + 1'b1;
            scl_low <= scl_falls;
            if (half == HALVES[5:0] - 1'b1) sda_low <= 1'b0;
            if (half[0] && half < 6'd28) answer <= {answer[2:0], sda_high};
            if (sda_high ? checked && needs_ack : freeing && half == HALVES[5:0]) error <= 1'b1;
        end
        if (half != 6'd0 && sda_moves) {sda_low, bits} <= {!bits[BITS-1], bits[BITS-2:0], 1'b0};

        if (DIRECT && rsp_valid) error <= 1'b1;
        if (rst) error <= 1'b0;
        if (hard) begin
            {scl_low, sda_low, reading, freeing, checked, answer, sent} <= 17'd0;
            {bits, count}            <= {(BITS + COUNT_BITS){1'b0}};
            {half, sda_seen, primed} <= {HALVES[5:0], 2'b11, DIRECT};
        end
    end
endmodule

`default_nettype wire
