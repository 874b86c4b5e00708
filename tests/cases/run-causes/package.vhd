package waits is
  constant CLK_HZ : natural := 1000000;
  constant BOOT_MS : natural := 2;
  constant BYTE_WAIT : natural := 20;
end;
