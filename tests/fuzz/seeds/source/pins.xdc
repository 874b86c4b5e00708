create_clock -period 10.0 [get_ports {clk}]
set_property -dict {PACKAGE_PIN E3 PULLUP true} [get_ports key[0]]
NET "clk" LOC = "C9" | PULLUP; NET "clk" PERIOD = 20 ns;
set_global_assignment -name VERILOG_FILE "top.v"
set_frequency clk 12
