SESSION := $(call objects,sim/report/session.c sim/report/terminal.c) $(WAVE_WRITERS) $(MODEL)
REPORTS := $(sort $(call objects,$(wildcard sim/report/*.c)) $(SESSION))

COMMAND_SOURCES := $(wildcard sim/cli/*.c sim/run/*.c)
$(BUILD)/lcdsim: $(call objects,$(COMMAND_SOURCES)) $(REPORTS) $(WAVE_READERS)
	$(call say,LINK)$(CC) $(LDFLAGS) -o $@ $^ $(LIBS)

# What simulators load, laid out as it is installed.
SUPPORT := $(BUILD)/lib/lcdsim
SUPPORT_COPIES := $(patsubst sim/bindings/%,$(SUPPORT)/%, \
    $(wildcard $(addprefix sim/bindings/,*.v *.vhd *.cpp hdl.h)))
BINDINGS := $(addprefix $(SUPPORT)/,liblcdsim-hdl.a liblcdsim-hdl.so lcdsim.vpi) $(SUPPORT_COPIES)

$(SUPPORT_COPIES): $(SUPPORT)/%: sim/bindings/%
	@mkdir -p $(@D) && cp $< $@

$(BUILD)/lcdsim-hdl.o: $(call objects,sim/bindings/hdl.c) $(SESSION)
	$(call link_hiding_all_but,lcdsim_hdl_*)

$(SUPPORT)/liblcdsim-hdl.a: $(BUILD)/lcdsim-hdl.o
	$(archive)

$(SUPPORT)/liblcdsim-hdl.so: $(BUILD)/lcdsim-hdl.o
$(SUPPORT)/lcdsim.vpi: $(BUILD)/lcdsim-hdl.o $(call objects,sim/bindings/vpi.c)
$(SUPPORT)/liblcdsim-hdl.so $(SUPPORT)/lcdsim.vpi:
	@mkdir -p $(@D)
	$(call say,LINK)$(CC) $(LDFLAGS) -shared -Wl,-z,nodelete -o $@ $^ -lm

all: $(BUILD)/lcdsim $(BINDINGS)
