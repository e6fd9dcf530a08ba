/* Elements and primes, in the notation of a field that has been read. */
#include "text/expression.h"
#include "text/pasted.h"

bool read_fraction(fraction *a, const char *text, const notation *N, omf_context *ctx)
{
    phrase p;
    bool ok = phrase_open(&p, "the element", text, false, N, ctx);
    if (ok) {
        vocabulary V;
        parser P = parser_of_notation(p.text, p.text->plain.text, &V, N);
        ok = parse_to_end(a, &P);
    }
    phrase_clear(&p);
    return ok;
}

/* Sage writes the infinite prime as 1/x. */
static bool is_reciprocal_of_base(const fraction *a, const ring *A)
{
    return A->constants != NULL && rpoly_is_one(&a->num, A) && a->den.length == 1 &&
           A->op->is_variable(a->den.c, A);
}

static bool prime_of_fraction(relem *prime, const fraction *a, const notation *N, omf_context *ctx)
{
    const ring *A = &N->ring;
    relem scratch = {0};
    bool integral = a->num.length == 1 && a->den.length == 1;
    if (integral) {
        A->op->divrem(prime, &scratch, a->num.c, a->den.c, A);
        integral = A->op->is_zero(&scratch);
    }
    if (integral) {
        A->op->normaliser(&scratch, prime, A);
        A->op->mul(prime, prime, &scratch, A);
    }
    A->op->clear(&scratch);
    if (integral)
        return true;
    const char *fault = a->num.length == 0 ? "zero is not a prime" : "this is not a prime";
    if (N->base == NULL)
        return ctx_refuse(ctx, "%s of Z; give a prime number", fault);
    return ctx_refuse(ctx, "%s of F_q[%s]; give an irreducible polynomial in %s, or inf", fault,
                      N->base, N->base);
}

bool prime_of_element(relem *prime, bool *infinite, const fraction *a, const notation *N,
                      omf_context *ctx)
{
    *infinite = is_reciprocal_of_base(a, &N->ring);
    return *infinite || prime_of_fraction(prime, a, N, ctx);
}

static bool parse_prime(relem *prime, bool *infinite, const source *s, const notation *N)
{
    const char *word = skip_blanks(s->plain.text), *end = skip_word(word);
    *infinite = is_infinity(word, end) && *skip_blanks(end) == '\0';
    if (*infinite)
        return N->base != NULL ||
               ctx_refuse(s->ctx, "inf is a prime only for curves (-q); give a prime number");
    if (strchr(word, ',') != NULL)
        return ctx_refuse(s->ctx,
                          "one prime of the base ring is wanted, such as %s, and not a place",
                          N->base != NULL ? "an irreducible polynomial or inf" : "2");
    fraction a = {0};
    vocabulary V = {.names = {[ROLE_BASE] = N->base, [ROLE_GEN] = N->gen}};
    parser P = parser_new(s, word, &N->ring, &V);
    bool ok = parse_to_end(&a, &P) && prime_of_element(prime, infinite, &a, N, s->ctx);
    fraction_clear(&a, &N->ring);
    return ok;
}

bool read_prime(relem *prime, bool *infinite, const char *text, const notation *N, omf_context *ctx)
{
    phrase p;
    *infinite = false;
    bool ok = phrase_open(&p, "the prime", text, false, N, ctx) &&
              parse_prime(prime, infinite, p.text, N);
    phrase_clear(&p);
    return ok;
}
