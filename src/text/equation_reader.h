/* What the readers of one equation and of several share. */
#ifndef OMF_TEXT_EQUATION_READER_H
#define OMF_TEXT_EQUATION_READER_H

#include "text/expression.h"
#include "text/settings.h"

typedef struct {
    source file, script, translated;
    source *text; /* the last of these that has been made */
    const char *equations;
    char sage_gen[MAX_NAME_LENGTH + 1];
    settings settings;
    name_list declared, declared_gen, modulus_variable, found;
    const char *gen; /* a name even if q is prime; NULL over Z */
    vocabulary vocabulary;
    const char *start; /* of the equation proper */
} reader;

typedef enum { LABEL_NONE, LABEL_POSSIBLE, LABEL_CERTAIN } label_kind;

/* Looks for "f :=", "C:", "f(x, y) =" or Singular's "poly f =", and sets *rest to what follows. In
 * "name = ..." the name might instead be a variable. */
label_kind find_label(const char **rest, const char *start, const reader *R);

/* Both read R->equations, and give N the names of the variables. */
bool read_plane(notation *N, rpoly *f, reader *R);
bool read_system(notation *N, equations *system, reader *R);

#endif
