# The playground: a static site in $(BUILD)/playground.

SITE := $(BUILD)/playground
THREE := build/node_modules/three
PORT ?= 8000
.PHONY: playground site test-playground

playground:
	@sh scripts/deps.sh playground
	@$(MAKE) -s site
	@echo "Open http://localhost:$(PORT)/, or put $(SITE) on any web host."
	@$(PYTHON) -m http.server --bind 127.0.0.1 --directory $(SITE) $(PORT)

site: $(BINDINGS)/js/tilegen.wasm
	@rm -rf $(SITE) && cp -r tools/playground $(SITE) && mkdir $(SITE)/tilegen $(SITE)/three
	@cd $(BINDINGS)/js && cp *.js index.d.ts tilegen.wasm LICENSE $(abspath $(SITE))/tilegen
	@cp $(THREE)/build/three.core.min.js $(THREE)/LICENSE $(SITE)/three
	@cp $(THREE)/build/three.module.min.js $(SITE)/three/index.js
	@echo 'export * from "three";' > $(SITE)/three/index.d.ts
	@$(PYTHON) scripts/bundle_examples.py > $(SITE)/examples.js

test-playground: site $(BUILD)/tilegen
	@$(NODE_TOOLS)/tsc --noEmit --allowJs --checkJs --target es2022 --module esnext --moduleResolution bundler \
		--lib es2022,dom,dom.iterable --typeRoots none --skipLibCheck $(SITE)/main.js $(SITE)/worker.js
	@BUILD=$(BUILD) NODE_PATH=build/node_modules node --test-reporter=spec tests/playground/test.mjs
