// The register map that lcd_wishbone and lcd_axi_lite share, on top of lcd_master.
//
//   0x0  COMMAND   write  [7:0] byte, [8] RS, [9] READ
//   0x4  STATUS    read   [0] READY, [1] IDLE, [2] VALID, [3] ERROR
//   0x8  RESPONSE  read   [7:0] the byte of the last READ
`default_nettype none

module lcd_registers #(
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

    input  wire                 write,  // only while `write_ready`
    output wire                 write_ready,
    // verilator lint_off UNUSEDSIGNAL
    input  wire [3:0]           write_address,
    input  wire [3:0]           write_strobes,
    input  wire [31:0]          write_data,
    input  wire [3:0]           read_address,
    // verilator lint_on UNUSEDSIGNAL
    output wire [31:0]          read_data,

    output wire                 lcd_e,
    output wire                 lcd_rs,
    output wire                 lcd_rw,
    output wire                 lcd_db_oe,
    output wire [BUS_WIDTH-1:0] lcd_db_o,
    input  wire [BUS_WIDTH-1:0] lcd_db_i
);
    localparam [1:0] COMMAND = 2'd0, STATUS = 2'd1, RESPONSE = 2'd2;

    reg [9:0] command  = 10'd0;
    reg       full     = 1'b0;  // `command` waits for the core
    reg       answered = 1'b0;  // the core has answered since it last took a read
    reg [7:0] response = 8'h00;

    wire       cmd_ready, rsp_valid, error;
    wire [7:0] rsp_data;
    wire       to_command = write_address[3:2] == COMMAND;
    wire       idle       = cmd_ready && !full && !rsp_valid;
    wire       valid      = answered && !(full && command[9]);

    assign write_ready = !(to_command && full);
    assign read_data   = read_address[3:2] == STATUS   ? {28'd0, error, valid, idle, !full} :
                         read_address[3:2] == RESPONSE ? {24'd0, response} : 32'd0;

    always @(posedge clk) begin
        if (rsp_valid) begin
            answered <= 1'b1;
            response <= rsp_data;
        end
        if (full && cmd_ready) begin
            full <= 1'b0;
            if (command[9]) answered <= 1'b0;
        end
        if (write && to_command && write_strobes[0]) begin
            full    <= 1'b1;
            command <= {write_strobes[1] ? write_data[9:8] : 2'b00, write_data[7:0]};
        end
        if (rst) begin
            full     <= 1'b0;
            answered <= 1'b0;
            if (HARD_RESET == 1) {command, response} <= 18'd0;
        end
    end

    lcd_master #(
        .CLK_HZ(CLK_HZ), .BUS_WIDTH(BUS_WIDTH), .POLL_BUSY(POLL_BUSY), .CHIP(CHIP), .LINES(LINES),
        .T_SETUP_NS(T_SETUP_NS), .T_HIGH_NS(T_HIGH_NS), .T_HOLD_NS(T_HOLD_NS), .T_CYCLE_NS(T_CYCLE_NS),
        .T_EXEC_NS(T_EXEC_NS), .T_CLEAR_NS(T_CLEAR_NS), .T_ADDRESS_NS(T_ADDRESS_NS),
        .T_POWER_ON_NS(T_POWER_ON_NS), .T_RESET1_NS(T_RESET1_NS), .T_RESET2_NS(T_RESET2_NS),
        .T_SETTLE_NS(T_SETTLE_NS), .T_PRE_POLL_NS(T_PRE_POLL_NS), .T_READY_NS(T_READY_NS),
        .T_TIMEOUT_NS(T_TIMEOUT_NS),
        .HARD_RESET(HARD_RESET), .CONTRAST(CONTRAST), .BOOSTER(BOOSTER), .FOLLOWER(FOLLOWER)
    ) core (
        .clk(clk), .rst(rst),
        .cmd_valid(full), .cmd_ready(cmd_ready),
        .cmd_rs(command[8]), .cmd_read(command[9]), .cmd_data(command[7:0]),
        .rsp_valid(rsp_valid), .rsp_data(rsp_data), .error(error),
        .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw),
        .lcd_db_oe(lcd_db_oe), .lcd_db_o(lcd_db_o), .lcd_db_i(lcd_db_i)
    );
endmodule

`default_nettype wire
