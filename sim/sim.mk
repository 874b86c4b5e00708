SESSION := $(call objects,$(wildcard sim/base/*.c) sim/os/files.c $(addprefix sim/report/,session.c finding.c \
    findings.c faults.c expectations.c remarks.c screens.c terminal.c excerpt.c paint.c bench_tables.c outcome.c)) $(WAVE_WRITERS) $(MODEL)
REPORTS := $(sort $(call objects,$(wildcard sim/report/*.c)) $(SESSION))

BENCH_DRIVER := $(call objects,$(wildcard sim/bench/driver/*.c))
# They run in this order.
SHARED_BENCHES := $(call objects,$(patsubst %,tb/any_core/%.c, \
    start_up enable setup_hold nibble_order exec_time handshake readback reset screen))

# A user's bench is loaded into the command, and calls the public functions there.
LOWERING := $(addprefix sim/jump/,lower.c operators.c nodes.c)
COMMAND_SOURCES := $(LOWERING) sim/rig/client.c sim/rig/replay.c \
    $(filter-out sim/cli/build_runtime.c,$(wildcard $(patsubst %,sim/%/*.c,cli bench run fix explain confirm choose \
        explore script simulate job engine elaborate netlist project project/formats os)))
$(BUILD)/lcdsim: $(call objects,$(COMMAND_SOURCES)) $(SHARED_BENCHES) $(BENCH_DRIVER) $(REPORTS) $(WAVE_READERS)
	$(call say,LINK)$(CC) $(LDFLAGS) -Wl,--export-dynamic-symbol='lcdsim_*' -o $@ $^ $(LIBS) -ldl

# What simulators load, laid out as it is installed.
SUPPORT := $(BUILD)/lib/lcdsim
SUPPORT_SOURCES := $(wildcard sim/bindings/*.v sim/bindings/*.vhd sim/engine/run_*) sim/rig/rig.h \
    c-model/lcdsim.h sim/bench/driver/lcdsim_bench.h sim/jump/simulated.h
BINDINGS := $(addprefix $(SUPPORT)/,liblcdsim-hdl.a liblcdsim-hdl.so lcdsim.vpi lcdsim-linked.vhd \
    liblcdsim-rig.a liblcdsim-rig.so lcdsim-rig.vpi $(notdir $(SUPPORT_SOURCES)))
VENDOR := $(patsubst sim/%,$(SUPPORT)/%,$(wildcard sim/vendor/*))

copy = @mkdir -p $(@D) && cp $< $@
$(SUPPORT)/%: sim/bindings/%
	$(copy)
$(SUPPORT)/%: sim/engine/%
	$(copy)
$(SUPPORT)/%.h: c-model/%.h
	$(copy)
$(SUPPORT)/%.h: sim/rig/%.h
	$(copy)
$(SUPPORT)/%.h: sim/bench/driver/%.h
	$(copy)
$(SUPPORT)/%.h: sim/jump/%.h
	$(copy)
$(SUPPORT)/vendor/%: sim/vendor/%
	$(copy)

# GHDL's LLVM and GCC back ends would look for a library that is named here in the user's folder.
$(SUPPORT)/lcdsim-linked.vhd: sim/bindings/lcdsim.vhd
	@mkdir -p $(@D) && sed 's/VHPIDIRECT liblcdsim-hdl.so/VHPIDIRECT/' $< >$@

# The drop-in display, for users' benches; and the rig, for the command's own simulations.
$(BUILD)/lcdsim-hdl.o: $(call objects,sim/bindings/hdl.c sim/bindings/outputs.c) $(SESSION)
	$(call link_hiding_all_but,lcdsim_hdl_*)
$(BUILD)/lcdsim-rig.o: $(call objects,$(addprefix sim/rig/,rig.c schedule.c orders.c insight.c replay.c snapshots.c) \
        $(filter-out $(LOWERING),$(wildcard sim/jump/*.c))) $(MODEL)
	$(call link_hiding_all_but,lcdsim_rig_*)

$(SUPPORT)/liblcdsim-%.a: $(BUILD)/lcdsim-%.o
	$(archive)

$(SUPPORT)/liblcdsim-hdl.so: $(BUILD)/lcdsim-hdl.o
$(SUPPORT)/liblcdsim-rig.so: $(BUILD)/lcdsim-rig.o
$(SUPPORT)/lcdsim.vpi: $(BUILD)/lcdsim-hdl.o $(call objects,sim/bindings/vpi.c)
$(SUPPORT)/lcdsim-rig.vpi: $(BUILD)/lcdsim-rig.o $(call objects,sim/rig/vpi.c)
$(addprefix $(SUPPORT)/,liblcdsim-hdl.so liblcdsim-rig.so lcdsim.vpi lcdsim-rig.vpi):
	@mkdir -p $(@D)
	$(call say,LINK)$(CC) $(LDFLAGS) -shared -Wl,-z,nodelete -o $@ $^ -lm

# Verilator's runtime. File times do not show a change of compiler, so the program decides if it is up to date.
$(BUILD)/build-runtime: $(call objects,sim/cli/build_runtime.c sim/engine/verilator_runtime.c $(wildcard sim/base/*.c) \
        $(addprefix sim/os/,cache.c files.c process.c progress.c) c-model/base/text.c waves/output.c)
	$(call say,LINK)$(CC) $(LDFLAGS) -o $@ $^ $(LIBS)

.PHONY: runtime
runtime: $(BUILD)/build-runtime
	$(Q)$< $(SUPPORT) '$(VERILATOR_INCLUDE:/include=)'

all: runtime $(BUILD)/lcdsim $(BINDINGS) $(VENDOR)
