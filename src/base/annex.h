/* Data that a layer keeps about the objects of a lower one: a hash table by address. */
#ifndef OMF_BASE_ANNEX_H
#define OMF_BASE_ANNEX_H

#include "base/memory.h"

/* All zeros is the empty table. */
typedef struct {
    struct annex_entry {
        const void *key;
        void *value;
    } * entries; /* slots of them, the unused ones all zeros */
    slong count, slots;
} annex;

/* Where the value for this key is kept, until the next call. It is NULL at first. */
void **annex_at(annex *table, const void *key);
/* Passes each value that is not NULL to release, unless that is NULL. */
void annex_clear(annex *table, void (*release)(void *value));

#endif
