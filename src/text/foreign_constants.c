/* Elements of F_q as GAP, Sage and GP write them. */
#include "embedding/function.h"
#include "text/conway.h"
#include "text/expression.h"
#include "text/translator.h"

enum { MOST_DIGITS = 6 };

/* The N of a word zN or z_N, else -1. */
static slong sage_index(span word)
{
    const char *digits = word.start + 1 + (word.start[1] == '_');
    slong index = -1;
    if (*word.start == 'z' && is_digit(*digits) && skip_digits(digits) == word.end &&
        word.end - digits < MOST_DIGITS)
        scan_number(&index, digits);
    return index;
}

/* Singular writes x^4 + y^4 + z^4 as x4+y4+z4, and has no x0 or x1 then. Sage's equations have
 * carets, or at least stars and blanks. */
slong find_sage_generator(span *name, const char *text, bool is_equation, const ffield *F)
{
    slong degree = 0;
    if (F == NULL || F->degree == 1 || strchr(text, 'z') == NULL)
        return 0;
    bool has_powers = false, has_indices = strchr(text, '^') != NULL;
    for (const char *at = text; *at != '\0'; at++) {
        if (!is_letter(*at))
            continue;
        span word = {at, skip_word(at)};
        slong index = sage_index(word);
        if (index >= 0 &&
            (index < 2 || F->degree % index != 0 || (degree > 0 && !spans_equal(word, *name))))
            return 0;
        if (index >= 0) {
            degree = index;
            *name = word;
        }
        for (; index < 0 && at + 1 < word.end; at++) {
            if (is_digit(*at) && is_letter(at[1]))
                return 0;
            has_powers |= is_digit(at[1]);
            has_indices |= is_letter(*at) && is_unlike_exponent(at + 1);
        }
        at = word.end - 1;
    }
    bool is_short = has_powers || (is_equation && (!strchr(text, '*') || !strchr(text, ' ')));
    return is_short && !has_indices ? 0 : degree;
}

static void note_choice(const translator *T, const ulong *root)
{
    const ffield *F = T->N->constants;
    FF_TEMP(generator, F);
    ff_generator(generator, F);
    if (F->degree == 1 || ff_equal(root, generator, F))
        return;
    buffer value = {0};
    print_constant(&value, root, F, T->N->gen);
    ctx_note(T->source->ctx,
             "the modulus is not Conway's polynomial; GAP's and Sage's generator of F_q is taken "
             "to be its root %s",
             buffer_text(&value));
    buffer_clear(&value);
}

static bool print_root(translator *T, slong degree, const char *at)
{
    const ffield *F = degree == 1 ? T->N->constants->prime : T->N->constants;
    FF_TEMP(root, F);
    if (degree == 1 || T->conway_root == NULL) {
        if (!conway_root(root, F))
            return source_refuse(T->source, at,
                                 "Conway's polynomial of this field is not known here; write the "
                                 "elements in a root of --modulus");
    }
    if (degree > 1 && T->conway_root == NULL) {
        T->conway_root = ff_vec_new(1, F);
        ff_set(T->conway_root, root, F);
        note_choice(T, root);
    }
    if (degree > 1)
        conway_subfield_root(root, T->conway_root, degree, F);
    T->last_root.length = 0;
    buffer_puts(&T->last_root, "(");
    print_constant(&T->last_root, root, F, T->N->gen);
    buffer_puts(&T->last_root, ")");
    return true;
}

static bool refuse_foreign(const translator *T, span text)
{
    char *written = source_quote(T->source, text);
    buffer field = {0};
    if (T->N->constants != NULL) {
        buffer_puts(&field, "F_q for q = ");
        buffer_fmpz(&field, T->N->constants->q);
    }
    source_refuse(T->source, text.start, "%s does not lie in %s", written,
                  field.length > 0 ? buffer_text(&field) : "this number field");
    buffer_clear(&field);
    flint_free(written);
    return false;
}

static bool read_capture(fmpz_t n, const translator *T, span text)
{
    parser P = parser_new(T->source, text.start, NULL, NULL);
    integer_kind kind = {"q", LIMIT_FIELD_BITS, (double)P.ctx->limits[LIMIT_FIELD_BITS] + 64};
    bool ok = parse_integer(n, &P, &kind, true) &&
              (P.at >= text.end || parser_unexpected(&P, "an operator"));
    parser_clear(&P);
    return ok;
}

