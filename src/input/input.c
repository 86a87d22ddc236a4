#include "input/input.h"

#include "input/reading.h"
#include "input/text.h"

static bool read_bytes(const Reading *reading, Span bytes) {
    Span text;
    if (!text_decode(&text, bytes, reading->name, reading->options->encoding,
                     reading->options->notes, reading->scratch, reading->error)) {
        return false;
    }
    return tsplib_detect(text) ? tsplib_read(reading, text) : delimited_read(reading, text);
}

bool input_read(Input *input, const Source *source, const InputOptions *options, Arena *arena,
                Error *error) {
    *input = (Input){0};
    Arena scratch = {0};
    Reading reading = {.name = arena_string(arena, source->name, strlen(source->name)),
                       .options = options,
                       .input = input,
                       .arena = arena,
                       .scratch = &scratch,
                       .error = error};
    Span bytes = {source->length > 0 ? source->data : "", source->length};
    bool succeeded = reading.name != NULL ? read_bytes(&reading, bytes) : FAIL_MEMORY(error);
    /* A guess that lacked memory may have led anywhere. */
    succeeded = scratch.failed ? FAIL_MEMORY(error) : succeeded;
    arena_free(&scratch);
    return succeeded;
}
