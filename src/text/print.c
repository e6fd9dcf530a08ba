/* Output runs to tens of megabytes, so each term reserves its room once and is written directly. */
#include "text/text.h"

enum { WORD_DIGITS = 20, TERM_PUNCTUATION = 16 };
/* A power of a short name fits in one fixed copy. */
enum { SHORT_NAME = 4, FIXED_COPY = 16 };

typedef struct {
    const char *text;
    size_t length;
} name;

/* A sum that is being printed. */
typedef struct {
    buffer *out;
    size_t start;
    const ffield *field;
    name gen, base, generator;
    ulong p;          /* if the field's elements have numbers, else 0 */
    size_t term_room; /* enough for a term, apart from coefficients that are not words */
} printer;

static name name_of(const char *text)
{
    return (name){text, text != NULL ? strlen(text) : 0};
}

static printer printer_new(buffer *out, const ffield *F, const char *gen, const char *base,
                           const char *generator)
{
    printer W = {out, out->length, F, name_of(gen), name_of(base), name_of(generator), 0, 0};
    W.term_room = W.base.length + W.generator.length + 3 * WORD_DIGITS + TERM_PUNCTUATION;
    if (F != NULL && F->small_q != 0) {
        W.p = fmpz_get_ui(F->p);
        W.term_room += (size_t)F->degree * (W.gen.length + 2 * WORD_DIGITS + TERM_PUNCTUATION);
    }
    return W;
}

static inline char *reserve_term(const printer *W)
{
    buffer *out = W->out;
    return out->length + W->term_room < out->capacity ? out->text + out->length
                                                      : buffer_reserve(out, W->term_room);
}

static inline void commit(const printer *W, const char *end)
{
    W->out->length = (size_t)(end - W->out->text);
}

