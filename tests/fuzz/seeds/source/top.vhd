entity top is generic (n : integer := 1); port (a, rst : in bit; d : inout bit_vector(n downto 0) := x"0"); end;
if rst = '0' then -- c
