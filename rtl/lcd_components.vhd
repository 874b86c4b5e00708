-- The Verilog modules of this folder as VHDL components, for a tool that mixes the two languages.
library ieee;
use ieee.std_logic_1164.all;

package lcd_components is
    component lcd_master
        generic (
            CLK_HZ : positive := 50000000;
            BUS_WIDTH : positive := 4;
            POLL_BUSY : natural := 0;
            CHIP : string := "hd44780u";
            LINES : positive := 2;
            T_SETUP_NS, T_HIGH_NS, T_HOLD_NS, T_CYCLE_NS, T_EXEC_NS, T_CLEAR_NS, T_ADDRESS_NS,
            T_POWER_ON_NS, T_RESET1_NS, T_RESET2_NS, T_SETTLE_NS, T_PRE_POLL_NS, T_READY_NS,
            T_TIMEOUT_NS : natural := 0;
            HARD_RESET : natural := 0;
            CONTRAST : natural := 32;
            BOOSTER : natural := 1;
            FOLLOWER : natural := 4);
        port (
            clk, rst                  : in  std_logic;
            cmd_valid                 : in  std_logic;
            cmd_ready                 : out std_logic;
            cmd_rs, cmd_read          : in  std_logic;
            cmd_data                  : in  std_logic_vector(7 downto 0);
            rsp_valid                 : out std_logic;
            rsp_data                  : out std_logic_vector(7 downto 0);
            error                     : out std_logic;
            lcd_e                     : out std_logic;
            lcd_rs, lcd_rw, lcd_db_oe : out std_logic;
            lcd_db_o                  : out std_logic_vector(BUS_WIDTH - 1 downto 0);
            lcd_db_i                  : in  std_logic_vector(BUS_WIDTH - 1 downto 0) := (others => '0'));
    end component;

    component lcd_i2c_master
        generic (
            CLK_HZ : positive := 50000000;
            CHIP : string := "hd44780u";
            ADDRESS : natural := 0;
            LINES : positive := 2;
            T_EXEC_NS, T_CLEAR_NS, T_POWER_ON_NS, T_RESET1_NS, T_RESET2_NS,
            T_SETTLE_NS : natural := 0;
            HARD_RESET : natural := 0;
            CONTRAST : natural := 32;
            BOOSTER : natural := 1;
            FOLLOWER : natural := 4);
        port (
            clk, rst         : in  std_logic;
            cmd_valid        : in  std_logic;
            cmd_ready        : out std_logic;
            cmd_rs, cmd_read : in  std_logic;
            cmd_data         : in  std_logic_vector(7 downto 0);
            rsp_valid        : out std_logic;
            rsp_data         : out std_logic_vector(7 downto 0);
            error            : out std_logic;
            scl, sda         : inout std_logic);
    end component;

    component lcd_text
        generic (
            CLK_HZ : positive := 50000000;
            BUS_WIDTH : positive := 4;
            POLL_BUSY : natural := 0;
            CHIP : string := "hd44780u";
            COLUMNS : positive := 16;
            ROWS : positive := 2;
            SPLIT : natural := 0;
            T_SETUP_NS, T_HIGH_NS, T_HOLD_NS, T_CYCLE_NS, T_EXEC_NS, T_CLEAR_NS, T_ADDRESS_NS,
            T_POWER_ON_NS, T_RESET1_NS, T_RESET2_NS, T_SETTLE_NS, T_PRE_POLL_NS, T_READY_NS,
            T_TIMEOUT_NS : natural := 0;
            HARD_RESET : natural := 0;
            CONTRAST : natural := 32;
            BOOSTER : natural := 1;
            FOLLOWER : natural := 4);
        port (
            clk, rst                  : in  std_logic;
            wr_en, wr_glyph           : in  std_logic;
            wr_addr, wr_data          : in  std_logic_vector(7 downto 0);
            synced, error             : out std_logic;
            lcd_e                     : out std_logic_vector((COLUMNS * ROWS - 1) / 80 downto 0);
            lcd_rs, lcd_rw, lcd_db_oe : out std_logic;
            lcd_db_o                  : out std_logic_vector(BUS_WIDTH - 1 downto 0);
            lcd_db_i                  : in  std_logic_vector(BUS_WIDTH - 1 downto 0) := (others => '0'));
    end component;

    component lcd_wishbone
        generic (
            CLK_HZ : positive := 50000000;
            BUS_WIDTH : positive := 4;
            POLL_BUSY : natural := 0;
            CHIP : string := "hd44780u";
            LINES : positive := 2;
            T_SETUP_NS, T_HIGH_NS, T_HOLD_NS, T_CYCLE_NS, T_EXEC_NS, T_CLEAR_NS, T_ADDRESS_NS,
            T_POWER_ON_NS, T_RESET1_NS, T_RESET2_NS, T_SETTLE_NS, T_PRE_POLL_NS, T_READY_NS,
            T_TIMEOUT_NS : natural := 0;
            HARD_RESET : natural := 0;
            CONTRAST : natural := 32;
            BOOSTER : natural := 1;
            FOLLOWER : natural := 4);
        port (
            clk, rst                  : in  std_logic;
            wb_cyc, wb_stb, wb_we     : in  std_logic;
            wb_adr, wb_sel            : in  std_logic_vector(3 downto 0);
            wb_dat_i                  : in  std_logic_vector(31 downto 0);
            wb_dat_o                  : out std_logic_vector(31 downto 0);
            wb_ack, wb_stall          : out std_logic;
            lcd_e                     : out std_logic;
            lcd_rs, lcd_rw, lcd_db_oe : out std_logic;
            lcd_db_o                  : out std_logic_vector(BUS_WIDTH - 1 downto 0);
            lcd_db_i                  : in  std_logic_vector(BUS_WIDTH - 1 downto 0) := (others => '0'));
    end component;

    component lcd_axi_lite
        generic (
            CLK_HZ : positive := 50000000;
            BUS_WIDTH : positive := 4;
            POLL_BUSY : natural := 0;
            CHIP : string := "hd44780u";
            LINES : positive := 2;
            T_SETUP_NS, T_HIGH_NS, T_HOLD_NS, T_CYCLE_NS, T_EXEC_NS, T_CLEAR_NS, T_ADDRESS_NS,
            T_POWER_ON_NS, T_RESET1_NS, T_RESET2_NS, T_SETTLE_NS, T_PRE_POLL_NS, T_READY_NS,
            T_TIMEOUT_NS : natural := 0;
            HARD_RESET : natural := 0;
            CONTRAST : natural := 32;
            BOOSTER : natural := 1;
            FOLLOWER : natural := 4);
        port (
            clk, rst                  : in  std_logic;
            s_axi_awvalid             : in  std_logic;
            s_axi_awready             : out std_logic;
            s_axi_awaddr              : in  std_logic_vector(3 downto 0);
            s_axi_wvalid              : in  std_logic;
            s_axi_wready              : out std_logic;
            s_axi_wdata               : in  std_logic_vector(31 downto 0);
            s_axi_wstrb               : in  std_logic_vector(3 downto 0);
            s_axi_bvalid              : out std_logic;
            s_axi_bready              : in  std_logic;
            s_axi_bresp               : out std_logic_vector(1 downto 0);
            s_axi_arvalid             : in  std_logic;
            s_axi_arready             : out std_logic;
            s_axi_araddr              : in  std_logic_vector(3 downto 0);
            s_axi_rvalid              : out std_logic;
            s_axi_rready              : in  std_logic;
            s_axi_rdata               : out std_logic_vector(31 downto 0);
            s_axi_rresp               : out std_logic_vector(1 downto 0);
            lcd_e                     : out std_logic;
            lcd_rs, lcd_rw, lcd_db_oe : out std_logic;
            lcd_db_o                  : out std_logic_vector(BUS_WIDTH - 1 downto 0);
            lcd_db_i                  : in  std_logic_vector(BUS_WIDTH - 1 downto 0) := (others => '0'));
    end component;
end package;
