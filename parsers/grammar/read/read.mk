# Only jflap.c needs expat. The build's own generator gets a copy that does without, so that
# `make library` does too.

PACKAGES += libexpat1-dev
PROGRAM_LIBS += -lexpat

$(call objects,parsers/grammar/read/jflap.c): | $(call require,libexpat1-dev)

$(BUILD)/objects/without-expat/jflap.o: parsers/grammar/read/jflap.c $(BUILD)/flags
	$(call say,CC) $(COMPILE) -DWITHOUT_EXPAT -c -o $@ $<

$(BUILD)/generator.a: $(BUILD)/objects/without-expat/jflap.o
