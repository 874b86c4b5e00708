module t0 (
    input clk,
    output due
);
    reg [39:0] n = 0;
    always @(posedge clk) n <= n + 1;
    assign due = n == 59999999;
endmodule
module t1 (
    input clk,
    output due
);
    integer n = 70000000;
    always @(posedge clk) n <= n - 7;
    assign due = n < 0;
endmodule
module t2 (
    input clk,
    output due
);
    reg [31:0] n = 0;
    always @(posedge clk) n <= n + 1;
    assign due = &n[3:0] && n[25:4] == 'h200000;
endmodule
module t3 (
    input clk,
    output due
);
    reg [31:0] n = 1;
    always @(posedge clk) n <= n + 1;
    assign due = n % 1000 == 0 && n / 1000 == 9000;
endmodule
module t4 (
    input clk,
    output due
);
    reg [25:0] n = 0;
    always @(posedge clk) n <= n + 1;
    assign due = &(n | ~26'd44444445);
endmodule
module t5 (
    input clk,
    output due
);
    reg [79:0] n = 80'h7FFFFFFFFFF000000;
    always @(posedge clk) n <= n + 1;
    assign due = n[67];
endmodule
module t6 (
    input clk,
    output due
);
    reg [4:0] a = 0;
    reg [9:0] b = 0, c = 0;
    always @(posedge clk) begin
        a <= a == 24 ? 0 : a + 1;
        if (a == 24) b <= b == 999 ? 0 : b + 1;
        if (a == 24 && b == 999) c <= c + 1;
    end
    assign due = c == 800;
endmodule
module t7 (
    input clk,
    output due
);
    reg [1:0] a = 0;
    reg [23:0] n = 0;
    always @(posedge clk) a <= a + 1;
    always @(negedge a[1]) n <= n + 1;
    assign due = n == 3000000;
endmodule
module t8 (
    input clk,
    output due
);
    reg [5:0] a = 0;
    reg half = 0;
    reg [19:0] n = 0;
    always @(posedge clk)
        if (a == 49) {a, half} <= {6'd0, !half};
        else a <= a + 1;
    always @(negedge half) n <= n + 1;
    assign due = n == 300000;
endmodule
module t9 (
    input clk,
    output due
);
    reg [31:0] n = 0, next;
    always @* if (!n[31]) next = n + 1;
    always @(posedge clk) n <= next;
    assign due = n == 39999999;
endmodule
module t10 (
    input clk,
    output due
);
    reg [31:0] n = 0;
    reg [2:0] wanted = 5;
    reg passed[0:7];
    initial {passed[0], passed[5]} = 2'b10;
    always @(posedge clk) begin
        n <= n + 1;
        passed[n[22:20]] <= 1;
        if (n[31]) wanted <= 0;
    end
    assign due = passed[wanted];
endmodule
module t11 (
    input clk,
    output reg due = 0
);
    reg [31:0] n = 0;
    always @(posedge clk) n <= n + 1;
    always @(posedge n[0]) due <= n[31:1] == 3000000;
endmodule
module top (
    input clk,
    input [3:0] pick,
    output reg lcd_e = 0,
    output lcd_rs,
    output [7:0] lcd_db
);
    wire [11:0] due;
    reg done = 0;
    t0 u0 (
        clk && pick == 0,
        due[0]
    );
    t1 u1 (
        clk && pick == 1,
        due[1]
    );
    t2 u2 (
        clk && pick == 2,
        due[2]
    );
    t3 u3 (
        clk && pick == 3,
        due[3]
    );
    t4 u4 (
        clk && pick == 4,
        due[4]
    );
    t5 u5 (
        clk && pick == 5,
        due[5]
    );
    t6 u6 (
        clk && pick == 6,
        due[6]
    );
    t7 u7 (
        clk && pick == 7,
        due[7]
    );
    t8 u8 (
        clk && pick == 8,
        due[8]
    );
    t9 u9 (
        clk && pick == 9,
        due[9]
    );
    t10 u10 (
        clk && pick == 10,
        due[10]
    );
    t11 u11 (
        clk && pick == 11,
        due[11]
    );
    always @(posedge clk) begin
        lcd_e <= due[pick] && !done;
        if (due[pick]) done <= 1;
    end
    assign {lcd_rs, lcd_db} = 9'h38;
endmodule
