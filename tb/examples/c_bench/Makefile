# Needs lcdsim installed where pkg-config finds it.
DESIGN ?= ../first_design/first.v

run: obj_dir/Vfirst
	$<

bench.o: bench.c dut.h
	$(CC) $$(pkg-config --cflags lcdsim) -c $<

obj_dir/Vfirst: $(DESIGN) dut.cpp bench.o
	verilator --cc --exe --build -j 0 -CFLAGS "$$(pkg-config --cflags lcdsim)" \
	    -LDFLAGS "../bench.o $$(pkg-config --libs lcdsim)" $(DESIGN) dut.cpp

.PHONY: run
