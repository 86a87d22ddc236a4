/* Zip files, with limits against bombs. One archive belongs to one thread at a time. */
#ifndef INPUT_ARCHIVE_H
#define INPUT_ARCHIVE_H

#include "input/stream.h"

typedef struct Archive Archive;

/* Whether a file that starts with these bytes is a zip file. */
bool archive_is_zip(Span start);

Archive *archive_open_file(const char *path, Error *error);

/* The bytes must outlive the archive. */
Archive *archive_open_memory(const char *name, Span bytes, Error *error);

/* The entry with this path, in any case; failing that, the least deep whose path ends in "/" and
 * this one (or in this one, if it starts with a dot). -1 for none. */
int64_t archive_find(Archive *archive, const char *path);

/* Starts to unpack an entry, and ends the one before. The stream is named "ARCHIVE/ENTRY". Fails at
 * once if the entry claims more than `limit` bytes or is packed absurdly tightly, and later if it
 * gives more than it claimed. */
bool archive_stream(Archive *archive, int64_t entry, int64_t limit, Stream *stream, Error *error);

/* Takes NULL. */
void archive_close(Archive *archive);

#endif
