// Memories, their contents and the order of their ports.

// construct: read-before-write
reg [7:0] m [0:7], q = 0;
integer i;
initial for (i = 0; i < 8; i = i + 1) m[i] = 3 * i;
always @(posedge clk) begin if (c[0]) m[a[2:0]] <= b; q <= m[a[2:0]]; end
assign y = q;

// construct: write-before-read
reg [7:0] m [0:3], q = 0;
integer i;
initial for (i = 0; i < 4; i = i + 1) m[i] = 0;
always @(posedge clk) begin if (c[0]) m[a[1:0]] = b; q <= m[a[3:2]]; end
assign y = q;

// construct: later-write-wins
reg [7:0] m [0:3];
integer i;
initial for (i = 0; i < 4; i = i + 1) m[i] = 0;
always @(posedge clk) begin m[a[1:0]] <= b; if (c[0]) m[a[3:2]] <= b >> 8; if (c[1]) m[1] <= 7; end
assign y = m[c[3:2]];

// construct: byte-enables
reg [15:0] m [0:3];
integer i;
initial for (i = 0; i < 4; i = i + 1) m[i] = 0;
always @(posedge clk) begin if (c[0]) m[a[1:0]][7:0] <= b; if (c[1]) m[a[1:0]][15:8] <= b >> 8; end
assign y = m[a[3:2]];

// construct: variable-bit-of-a-word
reg [7:0] m [0:3];
integer i;
initial for (i = 0; i < 4; i = i + 1) m[i] = 0;
always @(posedge clk) m[a[1:0]][a[4:2]] <= b[0];
assign y = {m[c[1:0]], m[c[3:2]][c[6:4]], m[c[3:2]][c[5:4] +: 3]};

// construct: memory-with-an-offset
reg [7:0] m [5:12];
integer i;
initial for (i = 5; i <= 12; i = i + 1) m[i] = i;
always @(posedge clk) m[a[3:0]] <= b;
assign y = m[5 + c[2:0]];

// construct: descending-memory
reg [7:0] m [7:0];
integer i;
initial for (i = 0; i < 8; i = i + 1) m[i] = "a" + i;
always @(posedge clk) if (b[9]) m[a[2:0]] <= b;
assign y = m[c[2:0]];

// construct: write-beyond-a-memory
reg [7:0] m [0:4];
integer i;
initial for (i = 0; i < 5; i = i + 1) m[i] = 0;
always @(posedge clk) m[a[3:0]] <= b;
assign y = m[c % 5];

// construct: negative-addresses
// not-slang: it makes a memory with a negative bound
reg [7:0] m [-4:3];
wire signed [2:0] to = a[2:0], from = c[2:0];
integer i;
initial for (i = -4; i < 4; i = i + 1) m[i] = 10 + i;
always @(posedge clk) if (b[9]) m[to] <= b;
assign y = {m[from], m[-4], m[-1], m[3]};

// construct: negative-integer-addresses
// not-slang: it makes a memory with a negative bound
reg [7:0] m [-3:5];
integer i, from;
initial for (i = -3; i <= 5; i = i + 1) m[i] = 10 + i;
always @* from = c[2:0] - 3;
always @(posedge clk) m[$signed(a[4:0])] <= b;
assign y = m[from];

// construct: unsigned-address-among-negative-ones
// not-slang: it makes a memory with a negative bound
reg [7:0] m [-4:7];
integer i;
initial for (i = -4; i < 8; i = i + 1) m[i] = 10 + i;
always @(posedge clk) if (b[9]) m[a[2:0]] <= b;
assign y = {m[c[2:0]], m[$signed(c[5:3])]};

// construct: negative-address-is-out-of-range
reg [7:0] m [0:7];
integer i;
initial for (i = 0; i < 8; i = i + 1) m[i] = 0;
always @(posedge clk) m[$signed(a[3:0])] <= b;
assign y = m[c[2:0]];

// construct: address-that-wraps
reg [7:0] m [0:7];
wire [2:0] next = a[2:0] + 1;
integer i;
initial for (i = 0; i < 8; i = i + 1) m[i] = i;
always @(posedge clk) m[a[2:0] + 1] <= b;
assign y = m[next];

