BOARD ?= mps2-an386
cpu.microbit := cortex-m0
cpu.lm3s6965evb := cortex-m3
cpu.mps2-an386 := cortex-m4
cpu.mps2-an500 := cortex-m7
cpu.mps2-an505 := cortex-m33
ifeq ($(cpu.$(BOARD)),)
$(error BOARD must be one of: $(sort $(patsubst cpu.%,%,$(filter cpu.%,$(.VARIABLES)))))
endif

# Whatever is built for Cortex-M7 has hard float, library and firmware alike.
abi.cortex-m7 := -mfloat-abi=hard

FIRMWARE_SOURCES := arch/cortex-m/startup.c arch/cortex-m/core.S $(wildcard platform/common/*.c) qemu/console.c

sources.chi := qemu/chi.c
flags.chi.microbit := -DCHI_CAPACITY=512
flags.chi.lm3s6965evb := -DCHI_CAPACITY=2048
flags.chi.mps2-an386 := -DCHI_CAPACITY=100000
flags.chi.mps2-an500 := -DCHI_CAPACITY=32766
flags.chi.mps2-an505 := -DCHI_CAPACITY=32766
bits.chi.mps2-an386 := 32

# build/firmware/APPLICATION_BOARD_CPU_OPT_BITS.elf
# The start-up code traps unaligned accesses. The library needs no flag for that; applications may.
LINK_FIRMWARE = arm-none-eabi-gcc -mcpu=$(call part,3) $(abi.$(call part,3)) -O2 -DSSS_INDEX_BITS=$(call part,5) \
    $(ARM_FLAGS) $(if $(findstring -loglog,$(call part,4)),-DSSS_LOGLOG=1) \
    -mno-unaligned-access -Iarch/cortex-m -Iplatform -Iplatform/common -Iqemu \
    $(flags.$(call part,1)) $(flags.$(call part,1).$(call part,2)) \
    -nostdlib -Wl,--gc-sections -Llinker -T $(call part,2).ld $(inputs) -lgcc -o $@ $(LIST_ALL_HEADERS)
$(BUILD)/firmware/%.elf: $$(sources.$$(call part,1)) platform/$$(call part,2)/chip.c $(FIRMWARE_SOURCES) \
        $(BUILD)/arm/$$(call part,3)_$$(call part,4)_$$(call part,5)/libsss.a $(wildcard linker/*) $$(tracked)
	$(call step,LINK,$(LINK_FIRMWARE))

# $(call image,APPLICATION,BOARD) is that application on the board's own core.
image = $(BUILD)/firmware/$(1)_$(2)_$(cpu.$(2))_O2_$(or $(bits.$(1).$(2)),16).elf

# The recipes read INPUT from the environment, so that any file name is safe.
export INPUT
needs.qemu-chi := arm qemu
.PHONY: qemu-chi
qemu-chi: $(call image,chi,$(BOARD)) | need-qemu ## chi of a file of letters a-d on a board: INPUT=FILE [BOARD=]
	@$(PYTHON) qemu/run.py chi $< $(BOARD) "$$INPUT"
