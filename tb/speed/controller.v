// An 8-bit controller of the PicoBlaze's kind, which shows a digit each second from a 50 MHz clock.
// An instruction takes two clocks, and results pass through registers. Each of its program's waits
// calls a shorter one in a loop.
module controller (
    input  wire       clk,
    output reg        lcd_e = 0,
    output reg        lcd_rs = 0,
    output reg  [7:0] lcd_db = 0
);
    localparam [3:0] LOAD = 0, ADD = 1, SUB = 2, AND = 3, XOR = 4, ROTATE = 5, FETCH = 6, STORE = 7,
        OUTPUT = 8, JUMP = 9, JUMP_NZ = 10, JUMP_C = 11, CALL = 12, RETURN = 13;
    localparam [7:0] SHOW = 20, SEND = 40, US = 60, US_40 = 70, MS = 80, MS_20 = 90, SECOND = 100;

    reg [16:0] rom[0:1023];
    reg [ 7:0] registers[0:15];
    reg [ 7:0] scratch[0:63];
    reg [ 9:0] stack[0:31];

    // The top bit says that the operand is a register.
    task put(input [7:0] at, input [3:0] code, input [3:0] register, input [7:0] constant);
        rom[{2'b0, at}] = {1'b0, code, register, constant};
    endtask

    task put_wait(input [7:0] at, input [3:0] register, input [7:0] times, input [7:0] shorter);
        begin
            put(at, LOAD, register, times);
            put(at + 1, CALL, 0, shorter);
            put(at + 2, SUB, register, 1);
            put(at + 3, JUMP_NZ, 0, at + 1);
            put(at + 4, RETURN, 0, 0);
        end
    endtask

    task put_send(input [7:0] at, input [7:0] value);
        begin
            put(at, LOAD, 5, value);
            put(at + 1, CALL, 0, SEND);
        end
    endtask

    initial begin
        put(0, CALL, 0, MS_20);
        put(1, CALL, 0, MS_20);
        put(2, CALL, 0, MS_20);
        put(3, LOAD, 6, 0);
        put(4, LOAD, 7, 0);
        put(5, STORE, 7, 0);
        put_send(6, 8'h38);
        put_send(8, 8'h38);
        put_send(10, 8'h38);
        put_send(12, 8'h38);
        put_send(14, 8'h0C);
        put_send(16, 8'h01);
        put_send(18, 8'h06);

        put(SHOW, LOAD, 6, 0);
        put_send(SHOW + 1, 8'h80);
        put(SHOW + 3, FETCH, 5, 0);
        put(SHOW + 4, ADD, 5, 1);
        put(SHOW + 5, STORE, 5, 0);
        put(SHOW + 6, AND, 5, 7);
        put(SHOW + 7, XOR, 5, "0");
        put(SHOW + 8, LOAD, 6, 1);
        put(SHOW + 9, CALL, 0, SEND);
        put(SHOW + 10, CALL, 0, SECOND);
        put(SHOW + 11, JUMP, 0, SHOW);

        put(SEND, OUTPUT, 5, 0);
        put(SEND + 1, OUTPUT, 6, 1);
        put(SEND + 2, XOR, 6, 2);
        put(SEND + 3, CALL, 0, US);
        put(SEND + 4, OUTPUT, 6, 1);
        put(SEND + 5, XOR, 6, 2);
        put(SEND + 6, CALL, 0, US);
        put(SEND + 7, OUTPUT, 6, 1);
        put(SEND + 8, JUMP, 0, MS_20);

        put(US, LOAD, 0, 11);
        put(US + 1, SUB, 0, 1);
        put(US + 2, JUMP_NZ, 0, US + 1);
        put(US + 3, RETURN, 0, 0);
        put_wait(US_40, 1, 40, US);
        put_wait(MS, 2, 25, US_40);
        put_wait(MS_20, 3, 20, MS);
        put_wait(SECOND, 4, 44, MS_20);
    end

    reg [16:0] word = 0;
    reg [ 9:0] pc = 0;
    reg [ 8:0] result = 0;
    reg [ 4:0] depth = 0;
    reg [ 1:0] phase = 2'b00;
    reg        zero = 0, carry = 0;

    wire [3:0] code = word[15:12];
    wire [7:0] x = registers[word[11:8]];
    wire [7:0] y = word[16] ? registers[word[7:4]] : word[7:0];
    wire       jumps = code == JUMP || code == CALL || (code == JUMP_NZ && !zero) || (code == JUMP_C && carry);

    always @(posedge clk) begin
        phase <= {phase[0], !phase[0]};
        word  <= rom[pc];
        if (phase[0]) begin
            pc <= jumps ? {2'b0, word[7:0]} : code == RETURN ? stack[depth-1'b1] : pc + 1'b1;
            case (code)
                LOAD:   result <= {carry, y};
                ADD:    result <= x + y;
                SUB:    result <= x - y;
                AND:    result <= {1'b0, x & y};
                XOR:    result <= {1'b0, x ^ y};
                ROTATE: result <= {x, carry};
                FETCH:  result <= {carry, scratch[y[5:0]]};
                STORE:  scratch[y[5:0]] <= x;
                OUTPUT:
                    if (y[0]) {lcd_e, lcd_rs} <= x[1:0];
                    else lcd_db <= x;
                CALL: begin
                    stack[depth] <= pc + 1'b1;
                    depth <= depth + 1'b1;
                end
                RETURN:  depth <= depth - 1'b1;
                default: ;
            endcase
        end
        if (phase[1] && code <= FETCH) begin
            registers[word[11:8]] <= result[7:0];
            {carry, zero} <= {result[8], result[7:0] == 0};
        end
    end
endmodule