/* The degree of GAP's Z(q) or Z(p, k) over F_p, or 0 if it is not in the field. */
static slong subfield_degree(const translator *T, const match *m)
{
    const ffield *F = T->N->constants;
    slong degree = 0;
    fmpz_t q, k;
    fmpz_init(q);
    fmpz_init_set_ui(k, 1);
    if (F != NULL && read_capture(q, T, captured(m, 'q')) &&
        (!has_capture(m, 'k') || read_capture(k, T, captured(m, 'k'))) && fmpz_sgn(q) > 0 &&
        fmpz_sgn(k) > 0 && fmpz_cmp_si(k, F->degree) <= 0) {
        degree = fmpz_remove(q, q, F->p) * fmpz_get_si(k);
        if (!fmpz_is_one(q) || degree == 0 || F->degree % degree != 0)
            degree = 0;
    }
    fmpz_clear(q);
    fmpz_clear(k);
    return degree;
}

/* Over a field of more than 2^16 elements, GAP prints a coefficient as a sum without brackets. */
static bool check_brackets(translator *T, const match *m)
{
    const char *text = T->source->plain.text, *start = m->text.start, *end = m->text.end;
    end = *end == '^' ? skip_digits(end + 1) : end;
    if (start - text > 1 && start[-1] == '*' && is_digit(start[-2]))
        for (start--; start > text && is_digit(start[-1]);)
            start--;
    if (has_capture(m, 'k') && start == T->after_summand && *end == '*' && is_letter(end[1]))
        return source_refuse(T->source, start,
                             "this could be a whole coefficient or the end of one, since GAP "
                             "prints such sums without brackets; write brackets around it");
    if (*end == '+' && (start == text || !is_one_of(start[-1], "*^/")))
        T->after_summand = end + 1;
    return true;
}

bool translate_conway_root(source *out, translator *T, const match *m)
{
    if (!check_brackets(T, m))
        return false;
    if (!spans_equal(m->text, T->last_order)) {
        slong degree = subfield_degree(T, m);
        if (degree == 0)
            return refuse_foreign(T, m->text);
        if (!print_root(T, degree, m->text.start))
            return false;
        T->last_order = m->text;
    }
    source_put(out, m->text, buffer_text(&T->last_root));
    return true;
}

/* Where z is a coordinate and no power has a caret, z2 may be its square. */
static bool check_sage_generator(const translator *T, span word)
{
    if (T->declared != NULL || !is_known_name(T, (span){word.start, word.start + 1}) ||
        strchr(T->source->plain.text, '^') != NULL || (T->is_divisor && !mentions_variable(T)))
        return true;
    return source_refuse(T->source, word.start,
                         "this could be a power or Sage's generator of a finite field; write "
                         "z^%lld, or the constant in %s",
                         (long long)T->sage_degree, T->N->gen);
}

bool translate_sage_generator(source *out, translator *T, span word)
{
    if (!spans_equal(word, T->last_order)) {
        if (!check_sage_generator(T, word) || !print_root(T, T->sage_degree, word.start))
            return false;
        T->last_order = word;
    }
    source_put(out, word, buffer_text(&T->last_root));
    return true;
}

static bool vanishes(translator *T, span modulus)
{
    const notation *N = T->N;
    source text = source_derived(T->source);
    fraction value = {0};
    bool ok = translate(&text, T, modulus);
    if (ok) {
        vocabulary V;
        parser P = parser_of_notation(&text, buffer_text(&text.plain), &V, N);
        ok = parse_to_end(&value, &P) &&
             (N->embedding == NULL || function_reduce(&value, N->embedding, P.ctx)) &&
             value.num.length == 0;
    }
    fraction_clear(&value, &N->ring);
    source_clear(&text);
    return ok;
}

bool check_residue(translator *T, const match *m)
{
    span modulus = captured(m, 'm');
    for (int i = 0; i < REMEMBERED_MODULI; i++)
        if (spans_equal(modulus, T->moduli[i]))
            return true;
    if (!vanishes(T, modulus))
        return refuse_foreign(T, m->text);
    memmove(T->moduli + 1, T->moduli, sizeof T->moduli - sizeof *T->moduli);
    T->moduli[0] = modulus;
    return true;
}
