/* Shared libraries that are loaded when first needed. Merely linking libcurl, say, would cost every
 * command more time than a small trip takes to solve.
 *
 *     #define ZIP_FUNCTIONS(X) X(zip_open) X(zip_close)
 *     LAZY_LIBRARY(zip, SONAME_libzip, ZIP_FUNCTIONS)
 *
 * defines `static struct {...} zip` and `static bool zip_load(Error *)`; once that has returned
 * true, call zip.zip_open(...). The library's own header gives the types. */
#ifndef SYSTEM_LIBRARY_H
#define SYSTEM_LIBRARY_H

#include "base/error.h"

/* Fills `table`, a struct of `count` function pointers, unless it is filled. Safe from any thread.
 */
bool library_load(const char *soname, const char *const *names, size_t count, void *table,
                  Error *error);

/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define LIBRARY_POINTER(function) __typeof__(function) *function;
#define LIBRARY_NAME(function) #function,

#define LAZY_LIBRARY(table, soname, FUNCTIONS)                                                     \
    static struct { FUNCTIONS(LIBRARY_POINTER) }(table);                                           \
    static bool table##_load(Error *error) {                                                       \
        static const char *const NAMES[] = {FUNCTIONS(LIBRARY_NAME)};                              \
        return library_load(soname, NAMES, sizeof NAMES / sizeof NAMES[0], &(table), error);       \
    }

#endif
