create_clock -period 20.000 [get_ports clk]
