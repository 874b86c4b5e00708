$(BUILD)/unit: $(call objects,$(wildcard tests/unit/*.c) tb/our_cores/harness/datasheet.c sim/jump/line.c \
        $(filter-out %/main.c,$(COMMAND_SOURCES))) $(BENCH_DRIVER) $(REPORTS) $(WAVE_READERS)
	$(call say,LINK)$(CC) $(LDFLAGS) -o $@ $^ $(LIBS) -ldl -lcmocka

$(call objects,$(wildcard tests/unit/*.c)): | test-tools

# Runs a command, and shows its output only if it fails; otherwise just its last line.
quietly = @mkdir -p $(BUILD)/logs; log=$(BUILD)/logs/$@$2.log; \
    if $1 >$$log 2>&1; then echo "$@: $$(tail -n 1 $$log)"; else cat $$log; exit 1; fi
PYTEST = BUILD=$(BUILD) PYTHONDONTWRITEBYTECODE=1 pytest-3 -q -p no:cacheprovider
cli_tests = $(patsubst %,tests/cli/test_%.py,$1)

# The longest come first, so that the short ones can fill the gaps on the other cores.
TESTS := test-quick-cases test-live test-run test-jump test-constructs test-unit test-benches test-check
.PHONY: test test-tools test-cases test-fix test-install test-confirmed test-differential test-faulty test-matrix test-sanitized $(TESTS)
test: $(TESTS) ## run the unit tests, the command's tests, and the benches on a sample of the cores

test-tools:
	@$(NEED) cmocka yosys iverilog ghdl gtkwave sigrok-cli patch pytest-3

test-unit: $(BUILD)/unit
	$(call quietly,$<)

test-cases: all test-tools ## run tests/cases; ONLY=WORD selects, RENEW=1 renews the stored reports
	$(call quietly,RUNS= RENEW=$(RENEW) $(PYTEST) $(call cli_tests,cases) -k '$(ONLY)')

test-quick-cases: all test-tools
	$(call quietly,RUNS=quick $(PYTEST) $(call cli_tests,cases))

test-benches: $(SAMPLE)/benches $(SAMPLE)/regress
	$(call quietly,$(SAMPLE)/benches --junit $(BUILD)/benches.xml)
	$(call quietly,$(SAMPLE)/regress --runs 2 --junit $(BUILD)/regress.xml,-regress)

test-check: all $(BUILD)/hello $(SAMPLE)/benches $(SAMPLE)/regress test-tools
	$(call quietly,$(PYTEST) $(call cli_tests,check_* core layers))

test-run: all test-tools
	$(call quietly,$(PYTEST) $(call cli_tests,run script bench advice fix))

DESIGNS ?= 2
test-jump: all test-tools ## compare jumps with --lockstep on DESIGNS random designs, by SEED
	$(call quietly,SEED=$(SEED) DESIGNS=$(DESIGNS) $(PYTEST) $(call cli_tests,jump jump_property))

test-constructs: all test-tools
	$(call quietly,SEED=$(SEED) SLICE=12 $(PYTEST) tests/differential)

test-live: all test-tools
	$(call quietly,$(PYTEST) $(call cli_tests,drop_in modules board))

# ---- Too long for `make test`; .ci/run runs these ----

test-fix: all test-tools
	$(call quietly,SLOW=1 $(PYTEST) $(call cli_tests,fix))

test-install: all test-tools
	$(call quietly,$(PYTEST) $(call cli_tests,install))

test-matrix: $(BUILD)/benches $(BUILD)/regress ## the benches and a slice of the regression on every core
	$(call quietly,$(BUILD)/benches --junit $(BUILD)/benches.xml)
	$(call quietly,$(BUILD)/regress --runs 2 --junit $(BUILD)/regress.xml,-regress)

test-differential: all test-tools ## compare every construct with Icarus or GHDL, by SEED; ONLY=WORD selects
	$(call quietly,SEED=$(SEED) ONLY='$(ONLY)' $(PYTEST) tests/differential)

test-confirmed: all test-tools ## repeat the cases with confirmation, and with each mend switched off; ONLY=WORD selects
	$(call quietly,CONFIRM=1 RUNS=$(RUNS) SEED=$(SEED) $(PYTEST) $(call cli_tests,cases) -k '$(ONLY)')

test-faulty: all $(SAMPLE)/benches test-tools ## see `lcdsim bench` fail each of our faulty cores
	$(call quietly,$(PYTEST) $(call cli_tests,bench_faulty))

# The Verilated cores are shared with the plain build; the model and all around it are not.
SANITIZED := $(BUILD)/sanitized
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
SANITIZED_TESTS := test_check or test_bench or check- or vhdl or refus or include or spaces or folder or \
    script or waves or obstacle or escape or with-c or project or many or warning or compile-errors
test-sanitized: all $(BUILD)/benches test-tools ## repeat a part of the tests under ASan and UBSan
	@$(MAKE) BUILD=$(SANITIZED) CORES_DIR=$(CORES_DIR) CFLAGS='-O1 -g $(SANITIZE)' LDFLAGS='$(SANITIZE)' \
	    $(addprefix $(SANITIZED)/,unit benches lcdsim)
	@ln -sfn ../lib $(SANITIZED)/lib
	$(call quietly,$(SANITIZED)/unit,-unit)
	$(call quietly,$(SANITIZED)/benches 4_ 0MHz nominal st7032,-benches)
	$(call quietly,ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99 LCDSIM=$(SANITIZED)/lcdsim $(PYTEST) \
	    $(call cli_tests,check_* cases run script bench jump) -k '($(SANITIZED_TESTS)) and not with-c:crash')

include tests/quality/quality.mk
