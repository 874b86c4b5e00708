// One access for each handshake, at a clock of 1 MHz. DB is an output and an input, with no enable.
module core (
    input clk,
    input late_sample,  // DB is taken when E has fallen
    input late_choice,  // the wait is chosen by `din` when the byte has been sent
    input valid,
    output ready,
    input rs,
    input read,
    input [7:0] din,
    output reg [7:0] dout = 0,
    output reg lcd_e = 0,
    output reg lcd_rs = 0,
    output reg lcd_rw = 0,
    output reg [7:0] lcd_db_out = 0,
    input [7:0] lcd_db_in
);
    localparam IDLE = 0, SETUP = 1, HIGH = 2, HOLD = 3, WAIT = 4;
    reg [2:0] state = IDLE;
    reg [11:0] n = 0;
    wire stored_is_slow = lcd_db_out < 4;
    wire port_is_slow = din < 4;
    assign ready = state == IDLE;
    always @(posedge clk)
        case (state)
            IDLE:
                if (valid) begin
                    {lcd_rs, lcd_rw, lcd_db_out} <= {rs, read, din};
                    state <= SETUP;
                end
            SETUP: begin
                lcd_e <= 1;
                state <= HIGH;
            end
            HIGH: begin
                lcd_e <= 0;
                dout <= lcd_db_in;
                state <= HOLD;
            end
            HOLD: begin
                if (late_sample) dout <= lcd_db_in;
                if (!lcd_rs && !lcd_rw && (late_choice ? port_is_slow : stored_is_slow)) n <= 2200;
                else n <= 60;
                state <= WAIT;
            end
            default:
                if (n != 0) n <= n - 1;
                else state <= IDLE;
        endcase
`ifdef NO_NETLIST
    real seconds = 0;
    always @(posedge clk) seconds = seconds + 1e-6;
`endif
endmodule
