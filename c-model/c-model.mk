MODEL := $(call objects,$(wildcard c-model/*.c))

$(BUILD)/lcdsim.o: $(MODEL)
	$(call link_hiding_all_but,lcdsim_*)

$(BUILD)/liblcdsim.a: $(BUILD)/lcdsim.o
	$(archive)

all: $(BUILD)/liblcdsim.a
