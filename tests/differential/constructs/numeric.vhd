-- The operators and functions of numeric_std, and of the Synopsys packages.

-- construct: unsigned-product
begin
    y <= bits(unsigned(a) * unsigned(b));

-- construct: signed-product
begin
    y <= bits(signed(a) * signed(b));

-- construct: product-with-integer
begin
    y <= bits(unsigned(a(7 downto 0)) * 10) & bits(signed(b(7 downto 0)) * (-3));

-- construct: sum-of-unequal-widths
begin
    y <= bits(unsigned(a) + unsigned(b(4 downto 0))) & bits(signed(a(5 downto 0)) + signed(c));

-- construct: sum-with-integer
begin
    y <= bits(unsigned(a) - 300) & bits(signed(b) + (-77));

-- construct: integer-minus-vector
begin
    y <= bits(1000 - unsigned(a)) & bits(-5 - signed(b));

-- construct: sum-with-carry
begin
    y <= pad(bits(('0' & unsigned(a)) + unsigned(b) + unsigned(c(0 downto 0))));

-- construct: one-bit-arithmetic
begin
    y <= pad(bits(unsigned(a(0 downto 0)) + unsigned(b(0 downto 0))) &
             bits(signed(a(1 downto 1)) * signed(b(1 downto 1))) &
             flag(signed(a(2 downto 2)) < signed(b(2 downto 2))));

-- construct: unsigned-division
begin
    y <= bits(unsigned(a) / (unsigned(b(6 downto 0)) & '1')) & bits(unsigned(c) / 10);

-- construct: signed-division
begin
    y <= bits(signed(a) / (signed(b(5 downto 0)) & "10")) & bits(signed(c) / 7);

-- construct: unsigned-modulo
begin
    y <= pad(bits(unsigned(a) mod (unsigned(b(6 downto 0)) & '1')) & bits(unsigned(c) rem 10));

-- construct: signed-modulo
begin
    y <= pad(bits(signed(a) mod (signed(b(5 downto 0)) & "10")) & bits(signed(c) mod 10));

-- construct: signed-remainder
begin
    y <= pad(bits(signed(a) rem (signed(b(5 downto 0)) & "10")) & bits(signed(c) rem 10));

-- construct: absolute-and-negative
begin
    y <= bits(abs signed(a)) & bits(-signed(b));

-- construct: shifts-by-constant
begin
    y <= bits(shift_left(unsigned(a), 3)) & bits(shift_right(signed(b), 5));

-- construct: shifts-by-variable
begin
    y <= bits(shift_left(signed(a), number(c(4 downto 0)))) &
         bits(shift_right(signed(b), number(c(9 downto 5))));

-- construct: shift-operators
begin
    y <= bits(unsigned(a) sll 2) & bits(signed(b) srl 3);

-- construct: rotations-by-constant
begin
    y <= bits(rotate_left(unsigned(a), 3)) & bits(rotate_right(unsigned(b), 5));

-- construct: rotations-by-variable
begin
    y <= bits(rotate_left(unsigned(a), number(c(3 downto 0)))) &
         bits(rotate_right(unsigned(b), number(c(7 downto 4))));

-- construct: resize-wider
begin
    y <= bits(resize(signed(a(6 downto 0)), 16)) & bits(resize(unsigned(b(6 downto 0)), 16));

-- construct: resize-unsigned-narrower
begin
    y <= pad(bits(resize(unsigned(a), 5)));

-- construct: resize-signed-narrower
begin
    y <= pad(bits(resize(signed(a), 5)) & bits(resize(arg => signed(b), new_size => 1)));

-- construct: unsigned-comparisons
begin
    y <= pad(flag(unsigned(a) < unsigned(b)) & flag(unsigned(a) >= unsigned(c(7 downto 0))) &
             flag(unsigned(a(3 downto 0)) = unsigned(b)));

-- construct: signed-comparisons
begin
    y <= pad(flag(signed(a) <= signed(b)) & flag(signed(a) > signed(c(7 downto 0))) &
             flag(signed(a(3 downto 0)) /= signed(b)));

-- construct: comparisons-with-integers
begin
    y <= pad(flag(unsigned(a) > 1000) & flag(signed(b) < -2) & flag(39 >= unsigned(c)));

-- construct: compare-with-wide-constant
begin
    y <= pad(flag(unsigned(a(3 downto 0)) < 16) & flag(unsigned(b(3 downto 0)) = 18) &
             flag(300 > unsigned(c(7 downto 0))) & flag(unsigned(c(1 downto 0)) /= 4));

-- construct: compare-signed-with-wide-constant
begin
    y <= pad(flag(signed(a(3 downto 0)) < 8) & flag(signed(b(3 downto 0)) >= -9) &
             flag(-200 = signed(c(7 downto 0))));

