/* The three things that a table may hold: sites, a matrix, or a list of legs. */
#ifndef INPUT_TABLE_FORMS_H
#define INPUT_TABLE_FORMS_H

#include "input/table/table.h"
#include "input/table/titles.h"

/* A row that names the columns. */
typedef struct {
    int64_t row;                 /* -1 for none */
    int32_t columns[ROLE_COUNT]; /* the best for each role; -1 for none */
    Fit fits[ROLE_COUNT];
    int32_t rivals[ROLE_COUNT]; /* another that fits as well; -1 for none */
} Header;

/* What a row would mean as a header. A row of -1 gives one that names nothing. */
Header header_at(const Table *table, int64_t row);

static inline bool header_has(const Header *header, Role role) {
    return header->columns[role] >= 0;
}

/* The data of each starts below the header's row. */
bool site_table_read(const Table *table, const Header *header);
bool leg_list_read(const Table *table, const Header *header);

bool matrix_read(Table *table);

/* A matrix that is known to have no title and no labels. `plain` is the measure of its numbers. */
bool bare_matrix_read(const Table *table, Measure plain);

#endif
