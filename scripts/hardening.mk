# Fuzzing, ThreadSanitizer and coverage. docs/development.md explains them.

FUZZERS := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 300
SANITIZE := -O1 -g1 -fno-omit-frame-pointer -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
.PHONY: fuzzers fuzz check-corpus check-threads check-stack coverage

$(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(BUILD)/obj/tests/fuzz/probe.o $(IMPORTERS) $(STATIC)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(optional_libs) $(HOST_LIBS) -o $@

fuzzers:
	@$(MAKE) -s BUILD=$(BUILD)/fuzz CC=clang CPPFLAGS=-DTG_NO_SIMD CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' \
		$(FUZZERS:%=$(BUILD)/fuzz/fuzz_%)

fuzz: $(FUZZERS:%=fuzz-%)

# What it learns stays in the build folder, and so does an input that fails.
fuzz-%: fuzzers
	@mkdir -p $(BUILD)/fuzz/corpus/$*
	$(BUILD)/fuzz/fuzz_$* -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 -close_fd_mask=2 \
		-artifact_prefix=$(BUILD)/fuzz/$*- $(BUILD)/fuzz/corpus/$* tests/fuzz/corpus/$*

check-corpus: fuzzers
	@for name in $(FUZZERS); do \
		$(BUILD)/fuzz/fuzz_$$name tests/fuzz/corpus/$$name/* 2> $(BUILD)/fuzz/log || { cat $(BUILD)/fuzz/log; exit 1; }; \
	done

# ThreadSanitizer cannot start where addresses are too random.
check-threads:
	@$(MAKE) -s BUILD=$(BUILD)/threads CFLAGS='-O1 -g1 -fsanitize=thread' $(BUILD)/threads/tests/base/test_threads
	@$$(setarch -R true 2> /dev/null && echo setarch -R) $(BUILD)/threads/tests/base/test_threads

check-stack: $(BUILD)/golden $(BUILD)/tests/base/test_limits $(BUILD)/tests/scene/test_guided_scenes
	@set -e; ulimit -s 64; for program in $^; do env -i $$program; done

coverage:
	@mkdir -p $(BUILD) && rm -f $(BUILD)/coverage/obj/lib/*/*.gcda
	@$(MAKE) -s BUILD=$(BUILD)/coverage CFLAGS='-O1 --coverage -fprofile-update=single' test > $(BUILD)/coverage.log 2>&1
	@gcov --no-output $(BUILD)/coverage/obj/lib/*/*.gcda | tail -n 1
