$(BUILD)/arm/%/sss.elf: $(BUILD)/arm/%/libsss.a
	@arm-none-eabi-gcc -mcpu=$(call part,1) -mthumb -nostdlib -Wl,--entry=sss_push \
	    -Wl,--whole-archive $< -Wl,--no-whole-archive -lgcc -o $@
