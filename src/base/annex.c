#include "base/annex.h"

#include <stdint.h>

static struct annex_entry *find_entry(const annex *table, const void *key)
{
    uint64_t slot = (uint64_t)(uintptr_t)key * UINT64_C(0x9E3779B97F4A7C15) >> 32;
    for (;; slot++) {
        struct annex_entry *entry = table->entries + (slot & (uint64_t)(table->slots - 1));
        if (entry->key == NULL || entry->key == key)
            return entry;
    }
}

static void grow(annex *table)
{
    annex old = *table;
    table->slots = FLINT_MAX(2 * old.slots, 16);
    table->entries = NEW(struct annex_entry, table->slots);
    FOR_EACH (const struct annex_entry, entry, old.entries, old.slots)
        if (entry->key != NULL)
            *find_entry(table, entry->key) = *entry;
    flint_free(old.entries);
}

void **annex_at(annex *table, const void *key)
{
    if (2 * table->count >= table->slots)
        grow(table);
    struct annex_entry *entry = find_entry(table, key);
    table->count += entry->key == NULL;
    entry->key = key;
    return &entry->value;
}

void annex_clear(annex *table, void (*release)(void *value))
{
    FOR_EACH (struct annex_entry, entry, table->entries, table->slots)
        if (entry->value != NULL && release != NULL)
            release(entry->value);
    flint_free(table->entries);
    *table = (annex){0};
}