// construct: two-dimensions
reg [7:0] m [0:2][0:4];
integer i, j;
initial for (i = 0; i < 3; i = i + 1) for (j = 0; j < 5; j = j + 1) m[i][j] = 16 * i + j;
always @(posedge clk) if (b[9]) m[a % 3][b % 5] <= c;
assign y = m[c % 3][a % 5];

// construct: two-dimensions-with-offsets
reg [7:0] m [1:2][4:1];
integer i, j;
initial for (i = 1; i < 3; i = i + 1) for (j = 1; j < 5; j = j + 1) m[i][j] = 16 * i + j;
always @(posedge clk) if (b[9]) m[1 + a[0]][1 + a[2:1]] <= b;
assign y = m[1 + c[0]][1 + c[2:1]];

// construct: signed-words
reg signed [7:0] m [0:1];
initial begin m[0] = -5; m[1] = 5; end
always @(posedge clk) if (b[9]) m[a[0]] <= b;
assign y = m[c[0]] >>> 1;

// construct: words-of-80-bits
reg [79:0] m [0:1];
initial begin m[0] = "0123456789"; m[1] = "abcdefghij"; end
always @(posedge clk) if (b[3:0] == 0) m[a[0]] <= {a, b, c, a, b};
assign y = m[c[0]] >> 8 * c[3:1];

// construct: array-of-wires
wire [7:0] w [0:3];
assign w[0] = a, w[1] = b, w[2] = "x", w[3] = w[0] + w[1];
assign y = w[c[1:0]];

// construct: array-of-wires-with-negative-indices
wire [7:0] w [-2:1];
assign w[-2] = a, w[-1] = b, w[0] = "x", w[1] = "y";
assign y = w[$signed(c[1:0])];

// construct: array-filled-by-logic
reg [7:0] m [0:3];
integer i;
always @(a) for (i = 0; i < 4; i = i + 1) m[i] = a >> 2 * i;
assign y = m[c[1:0]];

// construct: delay-line
reg [7:0] m [0:3];
integer i;
initial for (i = 0; i < 4; i = i + 1) m[i] = 0;
always @(posedge clk) begin m[0] <= a; for (i = 1; i < 4; i = i + 1) m[i] <= m[i-1]; end
assign y = {m[3], m[c[1:0]]};

// construct: memory-with-an-asynchronous-reset
reg [7:0] m [0:3];
wire reset = &c[2:0];
integer i;
initial for (i = 0; i < 4; i = i + 1) m[i] = 1;
always @(posedge clk or posedge reset)
    if (reset) for (i = 0; i < 4; i = i + 1) m[i] <= " "; else m[a[1:0]] <= b;
assign y = m[a[3:2]];

// construct: queue
reg [7:0] m [0:3];
reg [2:0] head = 0, tail = 0;
wire empty = head == tail, full = (head ^ tail) == 4;
always @(posedge clk) begin
    if (a[0] && !full) begin m[head[1:0]] <= b; head <= head + 1; end
    if (a[1] && !empty) tail <= tail + 1;
end
assign y = empty ? 0 : {full, m[tail[1:0]]};

// construct: address-from-a-memory
reg [1:0] m [0:3];
initial begin m[0] = 2; m[1] = 0; m[2] = 3; m[3] = 1; end
always @(posedge clk) m[m[a[1:0]]] <= b;
assign y = m[m[c[1:0]]];

// construct: readmemh
reg [7:0] m [0:3];
initial $readmemh("four.hex", m);
assign y = m[a[1:0]];

// construct: readmemb
reg [3:0] m [1:4];
initial $readmemb("bits.txt", m);
assign y = m[1 + a[1:0]];

// construct: readmem-downwards
reg [7:0] m [0:3];
initial $readmemh("four.hex", m, 3, 0);
assign y = m[a[1:0]];

// construct: readmem-after-a-fill
reg [7:0] m [0:7];
integer i;
initial begin for (i = 0; i < 8; i = i + 1) m[i] = "-"; $readmemh("sparse.hex", m); end
assign y = m[a[2:0]];

// construct: fill-read-and-patch
reg [7:0] m [0:7];
integer i;
initial begin
    for (i = 0; i < 8; i = i + 1) m[i] = "-";
    $readmemh("four.hex", m, 2, 5);
    m[3] = "!";
    $readmemh("sparse.hex", m);
    m[2] = "?";
