#include "input/archive.h"

#include "base/arena.h"
#include "input/limits.h"
#include "system/library.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <zip.h>

/* clang-format off */
#define ZIP_FUNCTIONS(X) \
    X(zip_source_buffer_create) X(zip_source_file_create) X(zip_source_free) \
    X(zip_open_from_source) X(zip_discard) X(zip_get_num_entries) X(zip_get_name) \
    X(zip_stat_index) X(zip_fopen_index) X(zip_fread) X(zip_fclose) X(zip_get_error) \
    X(zip_file_get_error) X(zip_error_init) X(zip_error_fini) X(zip_error_strerror)
/* clang-format on */
LAZY_LIBRARY(libzip, SONAME_libzip, ZIP_FUNCTIONS)

struct Archive {
    Arena arena;
    const char *name;
    uint64_t size;
    zip_t *zip;
    zip_file_t *entry;
    uint64_t unread; /* of the size that the entry claims */
};

bool archive_is_zip(Span start) {
    return span_starts(start, "PK\3\4") || span_starts(start, "PK\5\6");
}

static bool fail_with(zip_error_t *cause, const char *name, Error *error) {
    if (cause->zip_err == ZIP_ER_MEMORY) {
        return FAIL_MEMORY(error);
    }
    return FAIL_AT(error, name, 0, "cannot be unzipped: %s", libzip.zip_error_strerror(cause));
}

static bool open_zip(Archive *archive, const Span *bytes, Error *error) {
    zip_error_t cause;
    libzip.zip_error_init(&cause);
    zip_source_t *source =
        bytes != NULL ? libzip.zip_source_buffer_create(bytes->data, bytes->length, 0, &cause)
                      : libzip.zip_source_file_create(archive->name, 0, -1, &cause);
    archive->zip = source != NULL ? libzip.zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    if (archive->zip == NULL) {
        libzip.zip_source_free(source);
        fail_with(&cause, archive->name, error);
    }
    libzip.zip_error_fini(&cause);
    if (archive->zip != NULL && libzip.zip_get_num_entries(archive->zip, 0) > LIMIT_ZIP_ENTRIES) {
        return FAIL_AT(error, archive->name, 0, "holds more files than the limit of %d",
                       LIMIT_ZIP_ENTRIES);
    }
    return archive->zip != NULL;
}

static Archive *open_archive(const char *name, const Span *bytes, uint64_t size, Error *error) {
    if (!libzip_load(error)) {
        return NULL;
    }
    Arena arena = {0};
    Archive *archive = NEW(&arena, Archive, 1);
    name = arena_string(&arena, name, strlen(name));
    if (archive == NULL || name == NULL) {
        arena_free(&arena);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    *archive = (Archive){.arena = arena, .name = name, .size = size};
    if (!open_zip(archive, bytes, error)) {
        archive_close(archive);
        return NULL;
    }
    return archive;
}

Archive *archive_open_file(const char *path, Error *error) {
    struct stat status;
    return open_archive(path, NULL, stat(path, &status) == 0 ? (uint64_t)status.st_size : 0, error);
}

Archive *archive_open_memory(const char *name, Span bytes, Error *error) {
    return open_archive(name, &bytes, bytes.length, error);
}

int64_t archive_find(Archive *archive, const char *path) {
    int64_t found = -1;
    size_t least_depth = SIZE_MAX;
    for (int64_t entry = 0; entry < libzip.zip_get_num_entries(archive->zip, 0); entry++) {
        const char *name = libzip.zip_get_name(archive->zip, (uint64_t)entry, ZIP_FL_ENC_RAW);
        Span folder = span_of(name != NULL ? name : "");
        if (!span_take_last(&folder, path) || span_starts(folder, "__MACOSX/") ||
            (folder.length > 0 && path[0] != '.' && span_end(folder)[-1] != '/')) {
            continue;
        }
        size_t depth = 0;
        for (size_t i = 0; i < folder.length; i++) {
            depth += folder.data[i] == '/';
        }
        if (depth < least_depth) {
            least_depth = depth;
            found = entry;
        }
    }
    return found;
}

static bool read_entry(const Stream *stream, char *buffer, size_t capacity, size_t *length,
                       Error *error) {
    Archive *archive = stream->context;
    zip_int64_t count = libzip.zip_fread(archive->entry, buffer, capacity);
    if (count < 0) {
        return fail_with(libzip.zip_file_get_error(archive->entry), stream->name, error);
    }
    if ((uint64_t)count > archive->unread) {
        return FAIL_AT(error, stream->name, 0, "unpacks to more than the size that it claims");
    }
    archive->unread -= (uint64_t)count;
    *length = (size_t)count;
    return true;
}

static void end_entry(Archive *archive) {
    if (archive->entry != NULL) {
        libzip.zip_fclose(archive->entry);
        archive->entry = NULL;
    }
}

bool archive_stream(Archive *archive, int64_t entry, int64_t limit, Stream *stream, Error *error) {
    end_entry(archive);
    zip_stat_t status;
    if (libzip.zip_stat_index(archive->zip, (uint64_t)entry, 0, &status) != 0) {
        return fail_with(libzip.zip_get_error(archive->zip), archive->name, error);
    }
    const char *name =
        arena_printf(&archive->arena, "%s/%s", archive->name, excerpt(span_of(status.name)).text);
    if (name == NULL) {
        return FAIL_MEMORY(error);
    }
    uint64_t packed = status.comp_size < archive->size ? status.comp_size : archive->size;
    if (status.size > (uint64_t)limit) {
        return FAIL_AT(error, name, 0, "unpacks to more than the limit of %lld MiB",
                       (long long)(limit / MEBIBYTE));
    }
    if (status.size > LIMIT_FREE_UNPACKED_BYTES && status.size / LIMIT_PACKING_RATIO > packed) {
        return FAIL_AT(error, name, 0,
                       "unpacks to more than the limit of %d times its size, as a zip bomb does",
                       LIMIT_PACKING_RATIO);
    }
    archive->entry = libzip.zip_fopen_index(archive->zip, (uint64_t)entry, 0);
    if (archive->entry == NULL) {
        return fail_with(libzip.zip_get_error(archive->zip), name, error);
    }
    archive->unread = status.size;
    *stream = (Stream){name, read_entry, archive};
    return true;
}

void archive_close(Archive *archive) {
    if (archive != NULL) {
        end_entry(archive);
        if (archive->zip != NULL) {
            libzip.zip_discard(archive->zip);
        }
        arena_free(&archive->arena);
    }
}
