/* The names that belong to a field. */
#include "text/text.h"

void notation_clear(notation *N)
{
    embedding_free(N->embedding);
    for (slong i = 0; i < N->coordinate_count; i++)
        flint_free(N->coordinates[i]);
    flint_free((void *)N->coordinates);
    if (N->constants != NULL)
        ff_free(N->constants);
    flint_free(N->base);
    flint_free(N->generator);
    flint_free(N->gen);
    flint_free(N->homogeniser);
    *N = (notation){0};
}

static bool is_named(const char *own, const char *name)
{
    return own != NULL && strcmp(own, name) == 0;
}

static bool is_taken(const char *name, const notation *N)
{
    bool taken = is_named(N->base, name) || is_named(N->generator, name) || is_named(N->gen, name);
    for (slong i = 0; i < N->coordinate_count; i++)
        taken |= is_named(N->coordinates[i], name);
    return taken;
}

char *free_name(const char *letters, const notation *N)
{
    buffer name = {0};
    for (size_t i = 0, count = strlen(letters); i == 0 || is_taken(buffer_text(&name), N); i++) {
        name.length = 0;
        if (i < count)
            buffer_append(&name, letters + i, 1);
        else
            buffer_printf(&name, "%c_%zu", *letters, i - count);
    }
    return buffer_take(&name);
}
