$(BUILD)/unit: $(call objects,$(wildcard tests/unit/*.c) tb/harness/datasheet.c) $(MODEL)
	$(call say,LINK)$(CC) $(LDFLAGS) -o $@ $^ -lcmocka
