/* Warns of a habit from bc. In bc, `scale=2` sets how numbers are shown. Here it sets a variable,
 * which is a slip unless the script reads it, and only the script's end can tell. */
#pragma once

#include "driver/io/diagnostic.h"
#include "parsers/statement/reader.h"

enum { BC_SETTING_COUNT = 3 };

/* All zeros is the start of a script. */
typedef struct {
    struct {
        Place assigned;  /* owns its text, which is NULL unless a warning is due */
        bool is_settled; /* it was read, or warned of */
    } variables[BC_SETTING_COUNT];
    bool any_due;
} BcSettings;

/* Notes the settings that the reader's statement reads. */
void note_settings_read(BcSettings *settings, const Reader *reader, bool is_assignment);
/* Whether it assigns one. If so, the second notes that; `line` is the place of the name. */
bool assigns_setting(const Reader *reader);
void note_setting_assigned(BcSettings *settings, const Reader *reader, Place line);

/* Warns of each that was assigned and never read. */
void warn_of_unread_settings(BcSettings *settings);
void bc_settings_free(BcSettings *settings);
