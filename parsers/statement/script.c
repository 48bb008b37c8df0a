#include "parsers/statement/script.h"

ReadStatus script_scan(Script *script, Error *error) {
    ReadStatus status = script->line > 0 ? reader_scan(script->reader, error) : READ_DONE;
    while (status == READ_DONE && (script->line == 0 || script->rest.length > 0)) {
        Span line = take_line(&script->rest);
        script->line++;
        if (!reader_start_line(script->reader, line.start, line.length, error))
            return READ_ERROR;
        status = reader_scan(script->reader, error);
    }
    return status;
}

ReadStatus script_next(Script *script, Error *error) {
    ReadStatus status = script_scan(script, error);
    return status == READ_STATEMENT && !reader_parse(script->reader, error) ? READ_ERROR : status;
}
