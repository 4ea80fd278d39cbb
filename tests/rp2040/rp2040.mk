RP2040 := $(BUILD)/rp2040
RP2040JS := rp2040js@1.4.3

$(RP2040)/node_modules/rp2040js/package.json: $$(tracked) | need-node
	$(call step,NPM,npm install --prefix $(RP2040) --no-save --ignore-scripts --no-audit --no-fund --loglevel=error $(RP2040JS) >&2)

# The emulator loads each section where it runs, so there is no start-up code.
LINK_PUSHES = arm-none-eabi-gcc -mcpu=cortex-m0plus -O2 -DSSS_INDEX_BITS=16 $(ARM_FLAGS) -Itests/support -nostdlib \
    -Wl,--gc-sections,--nmagic,--entry=make_pushes,-Ttext=0x10000000,-Tdata=0x20000000 \
    $(inputs) -lgcc -o $@ $(LIST_ALL_HEADERS)
$(RP2040)/pushes.elf: tests/rp2040/pushes.c tests/support/families.c $(BUILD)/arm/cortex-m0plus_O2_16/libsss.a $$(tracked)
	$(call step,LINK,$(LINK_PUSHES))

.PHONY: test-rp2040
SLOW_TESTS += test-rp2040
needs.test-rp2040 := arm analyser node
test-rp2040: $(RP2040)/pushes.elf $(RP2040)/node_modules/rp2040js/package.json | need-analyser need-node ## hold the bounds against the cycles of rp2040js, which it gets with npm
	@NODE_PATH=$(RP2040)/node_modules $(PYTHON) tests/rp2040/check.py $<
