WATCH := $(BUILD)/watch
DETECTOR_SOURCES := qemu/detector.c qemu/alarms.c qemu/sampler.c qemu/signal.c
sources.detector := $(DETECTOR_SOURCES) qemu/model_flash.c $(WATCH)/model.c
sources.learner := $(DETECTOR_SOURCES) qemu/model_learned.c
LEARNS = $(filter-out 0,$(LEARN))

$(BUILD)/signal_print: qemu/signal_print.c qemu/signal.c $$(tracked) | need-host
	$(call step,LINK,$(CC) $(WARNINGS) $(inputs) -o $@ $(LIST_ALL_HEADERS))
$(BUILD)/hum.txt: $(BUILD)/signal_print $$(tracked)
	$(call step,WRITE,$< > $@)

# As with INPUT, the script reads MODEL from the environment. It rewrites model.c only if it differs.
export MODEL
$(WATCH)/model.c: always $(BUILD)/sss $(BUILD)/hum.txt | need-qemu
	@$(PYTHON) qemu/watch.py prepare $(BUILD) --model="$$MODEL" $(FROM:%=--from=%) $(TO:%=--to=%) \
	    $(REASONS:%=--reasons=%) $(if $(filter hex arduino,$(MAKECMDGOALS)),--one-channel) \
	    --input="$$INPUT" --read $(READ)

.PHONY: watch
needs.watch := host arm qemu
watch: $(WATCH)/model.c $(call image,$(if $(LEARNS),learner,detector),$(BOARD)) ## learn, then run the detector on a board [BOARD= INPUT=FILE.csv FROM= TO= MODEL= REASONS= READ= RATE= LEARN=1]
	@$(PYTHON) qemu/watch.py run $(BUILD) --image $(lastword $^) --board $(BOARD) $(RATE:%=--rate=%) \
	    $(if $(LEARNS),--learn) --input="$$INPUT"

ifneq ($(and $(filter watch,$(MAKECMDGOALS)),$(LEARNS),$(or $(MODEL),$(filter-out mps2-%,$(BOARD)))),)
$(error LEARN=1 takes no MODEL, and needs the RAM of an mps2 board)
endif
