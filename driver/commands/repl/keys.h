/* What the keys do that libedit's Emacs mode leaves out. */
#pragma once

#include <histedit.h>

void bind_editing_keys(EditLine *line);
