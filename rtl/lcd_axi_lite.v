// lcd_master as an AXI4-Lite slave. The register map is in lcd_registers.v.
// No output depends on an input without a clock between them.
`default_nettype none

module lcd_axi_lite #(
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

    input  wire                 s_axi_awvalid,
    output wire                 s_axi_awready,
    input  wire [3:0]           s_axi_awaddr,
    input  wire                 s_axi_wvalid,
    output wire                 s_axi_wready,
    input  wire [31:0]          s_axi_wdata,
    input  wire [3:0]           s_axi_wstrb,
    output reg                  s_axi_bvalid = 1'b0,
    input  wire                 s_axi_bready,
    output wire [1:0]           s_axi_bresp,
    input  wire                 s_axi_arvalid,
    output wire                 s_axi_arready,
    input  wire [3:0]           s_axi_araddr,
    output reg                  s_axi_rvalid = 1'b0,
    input  wire                 s_axi_rready,
    output reg  [31:0]          s_axi_rdata = 32'd0,
    output wire [1:0]           s_axi_rresp,

    output wire                 lcd_e,
    output wire                 lcd_rs,
    output wire                 lcd_rw,
    output wire                 lcd_db_oe,
    output wire [BUS_WIDTH-1:0] lcd_db_o,
    input  wire [BUS_WIDTH-1:0] lcd_db_i
);
    localparam [1:0] OKAY = 2'b00;

    wire        write_ready;
    wire [31:0] read_data;
    reg         write = 1'b0;  // takes the address and the data together, once both are there

    assign s_axi_awready = write;
    assign s_axi_wready  = write;
    assign s_axi_arready = !s_axi_rvalid;
    assign s_axi_bresp   = OKAY;
    assign s_axi_rresp   = OKAY;

    always @(posedge clk) begin
        write        <= s_axi_awvalid && s_axi_wvalid && write_ready && !write && !s_axi_bvalid;
        s_axi_bvalid <= write || (s_axi_bvalid && !s_axi_bready);
        s_axi_rvalid <= s_axi_rvalid ? !s_axi_rready : s_axi_arvalid;
        if (s_axi_arready) s_axi_rdata <= read_data;
        if (rst) begin
            write        <= 1'b0;
            s_axi_bvalid <= 1'b0;
            s_axi_rvalid <= 1'b0;
            if (HARD_RESET == 1) s_axi_rdata <= 32'd0;
        end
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
        .write(write), .write_ready(write_ready), .write_address(s_axi_awaddr),
        .write_strobes(s_axi_wstrb), .write_data(s_axi_wdata),
        .read_address(s_axi_araddr), .read_data(read_data),
        .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw),
        .lcd_db_oe(lcd_db_oe), .lcd_db_o(lcd_db_o), .lcd_db_i(lcd_db_i)
    );
endmodule

`default_nettype wire
