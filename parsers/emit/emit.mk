# The fixed text of generated parsers: every skeleton under parsers/ is compiled into the program.

SKELETONS := $(call find,parsers,*.skeleton)
TOOL_GENERATED += $(GENERATED)/skeletons.c

$(GENERATED)/skeletons.c: $(SKELETONS) lexer/base/embed.sh
	$(call say,EMBED) sh lexer/base/embed.sh skeleton_files $(SKELETONS) > $@

$(BUILD)/generator.a: $(call objects,$(GENERATED)/skeletons.c)