end
always @(posedge clk) if (b[4:0] == 9) m[c[2:0]] <= c >> 8;
assign y = m[a[2:0]];

// construct: readmem-into-registers
// refused: always
reg [7:0] m [0:7];
integer i;
initial begin for (i = 0; i < 8; i = i + 1) m[i] = "-"; $readmemh("sparse.hex", m); end
wire clear = &b[4:0];
always @(posedge clk or posedge clear) if (clear) m[0] <= 0; else if (b[4:0] == 9) m[c[2:0]] <= c >> 8;
assign y = m[a[2:0]];

// construct: negative-bounds-in-two-dimensions
// not-slang: it makes a memory with a negative bound
localparam N = 2;
reg [7:0] m [-N:N-1][1:-2], other [0:1];
integer i, j;
initial for (i = -N; i < N; i = i + 1) for (j = -2; j < 2; j = j + 1) m[i][j] = 16 * i + j;
always @(posedge clk) if (b[9]) m[$signed(a[1:0])][$signed(a[3:2])] <= b;
assign y = {m[$signed(c[1:0])][$signed(c[3:2])], m[-1][-2][3:0]};

// construct: readmem-into-negative-addresses
// not-slang: it makes a memory with a negative bound
reg [7:0] m [-2:1];
initial $readmemh("four.hex", m);
assign y = m[$signed(a[1:0])];

// construct: negative-bound-from-a-parameter
localparam LOW = -2;
reg [7:0] m [LOW:1];
integer i, from;
initial for (i = LOW; i < 2; i = i + 1) m[i] = 50 + i;
always @* from = $signed(a[1:0]);
assign y = m[from];

// construct: fill-and-readmem-in-a-task
reg [7:0] m [0:7];
integer i;
task blank;
    for (i = 0; i < 8; i = i + 1) m[i] = " ";
endtask
initial begin
    blank;
    if (1) $readmemh("sparse.hex", m);
end
assign y = m[a[2:0]];

// construct: two-memories-filled-and-read
reg [7:0] p [0:7], q [0:7];
integer i;
initial begin
    $readmemh("sparse.hex", p);
    for (i = 0; i < 8; i = i + 1) begin p[i] = i; q[i] = 8 + i; end
    $readmemh("sparse.hex", q);
end
assign y = {p[a[2:0]], q[a[2:0]]};

// construct: patch-between-two-readmems
// wrong: always
reg [7:0] m [0:7];
initial begin
    $readmemh("four.hex", m, 0, 3);
    m[3] = 1;
    m[4] = 2;
    $readmemh("four.hex", m, 4, 7);
end
assign y = m[a[2:0]];

// construct: long-loops-that-fill-memories
localparam DEPTH = 1 << 15;
reg [7:0] big[0:DEPTH-1];
reg [11:0] text[0:2047];
integer i;
initial begin
    for (i = 0; i < DEPTH; i = i + 1) big[i] = " ";
    big[1] = 7;
    for (i = 2; i <= 2046; i = i + 1) begin
        text[i] = 12'hA_5C;
    end
    {text[0], text[1], text[2047], text[128]} = 48'h111222333444;
end
always @(posedge clk) if (c[0]) big[b[14:0]] <= c[15:8];
assign y = {big[a[14:0]], text[a[10:0]]};

// construct: later-write-wins-between-equal-conditions
reg [7:0] m [0:3];
initial {m[0], m[1], m[2], m[3]} = 0;
always @(posedge clk) begin
    if (c[0]) m[a[1:0]] <= a[15:8];
    if (c[1]) m[a[1:0]] <= b[15:8];
    if (c[0]) m[b[1:0]] <= c[15:8];
end
assign y = {m[0], m[1], m[2], m[c[3:2]]};

// construct: halves-of-an-array-with-a-reset
reg [15:0] m [3:14];
reg reset = 0;
integer i;
initial for (i = 3; i <= 14; i = i + 1) m[i] = 0;
always @(negedge clk) reset <= &c[12:8];
always @(posedge clk or posedge reset)
    if (reset) for (i = 3; i <= 14; i = i + 1) m[i] <= 257 * i;
    else if (c[0]) m[a[3:0]][15:8] <= b[7:0];
    else m[a[7:4]][7:0] <= b[15:8];
assign y = {m[c[3:1] + 4'd3], m[c[6:4] + 4'd7][11:4]};
