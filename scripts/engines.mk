# The examples that need an engine, and their tests. `sh scripts/deps.sh engines` installs what they use.

.PHONY: test-engines
sdl_flags = $$(pkg-config --cflags sdl2 | sed 's/-I/-isystem /g')

$(BUILD)/scroll: examples/sdl/scroll.c $(STATIC)
	$(CC) $(HOST_FLAGS) $(CFLAGS) $(sdl_flags) $^ $$(pkg-config --libs sdl2) -pthread -o $@

test-engines: $(BUILD)/scroll $(BUILD)/tilegen
	@BUILD=$(BUILD) $(PYTHON) -B -m unittest discover -s tests/engines
