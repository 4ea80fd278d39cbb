# Nothing is assumed about a user's own ELF file.
ifndef ELF
CPU ?= cortex-m4
CAPACITY ?= $(or $(LIMIT_CAPACITY),4096)
SIGMA ?= $(or $(LIMIT_SIGMA),4)
WINDOW ?= 256
HOP ?= $(shell echo $$(($(WINDOW) > 1 ? $(WINDOW) / 2 : 1)))
CALIBRATION_SAMPLES ?= 1024
REFERENCE_LENGTH ?= 4096
REFERENCE_SIGMA ?= 4
MATCH ?= 32
endif
OPT ?= O2
WCET_BITS = $(or $(INDEX_BITS),$(if $(WITH_LOGLOG),32),$(shell [ $(CAPACITY) -gt 32766 ] && echo 32 || echo 16))
WCET_OPT = $(OPT:-%=%)$(if $(WITH_LOGLOG),-loglog)$(LIMIT_SIGMA:%=-sigma%)$(LIMIT_CAPACITY:%=-capacity%)
ELF ?= $(BUILD)/arm/$(CPU)_$(WCET_OPT)_$(WCET_BITS)/sss.elf

# The whole library and what it needs of libgcc, and nothing else.
LINK_WHOLE = arm-none-eabi-gcc -mcpu=$(call part,1) $(abi.$(call part,1)) -mthumb -nostdlib -Wl,--entry=sss_push \
    -Wl,--whole-archive $< -Wl,--no-whole-archive -lgcc -o $@
$(BUILD)/arm/%/sss.elf: $(BUILD)/arm/%/libsss.a $$(tracked)
	$(call step,LINK,$(LINK_WHOLE))

.PHONY: wcet
needs.wcet := arm analyser
wcet: $(ELF) | need-analyser ## prove the bounds [CPU= CAPACITY= SIGMA= OPT= LOGLOG=1 WINDOW= HOP= WAIT_STATES= ELF= FUNCTION= BUDGET=]
	$(if $(CPU),,$(error With ELF, also give CPU))
	@$(PYTHON) -m wcet $(ELF) $(FUNCTION) --cpu $(CPU) $(CAPACITY:%=--capacity %) $(SIGMA:%=--sigma %) \
	    $(WINDOW:%=--window %) $(HOP:%=--hop %) $(CALIBRATION_SAMPLES:%=--calibration-samples %) \
	    $(REFERENCE_LENGTH:%=--reference-length %) $(REFERENCE_SIGMA:%=--reference-sigma %) \
	    $(MATCH:%=--match %) $(WAIT_STATES:%=--wait-states %) \
	    $(if $(filter-out 0,$(FAST_MULTIPLIER)),--fast-multiplier) $(BUDGET:%=--budget %) $(WCET_FLAGS)
