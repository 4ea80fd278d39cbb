# Nothing is assumed about a user's own ELF file.
ifndef ELF
CPU ?= cortex-m4
CAPACITY ?= 4096
SIGMA ?= 4
WINDOW ?= 256
endif
OPT ?= O2
WCET_BITS = $(or $(INDEX_BITS),$(shell [ $(CAPACITY) -gt 32766 ] && echo 32 || echo 16))
ELF ?= $(BUILD)/arm/$(CPU)_$(patsubst -%,%,$(OPT))_$(WCET_BITS)/sss.elf

# The whole library and what it needs of libgcc, and nothing else.
$(BUILD)/arm/%/sss.elf: $(BUILD)/arm/%/libsss.a
	@arm-none-eabi-gcc -mcpu=$(call part,1) -mthumb -nostdlib -Wl,--entry=sss_push \
	    -Wl,--whole-archive $< -Wl,--no-whole-archive -lgcc -o $@

.PHONY: wcet
wcet: $(ELF) | need-analyser ## prove the bounds [CPU= CAPACITY= SIGMA= OPT= WINDOW= HOP= ELF= FUNCTION=]
	$(if $(CPU),,$(error With ELF, also give CPU, SIGMA, and CAPACITY or WINDOW))
	@$(PYTHON) -m wcet $(ELF) $(FUNCTION) --cpu $(CPU) $(CAPACITY:%=--capacity %) $(SIGMA:%=--sigma %) \
	    $(WINDOW:%=--window %) $(HOP:%=--hop %) $(WCET_FLAGS)
