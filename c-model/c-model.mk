MODEL := $(call objects,$(wildcard c-model/*/*.c))

# lcdsim.h only ever grows, so the number in the soname stays.
SONAME := liblcdsim.so.0

$(BUILD)/lcdsim.o: $(MODEL)
	$(call link_hiding_all_but,lcdsim_*)

$(BUILD)/liblcdsim.a: $(BUILD)/lcdsim.o
	$(archive)

$(BUILD)/$(SONAME): $(BUILD)/lcdsim.o
	$(call say,LINK)$(CC) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $@ $^

all: $(BUILD)/liblcdsim.a $(BUILD)/$(SONAME)
