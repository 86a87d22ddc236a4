/* What every C test includes. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/arena.h"

typedef struct {
    char text[1024];
} Path;

/* A path below the project's root. */
Path project_path(const char *relative);

/* A path below ../shared/data. Skips the test, with a message, where that file is absent. */
Path shared_path(const char *relative);

/* `full` rounds in an ordinary build, and a tenth of them under a sanitizer. */
int test_rounds(int full);

void assert_contains(const char *text, const char *part);

/* Ends the test, showing the error's message, unless `succeeded`. */
void assert_ok(bool succeeded, const Error *error);

#endif
