# Every entry point. The details are in the .mk files beside what they build.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
.SUFFIXES:

BUILD := build
# The system's own Python is the one that sees Debian's python3-* packages.
PYTHON ?= /usr/bin/python3
export PYTHONPATH := arch:qemu:tests/bench
export PYTHONDONTWRITEBYTECODE := 1

WARNINGS := -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wvla
# In a recipe: $(call part,N) is the Nth field of the target's stem, whose fields are joined by _.
part = $(word $(1),$(subst _, ,$*))

include lib/lib.mk
include qemu/qemu.mk
include arch/wcet.mk
include platform/host/host.mk
