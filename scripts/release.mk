# The promises of docs/compatibility.md, and the documentation.

.PHONY: check-abi check-docs reference abi-baseline

# The baseline is of x86-64, and needs the debugging information that CFLAGS has by default.
$(BUILD)/libtilegen.abi: $(BUILD)/$(SONAME) tests/abi/private.suppr
	abidw --suppressions tests/abi/private.suppr --exported-interfaces-only --no-corpus-path --no-comp-dir-path \
		--no-show-locs --no-elf-needed --type-id-style hash $< > $@

check-abi: $(BUILD)/libtilegen.abi $(BUILD)/libtilegen.so
	@PYTHONPATH=bindings $(PYTHON) -B tests/abi/grown.py > $(BUILD)/grown.suppr
	@abidiff --no-added-syms --suppressions $(BUILD)/grown.suppr tests/abi/1.0/libtilegen.abi $<
	@PYTHONPATH=bindings $(PYTHON) -B -m unittest discover -s tests/abi
	@$(CC) -std=c11 -Wall -Wextra -Werror -Itests/abi/1.0 tests/abi/client.c -L$(BUILD) -ltilegen -o $(BUILD)/client
	@LD_LIBRARY_PATH=$(BUILD) $(BUILD)/client

# For a new release.
abi-baseline: BASELINE = tests/abi/$(basename $(VERSION))
abi-baseline: $(BUILD)/libtilegen.abi
	mkdir $(BASELINE) && cp -r include/tilegen $< $(BASELINE)

reference: $(BUILD)/reference.html

$(BUILD)/reference.html: scripts/reference.py $(wildcard include/tilegen/*.h)
	@mkdir -p $(@D)
	$(PYTHON) $< > $@

check-docs: reference $(STATIC) $(BINDINGS)/installed csharp js
	@BUILD=$(BUILD) $(PYTHON) -B -m unittest discover -s tests/docs
