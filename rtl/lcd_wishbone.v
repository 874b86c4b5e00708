// lcd_master as a Wishbone B4 slave, for pipelined and classic masters alike.
// The register map is in lcd_registers.v.
`default_nettype none

module lcd_wishbone #(
    parameter integer CLK_HZ    = 50000000,    // these five are lcd_master's
    parameter integer BUS_WIDTH = 4,
    parameter integer POLL_BUSY = 0,
    parameter [127:0] CHIP      = "hd44780u",
    parameter integer LINES     = 2,
    // And so are these.
    // verilator lint_off WIDTH
    parameter signed [63:0]
        T_SETUP_NS = 0, T_HIGH_NS = 0, T_HOLD_NS = 0, T_CYCLE_NS = 0, T_EXEC_NS = 0, T_CLEAR_NS = 0,
        T_ADDRESS_NS = 0, T_POWER_ON_NS = 0, T_RESET1_NS = 0, T_RESET2_NS = 0, T_SETTLE_NS = 0,
        T_PRE_POLL_NS = 0, T_READY_NS = 0, T_TIMEOUT_NS = 0,
    // verilator lint_on WIDTH
    parameter integer HARD_RESET = 0, CONTRAST = 32, BOOSTER = 1, FOLLOWER = 4
) (
    input  wire                 clk,
    input  wire                 rst,  // synchronous, high

    input  wire                 wb_cyc,
    input  wire                 wb_stb,
    input  wire                 wb_we,
    input  wire [3:0]           wb_adr,  // in bytes
    input  wire [3:0]           wb_sel,
    input  wire [31:0]          wb_dat_i,
    output reg  [31:0]          wb_dat_o = 32'd0,
    output wire                 wb_ack,
    output wire                 wb_stall,  // a classic master leaves it open

    output wire                 lcd_e,
    output wire                 lcd_rs,
    output wire                 lcd_rw,
    output wire                 lcd_db_oe,
    output wire [BUS_WIDTH-1:0] lcd_db_o,
    input  wire [BUS_WIDTH-1:0] lcd_db_i
);
    wire        write_ready;
    wire [31:0] read_data;
    reg         taken = 1'b0;
    wire        take  = wb_cyc && wb_stb && !wb_stall;

    // Stalling during the acknowledge keeps a classic master's held strobe from counting twice.
    assign wb_stall = taken || (wb_we && !write_ready);
    assign wb_ack   = taken && wb_cyc;

    always @(posedge clk) begin
        taken    <= take && !rst;
        wb_dat_o <= HARD_RESET == 1 && rst ? 32'd0 : read_data;
    end

    lcd_registers #(
        .CLK_HZ(CLK_HZ), .BUS_WIDTH(BUS_WIDTH), .POLL_BUSY(POLL_BUSY), .CHIP(CHIP), .LINES(LINES),
        .T_SETUP_NS(T_SETUP_NS), .T_HIGH_NS(T_HIGH_NS), .T_HOLD_NS(T_HOLD_NS), .T_CYCLE_NS(T_CYCLE_NS),
        .T_EXEC_NS(T_EXEC_NS), .T_CLEAR_NS(T_CLEAR_NS), .T_ADDRESS_NS(T_ADDRESS_NS),
        .T_POWER_ON_NS(T_POWER_ON_NS), .T_RESET1_NS(T_RESET1_NS), .T_RESET2_NS(T_RESET2_NS),
        .T_SETTLE_NS(T_SETTLE_NS), .T_PRE_POLL_NS(T_PRE_POLL_NS), .T_READY_NS(T_READY_NS),
        .T_TIMEOUT_NS(T_TIMEOUT_NS),
        .HARD_RESET(HARD_RESET), .CONTRAST(CONTRAST), .BOOSTER(BOOSTER), .FOLLOWER(FOLLOWER)
    ) registers (
        .clk(clk), .rst(rst),
        .write(take && wb_we), .write_ready(write_ready), .write_address(wb_adr),
        .write_strobes(wb_sel), .write_data(wb_dat_i),
        .read_address(wb_adr), .read_data(read_data),
        .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw),
        .lcd_db_oe(lcd_db_oe), .lcd_db_o(lcd_db_o), .lcd_db_i(lcd_db_i)
    );
endmodule

`default_nettype wire
