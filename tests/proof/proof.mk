PROVE = $(PYTHON) tests/proof/prove.py $(JOBS:%=--jobs %) $(ONLY)
SLOW_TESTS += prove prove-faults

.PHONY: prove prove-faults
needs.prove := host proof
needs.prove-faults := $(needs.prove)
prove: | need-host need-proof ## prove with Frama-C that no model, reference or sample causes a run-time error [ONLY=FUNCTION JOBS=]
	@$(PROVE)

prove-faults: | need-host need-proof ## plant faults in turn, and see the proof fail [ONLY=FUNCTION JOBS=]
	@$(PROVE) --faults
