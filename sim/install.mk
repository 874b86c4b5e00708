PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)
DIST := $(BUILD)/lcdsim-$(VERSION).tar.gz
DIST_FILES := Makefile README.md LICENSE lcdsim.core rtl sim c-model tb waves tests docs \
    .ci .github .clang-format .clang-tidy .gitignore

$(BUILD)/lcdsim.1: $(BUILD)/lcdsim sim/manual.awk
	$(call say,MAN)$< --help | awk -v version=$(VERSION) -f sim/manual.awk >$@

.PHONY: install uninstall dist
install: all $(BUILD)/lcdsim.1 ## install under PREFIX (/usr/local), with DESTDIR
	install -D -t '$(ROOT)/bin' $(BUILD)/lcdsim
	install -D -m 644 -t '$(ROOT)/lib' $(BUILD)/liblcdsim.a $(BUILD)/$(SONAME)
	ln -sf $(SONAME) '$(ROOT)/lib/liblcdsim.so'
	install -D -m 644 -t '$(ROOT)/include' c-model/lcdsim.h sim/bench/driver/lcdsim_bench.h
	install -D -m 644 -t '$(ROOT)/lib/lcdsim' $(BINDINGS)
	install -D -m 644 -t '$(ROOT)/lib/lcdsim/vendor' $(VENDOR)
	[ ! -d $(SUPPORT)/runtime ] || install -D -m 644 -t '$(ROOT)/lib/lcdsim/runtime' $(SUPPORT)/runtime/*
	install -D -m 644 -t '$(ROOT)/share/lcdsim/rtl' $(RTL) rtl/lcd_components.vhd rtl/lcd_registers.h
	install -D -m 644 -t '$(ROOT)/share/man/man1' $(BUILD)/lcdsim.1
	install -d '$(ROOT)/lib/pkgconfig'
	{ echo 'prefix=$(PREFIX)'; sed 's/@VERSION@/$(VERSION)/' sim/lcdsim.pc.in; } >'$(ROOT)/lib/pkgconfig/lcdsim.pc'

uninstall: ## remove what install put there
	rm -f '$(ROOT)/bin/lcdsim' '$(ROOT)/lib/liblcdsim.a' '$(ROOT)/include/lcdsim.h' \
	    '$(ROOT)/include/lcdsim_bench.h' '$(ROOT)/lib/liblcdsim.so' '$(ROOT)/lib/$(SONAME)' \
	    '$(ROOT)/lib/pkgconfig/lcdsim.pc' '$(ROOT)/share/man/man1/lcdsim.1'
	rm -rf '$(ROOT)/lib/lcdsim' '$(ROOT)/share/lcdsim'

dist: ## write build/lcdsim-VERSION.tar.gz
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(DIST) --transform 's|^|lcdsim-$(VERSION)/|' --sort=name --owner=0 --group=0 \
	    --exclude=waves/out --exclude=__pycache__ --exclude=obj_dir --exclude='*.o' $(DIST_FILES)