static inline char *put_word(char *at, ulong n)
{
    static const char PAIRS[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    if (n < 100) {
        at[0] = PAIRS[2 * n + (n < 10)];
        at[1] = PAIRS[2 * n + 1];
        return at + 1 + (n >= 10);
    }
    int length = 3 + (n >= 1000) + (n >= 10000);
    for (ulong power = 100000; n >= power && length < WORD_DIGITS; power *= 10)
        length++;
    char *digit = at + length;
    for (; n >= 100; n /= 100)
        memcpy(digit -= 2, PAIRS + 2 * (n % 100), 2);
    digit[-1] = PAIRS[2 * n + 1];
    *at = PAIRS[2 * n + (n < 10)];
    return at + length;
}

static inline char *put_sign(char *at, char sign)
{
    at[0] = at[2] = ' ';
    at[1] = sign;
    return at + 3;
}

/* variable^k for k > 0, after a star unless it is the first factor. */
static inline char *put_power(char *at, name variable, slong k, bool first)
{
    *at = '*';
    at += !first;
    for (size_t i = 0; i < variable.length; i++)
        *at++ = variable.text[i];
    if (k == 1)
        return at;
    *at = '^';
    return put_word(at + 1, (ulong)k);
}

/* Ends a term whose coefficient has been written, or left out if `first`. */
static inline void put_monomial(const printer *W, char *at, slong i, slong j, bool first)
{
    if (i > 0)
        at = put_power(at, W->base, i, first);
    if (j > 0)
        at = put_power(at, W->generator, j, first && i == 0);
    commit(W, at);
}

static inline char *begin_term(const printer *W, bool negative)
{
    char *at = reserve_term(W);
    if (W->out->length > W->start)
        return put_sign(at, negative ? '-' : '+');
    *at = '-';
    return at + negative;
}

static void end_sum(const printer *W)
{
    if (W->out->length == W->start)
        buffer_puts(W->out, "0");
}

/* The term c y^j, for c not zero. */
static void print_integer_term(const printer *W, const fmpz_t c, slong j)
{
    char *at = begin_term(W, fmpz_sgn(c) < 0);
    bool omitted = j > 0 && fmpz_is_pm1(c);
    if (!fmpz_fits_si(c)) {
        fmpz_t size;
        fmpz_init(size);
        fmpz_abs(size, c);
        commit(W, at);
        buffer_fmpz(W->out, size);
        fmpz_clear(size);
        at = reserve_term(W);
    } else if (!omitted) {
        slong value = fmpz_get_si(c);
        at = put_word(at, value < 0 ? -(ulong)value : (ulong)value);
    }
    put_monomial(W, at, 0, j, omitted);
}

/* The element with this number, which is at least p. */
static char *put_numbered(char *at, const printer *W, ulong number, bool bracket_sum)
{
    ulong digits[FLINT_BITS];
    slong length = 0, terms = 0;
    for (; number > 0; number = W->p == 2 ? number >> 1 : number / W->p) {
        digits[length] = W->p == 2 ? number & 1 : number % W->p;
        terms += digits[length++] != 0;
    }
    bool bracket = bracket_sum && terms > 1;
    *at = '(';
    at += bracket;
    for (slong k = length - 1; k >= 0; k--) {
        if (digits[k] == 0)
            continue;
        if (k < length - 1)
            at = put_sign(at, '+');
        if (k == 0 || digits[k] > 1)
            at = put_word(at, digits[k]);
        if (k > 0)
            at = put_power(at, W->gen, k, digits[k] == 1);
    }
    *at = ')';
    return at + bracket;
}

/* An element of a field too large for numbers. */
static void print_large_constant(const printer *W, const ulong *c, bool bracket_sum)
{
    fmpz_poly_t a;
    fmpz_poly_init(a);
    ff_get_fmpz_poly(a, c, W->field);
    bool bracket = bracket_sum && !_fmpz_vec_is_zero(a->coeffs, a->length - 1);
    buffer_append(W->out, "(", bracket);
    printer inner = printer_new(W->out, NULL, NULL, NULL, W->gen.text);
    for (slong k = a->length - 1; k >= 0; k--)
        if (!fmpz_is_zero(a->coeffs + k))
            print_integer_term(&inner, a->coeffs + k, k);
    buffer_append(W->out, ")", bracket);
    fmpz_poly_clear(a);
}

/* The term c x^i y^j, for c not zero. */
static inline void print_field_term(const printer *W, const ulong *c, slong i, slong j)
{
    char *at = begin_term(W, false);
    bool has_monomial = i > 0 || j > 0;
    ulong number = W->p != 0 ? ff_get_number(c, W->field) : ff_is_one(c, W->field);
    bool omitted = has_monomial && number == 1;
    if (W->p == 0 && !omitted) {
        commit(W, at);
        print_large_constant(W, c, has_monomial);
        at = reserve_term(W);
    } else if (!omitted) {
        at = number < W->p ? put_word(at, number) : put_numbered(at, W, number, has_monomial);
    }
    put_monomial(W, at, i, j, omitted);
}

/* The terms of a y^j of positive degree in x, where the coefficients are residues in words. The
 * text around the exponent is the same in all of them, and is copied in blocks of fixed size. */
static void print_residue_terms(const printer *W, const ulong *a, slong length, slong j)
{
    char x[FIXED_COPY + 1] = {0}, y[FIXED_COPY + WORD_DIGITS] = {0};
    size_t x_length = (size_t)(put_power(x, W->base, 1, false) - x);
    size_t y_length = j > 0 ? (size_t)(put_power(y, W->generator, j, false) - y) : 0;
    x[x_length] = '^';
    for (slong i = length - 1; i > 0; i--) {
        if (a[i] == 0)
            continue;
        bool omitted = a[i] == 1;
        char *at = begin_term(W, false);
        at = omitted ? at : put_word(at, a[i]);
        memcpy(at, x + omitted, FIXED_COPY);
        at += x_length - omitted;
        at = i > 1 ? put_word(at + 1, (ulong)i) : at;
        memcpy(at, y, FIXED_COPY);
        commit(W, at + y_length);
    }
}

/* The terms of a y^j, for a vector of coefficients a. */
static void print_row(const printer *W, const ulong *a, slong length, slong j)
{
    const ffield *F = W->field;
    if (length > 1 && (F->representation == FF_SMALL_PRIME || F->representation == FF_WORD_PRIME) &&
        W->base.length <= SHORT_NAME && W->generator.length <= SHORT_NAME && j <= INT32_MAX) {
        print_residue_terms(W, a, length, j);
        length = 1;
    }
    for (slong i = length - 1; i >= 0; i--)
        if (!ff_is_zero(FF_AT(a, i, F), F))
            print_field_term(W, FF_AT(a, i, F), i, j);
}

void print_constant(buffer *out, const ulong *c, const ffield *F, const char *gen)
{
    printer W = printer_new(out, F, gen, NULL, NULL);
    print_row(&W, c, 1, 0);
    end_sum(&W);
}

void print_fpoly(buffer *out, const fpoly *a, const char *variable, const ffield *F,
                 const char *gen)
{
    printer W = printer_new(out, F, gen, variable, NULL);
    print_row(&W, a->c, a->length, 0);
    end_sum(&W);
}

static void print_monomial(buffer *out, const int32_t *exponents, const notation *N)
{
    out->length = 0;
    for (slong v = 0; v < N->coordinate_count; v++) {
        if (exponents[v] > 0)
            buffer_printf(out, "%s%s", out->length > 0 ? "*" : "", N->coordinates[v]);
        if (exponents[v] > 1)
            buffer_printf(out, "^%ld", (long)exponents[v]);
    }
}

/* The terms of a times a monomial of the coordinates, which stands in for the generator. */
static void print_row_times(const printer *sum, const fpoly *a, const int32_t *exponents,
                            const notation *N)
{
    buffer monomial = {0};
    print_monomial(&monomial, exponents, N);
    printer W = printer_new(sum->out, sum->field, N->gen, N->base, buffer_text(&monomial));
    W.start = sum->start;
    print_row(&W, a->c, a->length, monomial.length > 0);
    buffer_clear(&monomial);
}

void print_mvpoly(buffer *out, const mvpoly *a, const notation *N)
{
    mvring R = {N->constants, N->coordinate_count};
    printer W = printer_new(out, R.F, NULL, NULL, NULL);
    for (slong i = 0; i < a->length; i++)
        print_row_times(&W, &(fpoly){FF_AT(a->c, i, R.F), 1, 0}, mvpoly_exponents(a, i, &R), N);
    end_sum(&W);
}

static void print_coefficients(buffer *out, const relem *c, slong length, const notation *N)
{
    const projection *p = N->embedding != NULL ? N->embedding->projection : NULL;
    printer W = printer_new(out, N->ring.constants, N->gen, N->base, N->generator);
    for (slong j = length - 1; j >= 0; j--) {
        if (W.field == NULL && !fmpz_is_zero(&c[j].z))
            print_integer_term(&W, &c[j].z, j);
        else if (W.field != NULL && p == NULL)
            print_row(&W, c[j].poly.c, c[j].poly.length, j);
        else if (W.field != NULL && c[j].poly.length > 0)
            print_row_times(&W, &c[j].poly, monomials_at(&p->algebra.basis, j), N);
    }
    end_sum(&W);
}

void print_relem(buffer *out, const relem *a, const notation *N)
{
    print_coefficients(out, a, 1, N);
}

void print_rpoly(buffer *out, const rpoly *a, const notation *N)
{
    print_coefficients(out, a->c, a->length, N);
}

/* Prints in brackets if one of the operators stands outside all others. That shows by the end of
 * the first term, so only a single term is ever moved to take the bracket back. */
static void print_operand(buffer *out, const rpoly *a, const char *operators, const notation *N)
{
    buffer_append(out, "(", 1);
    size_t start = out->length;
    print_rpoly(out, a, N);
    int depth = 0;
    for (size_t i = start; i < out->length; i++) {
        char c = out->text[i];
        depth += (c == '(') - (c == ')');
        if (depth == 0 && c < '0' && strchr(operators, c) != NULL) {
            buffer_append(out, ")", 1);
            return;
        }
    }
    memmove(out->text + start - 1, out->text + start, out->length - start);
    out->length--;
}

void print_fraction(buffer *out, const fraction *a, const notation *N)
{
    if (a->num.length == 0 || rpoly_is_one(&a->den, &N->ring)) {
        print_rpoly(out, &a->num, N);
        return;
    }
    print_operand(out, &a->num, " ", N);
    buffer_append(out, "/", 1);
    print_operand(out, &a->den, " *-", N);
}

void print_equation(buffer *out, const mvfraction *a, const notation *N)
{
    mvring R = {N->constants, N->coordinate_count};
    bool whole = mvpoly_total_degree(&a->den, &R) == 0;
    buffer_append(out, "(", !whole);
    print_mvpoly(out, &a->num, N);
    if (whole)
        return;
    buffer_puts(out, ")/(");
    print_mvpoly(out, &a->den, N);
    buffer_puts(out, ")");
}
