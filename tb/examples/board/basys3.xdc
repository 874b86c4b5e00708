# Digilent Basys 3, 100 MHz, with the display on Pmod JA. The pins are those of Basys-3-Master.xdc in
# the maker's Digilent/digilent-xdc.
create_clock -period 10.000 [get_ports clk]
set_property PACKAGE_PIN W5 [get_ports clk]

# JA1 to JA4
set_property PACKAGE_PIN J1 [get_ports {lcd_db[4]}]
set_property PACKAGE_PIN L2 [get_ports {lcd_db[5]}]
set_property PACKAGE_PIN J2 [get_ports {lcd_db[6]}]
set_property PACKAGE_PIN G2 [get_ports {lcd_db[7]}]
# JA7 and JA8
set_property PACKAGE_PIN H1 [get_ports lcd_rs]
set_property PACKAGE_PIN K2 [get_ports lcd_e]

set_property IOSTANDARD LVCMOS33 [get_ports {clk lcd_*}]