-- construct: compare-with-wide-signal
begin
    y <= pad(flag(unsigned(a(3 downto 0)) < number(b(5 downto 0))) &
             flag(signed(a(3 downto 0)) > to_integer(signed(c(5 downto 0)))));

-- construct: divide-by-wide-constant
begin
    y <= pad(bits(unsigned(a(3 downto 0)) / 18) & bits(unsigned(b(3 downto 0)) mod 19));

-- construct: std-match
begin
    y <= pad(flag(std_match(a(3 downto 0), "1-0-")) & flag(std_match(b(1 downto 0), "-1")));

-- construct: vector-comparisons
begin
    y <= pad(flag(a < b) & flag(a = c) & flag(b >= c));

-- construct: to-signed-and-back
begin
    y <= word(to_integer(signed(a)) + to_integer(unsigned(b)));

-- construct: bitwise-operators
begin
    y <= ((a and b) xor (not c)) & ((a nor b) xnor (a nand c));

-- construct: synopsys-unsigned-sums
-- uses: ieee.std_logic_unsigned
begin
    y <= (a + b(3 downto 0) + 1) & (c - a - b(0));

-- construct: synopsys-unsigned-comparisons
-- uses: ieee.std_logic_unsigned
begin
    y <= pad(flag(a > 100) & flag(a(3 downto 0) = b) & flag(c <= "0101") & flag(b /= 2));

-- construct: synopsys-unsigned-wide-constant
-- wrong: always
-- uses: ieee.std_logic_unsigned
begin
    y <= pad(flag(a(3 downto 0) < 16) & flag(b(3 downto 0) = 18) & flag(c(3 downto 0) >= 20) &
             flag(c(3 downto 0) = 35));

-- construct: synopsys-unsigned-product
-- uses: ieee.std_logic_unsigned
begin
    y <= a * b;

-- construct: synopsys-signed-sums
-- uses: ieee.std_logic_signed
begin
    y <= (a + b(3 downto 0)) & (c - 5);

-- construct: synopsys-signed-comparisons
-- uses: ieee.std_logic_signed
begin
    y <= pad(flag(a < b) & flag(a > -3) & flag(c(3 downto 0) >= b));

-- construct: synopsys-conversions
-- uses: ieee.std_logic_arith ieee.std_logic_unsigned
begin
    y <= conv_std_logic_vector(conv_integer(a) + 7, 20) &
         conv_std_logic_vector(conv_integer(signed(b(5 downto 0))), 12);

-- construct: synopsys-extensions
-- uses: ieee.std_logic_arith
begin
    y <= ext(a(4 downto 0), 16) & sxt(b(4 downto 0), 16);

-- construct: synopsys-mixed-signs
-- uses: ieee.std_logic_arith
    signal sum : signed(16 downto 0);
begin
    sum <= unsigned(a) + signed(b);
    y <= pad(bits(sum) & flag(unsigned(a) > signed(c)));

-- construct: synopsys-shifts
-- uses: ieee.std_logic_unsigned
begin
    y <= shl(a, c(2 downto 0)) & shr(b, c(5 downto 3));

-- construct: synopsys-reductions
-- refused: ghdl < 5
-- uses: ieee.std_logic_misc
begin
    y <= pad(and_reduce(a(2 downto 0)) & or_reduce(b(2 downto 0)) & xor_reduce(c));

-- construct: constants-in-std-logic-unsigned
-- uses: ieee.std_logic_unsigned
-- needs: ghdl < 3
-- alone: it replaces the package in its whole file
    function mixed(p : bits(3 downto 0); q : bits(2 downto 0)) return bits is
    begin
        return (p(3 downto 2) * q(2 downto 1))
            & flag(p > q) & flag(p <= q) & flag(p = q) & flag(p /= 9) & flag(p < 3) & flag(-2 >= q)
            & flag(p > 40) & flag(conv_integer(p) > 2) & ((p - q) xor (5 - p) xor (p + '1') xor (p + 21));
    end;
    constant K : bits(15 downto 0) := mixed("1001", "011") xor mixed("0010", "110");
begin
    y <= K & mixed(a(3 downto 0), b(2 downto 0));

-- construct: constants-in-std-logic-signed
-- uses: ieee.std_logic_signed
-- needs: ghdl < 3
-- alone: it replaces the package in its whole file
    function mixed(p : bits(3 downto 0); q : bits(2 downto 0)) return bits is
    begin
        return (p(3 downto 2) * q(2 downto 1))
            & flag(p > q) & flag(p <= q) & flag(p = q) & flag(p /= 9) & flag(p < 3) & flag(-2 >= q)
            & flag(p > 40) & flag(conv_integer(p) > 2) & ((p - q) xor (5 - p) xor (p + '1') xor (p + 21));
    end;
    constant K : bits(15 downto 0) := mixed("1001", "011") xor mixed("0010", "110");
begin
    y <= K & mixed(a(3 downto 0), b(2 downto 0));
