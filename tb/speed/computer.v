// A 32-bit computer that shows a digit each second, from a 50 MHz clock. A reset clears its
// registers and its RAM in loops. Its program waits by counting in a word of the RAM; with
// SCRAMBLE = 1 it also scrambles a register meanwhile, over which nothing can jump.
module computer #(
    parameter SCRAMBLE = 0
) (
    input  wire       clk,
    input  wire       rst,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire [7:0] lcd_db
);
    localparam [2:0] SET = 0, ADD = 1, MIX = 2, LOAD = 3, STORE = 4, PORT = 5, JUMP_IF = 6, CALL = 7;
    localparam [3:0] ZERO = 0, BYTE = 1, COUNT = 2, NOISE = 3, DIGIT = 4, WAITED = 5, SENT = 6;
    localparam [7:0] SHOW = 16, SEND = 32, WAIT = 48;

    reg [31:0] registers[0:15];
    reg [31:0] ram[0:255];
    reg [ 7:0] pc = 0;
    reg [ 9:0] port = 0;
    assign {lcd_e, lcd_rs, lcd_db} = port;

    // An instruction has a code, a register, and a base register to which a constant is added.
    function [35:0] op(input [2:0] code, input [3:0] register, input [3:0] base, input [24:0] constant);
        op = {code, register, base, constant};
    endfunction

    reg [35:0] word;
    always @*
        case (pc)
            0: word = op(SET, COUNT, ZERO, 500000);
            1: word = op(CALL, WAITED, ZERO, {17'd0, WAIT});
            2: word = op(SET, BYTE, ZERO, 'h38);
            7: word = op(SET, BYTE, ZERO, 'h0C);
            9: word = op(SET, BYTE, ZERO, 'h01);
            11: word = op(SET, BYTE, ZERO, 'h06);
            3, 4, 5, 6, 8, 10, 12, SHOW + 1, SHOW + 3: word = op(CALL, SENT, ZERO, {17'd0, SEND});
            SHOW: word = op(SET, BYTE, ZERO, 'h80);
            SHOW + 2: word = op(SET, BYTE, DIGIT, 'h130);
            SHOW + 4: word = op(SET, COUNT, ZERO, 9880000);
            SHOW + 5: word = op(CALL, WAITED, ZERO, {17'd0, WAIT});
            SHOW + 6: word = op(SET, DIGIT, DIGIT, 1);
            SHOW + 7: word = op(SET, COUNT, DIGIT, -10);
            SHOW + 8: word = op(JUMP_IF, COUNT, ZERO, {17'd0, SHOW});
            SHOW + 9: word = op(SET, DIGIT, ZERO, 0);
            SHOW + 10: word = op(CALL, WAITED, ZERO, {17'd0, SHOW});

            SEND, SEND + 9: word = op(PORT, ZERO, BYTE, 0);
            SEND + 4: word = op(SET, COUNT, ZERO, 6);
            SEND + 6: word = op(PORT, ZERO, BYTE, 'h200);
            SEND + 7, SEND + 11: word = op(CALL, WAITED, ZERO, {17'd0, WAIT});
            SEND + 10: word = op(SET, COUNT, ZERO, 60000);
            SEND + 12: word = op(CALL, COUNT, SENT, 0);

            WAIT, WAIT + 4: word = op(STORE, COUNT, ZERO, 200);
            WAIT + 1: word = op(SCRAMBLE != 0 ? MIX : ADD, NOISE, ZERO, 12345);
            WAIT + 2: word = op(LOAD, COUNT, ZERO, 200);
            WAIT + 3: word = op(ADD, COUNT, ZERO, -1);
            WAIT + 5: word = op(JUMP_IF, COUNT, ZERO, {17'd0, WAIT} + 1);
            WAIT + 6: word = op(CALL, COUNT, WAITED, 0);
            default: word = op(ADD, ZERO, ZERO, 0);
        endcase

    wire [ 3:0] number = word[32:29];
    wire [31:0] value = registers[number];
    wire [31:0] operand = registers[word[28:25]] + {{7{word[24]}}, word[24:0]};

    integer i;
`ifdef ASYNCHRONOUS
    always @(posedge clk or posedge rst)
`else
    always @(posedge clk)
`endif
        if (rst) begin
            pc   <= 0;
            port <= 0;
            for (i = 0; i < 16; i = i + 1) registers[i] <= 0;
            for (i = 0; i < 256; i = i + 1) ram[i] <= 0;
        end else begin
            pc <= pc + 1'b1;
            case (word[35:33])
                SET:     registers[number] <= operand;
                ADD:     registers[number] <= value + operand;
                MIX:     registers[number] <= value * 5 + operand;
                LOAD:    registers[number] <= ram[operand[7:0]];
                STORE:   ram[operand[7:0]] <= value;
                PORT:    port <= operand[9:0];
                JUMP_IF: if (value != 0) pc <= operand[7:0];
                CALL: begin
                    registers[number] <= {24'd0, pc + 1'b1};
                    pc <= operand[7:0];
                end
            endcase
        end
endmodule
