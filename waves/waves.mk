WAVE_WRITERS := $(call objects,$(wildcard waves/*.c))

# GTKWave's FST reader (MIT licence), built from the copy that Verilator installs.
FST_SOURCES ?= $(VERILATOR_INCLUDE)/gtkwave
FST := $(addprefix $(BUILD)/fst/,fstapi.o fastlz.o lz4.o)
WAVE_READERS := $(call objects,$(wildcard waves/read/*.c)) $(FST)

$(BUILD)/fst/%.o: | tools
	@mkdir -p $(@D)
	$(call say,CC)$(CC) -O2 -w -DFST_CONFIG_INCLUDE='"fst_config.h"' -c -o $@ $(FST_SOURCES)/$*.c
