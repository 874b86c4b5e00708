// Widths, signs and operators.

// construct: add-with-carry
wire [16:0] sum = a + b + c[0];
assign y = sum;

// construct: signed-product
assign y = $signed(a) * $signed(b);

// construct: mixed-sign-product
assign y = $signed(a) * b;

// construct: borrow-in-a-wide-result
assign y = a - b;

// construct: carry-lost-in-braces
assign y = {a + b} >> 1;

// construct: average-keeps-the-carry
wire [15:0] narrow = (a + b) >> 1, wide = (a + b + 0) >> 1;
assign y = {narrow, wide};

// construct: sign-extension-by-assignment
wire signed [7:0] s = a[7:0];
assign y = s;

// construct: part-select-is-unsigned
wire signed [15:0] s = a;
assign y = s[15:0];

// construct: negation
assign y = -a ^ -$signed(b[7:0]);

// construct: inversion-is-widened-first
assign y = {~a[3:0] == 5, ~a[3:0] == 4'd5, 30'd0} ^ ~b;

// construct: signed-comparisons
wire signed [15:0] p = a, q = b;
assign y = {p < q, p <= q, p > q, p >= q, p < 0, p > -5, p < 16'd9, p < b};

// construct: comparison-of-unequal-widths
assign y = {$signed(a[3:0]) < $signed(b), $signed(a[3:0]) == $signed(b[7:0]), a[3:0] == b};

// construct: constant-too-wide-for-its-counter
assign y = {a[9:0] == 5000, a[9:0] < 5000, a[3:0] != 16, a[3:0] >= 16, a == -1, a > -1};

// construct: unsigned-division
wire [15:0] d = b | 1, q = a / d, r = a % d;
assign y = {q, r};

// construct: signed-division
wire signed [15:0] n = a, d = $signed(b[5:0] | 6'd1), q = n / d, r = n % d;
assign y = {q, r};

// construct: signed-division-of-unequal-widths
assign y = $signed(a[7:0]) / $signed(b | 16'd1) + $signed(c) % $signed(b[3:0] | 4'd1);

// construct: narrow-quotient
wire [3:0] q = {a, b} / (c | 1), r = {a, b} % 1000;
assign y = {q, r};

// construct: decimal-digits
wire [7:0] ones = "0" + a % 10, tens = "0" + a / 10 % 10, hundreds = "0" + a / 100 % 10;
assign y = {hundreds, tens, ones};

// construct: power-of-two
assign y = 2 ** a[4:0];

// construct: square-and-cube
assign y = a ** 2 + b[7:0] ** 3;

// construct: variable-power
assign y = a[3:0] ** b[2:0];

// construct: signed-power
assign y = $signed(a[3:0]) ** b[2:0];

// construct: negative-exponent
assign y = $signed(a[2:0] | 3'd1) ** $signed(b[2:0]);

// construct: reductions
assign y = {&a, |a, ^a, ~&b, ~|b, ~^b, &c[1:0]};

// construct: logical-operators
assign y = {a && b, a || b, !a, !a[3:0] && c[0], a[1:0] & b[1:0] && c};

// construct: xnor-of-unequal-widths
assign y = a[7:0] ~^ b;

// construct: signed-bitwise
assign y = $signed(a[7:0]) & $signed(b) | $signed(c[3:0]);

// construct: conditional-with-signs
assign y = (c[0] ? $signed(a[7:0]) : $signed(b)) + (c[1] ? $signed(a[3:0]) : $signed(1'b1));

// construct: conditional-with-mixed-signs
assign y = c[3:0] ? $signed(a[7:0]) : b;

// construct: case-equality
assign y = {a === b, a !== b, a[1:0] === 2'b10};

// construct: comparison-with-x
// not-slang: it drops the Z
assign y = {a[1:0] === 2'b1x, a[0] !== 1'bx, b[0] === 1'bz, b[1] !== 1'bz};

// construct: replication
assign y = {{8{a[15]}}, {2{b[3:0], 2'b10}}, {3{c[0], c[1]}}};

// construct: empty-replication
localparam PAD = 0;
assign y = {{PAD{1'b1}}, a};

// construct: sum-of-100-bits
wire [99:0] sum = {a, b, c, a, b, c} + {c, c, b, b, a, a, 4'hF};
assign y = sum[99:68] ^ sum[67:36];

// construct: product-of-96-bits
wire [95:0] product = {a, b, c} * {c, a, b};
assign y = product[95:64] ^ product[63:32];

// construct: quotient-of-80-bits
wire [79:0] quotient = {a, b, c, a, b} / {c, a, b | 16'd1};
assign y = quotient;

// construct: signed-comparison-of-80-bits
assign y = {$signed({a, b, c, a, b}) < $signed({b, a, c, c, c}), {a, c, c, c, a} >= {b, c, c, c, b}};

// construct: absolute-value
wire signed [15:0] s = a;
assign y = s < 0 ? -s : s;

// construct: saturating-sum
wire signed [16:0] sum = $signed(a) + $signed(b);
assign y = sum > 32767 ? 32767 : sum < -32768 ? -32768 : sum;

// construct: one-bit-signed
wire signed s = a[0];
assign y = s + $signed(b);

// construct: unsigned-cast
assign y = $unsigned($signed(a[7:0])) + $unsigned(-b[3:0]);

// construct: concatenation-on-the-left
wire carry;
wire [7:0] high, low;
assign {carry, high, low} = a + b;
assign y = {low, carry, high};

// construct: literals
assign y = a[0] ? -8'd3 : a[1] ? 'o17 : a[2] ? 4'shF + 8'sd0 : a[3] ? 1_000 : 12'b1010_0101;

// construct: gate-primitives
wire [5:0] g;
and (g[0], a[0], a[1], a[2]);
nor (g[1], a[0], b[0]);
xnor (g[2], a[3], b[3], c[3]);
not (g[3], c[0]);
buf (g[4], g[5], c[1]);
assign y = g;

// construct: bit-and-itself
reg [47:0] wide = 0;
always @(posedge clk) wide <= {a, b, c};
reg [31:0] sum = 0;
always @(posedge clk) sum <= sum << 1 ^ {wide[47] & wide[47], wide[35:32], wide[31] & wide[31]};
assign y = sum;
