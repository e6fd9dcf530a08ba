#include "bindings.h"

/* The coefficients as FLINT prints them: the length, then each from the constant term on. */
static omf_status l_polynomial_text(char **text, omf_field *curve, omf_context *ctx)
{
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    omf_status status = omf_curve_l_polynomial(polynomial, curve, ctx);
    *text = status == OMF_OK ? fmpz_poly_get_str(polynomial) : NULL;
    fmpz_poly_clear(polynomial);
    return status;
}

static omf_status verify_family(frame *f)
{
    unsigned flags = 0;
    omf_status status = omf_verify(&flags, &f->out[1].text, f->in[0].decomposition,
                                   f->in[1].elements, f->in[1].count, f->ctx);
    f->out[0].integer = flags;
    return status;
}

static omf_status list_support(frame *f)
{
    omf_status status = omf_divisor_support(&f->out[0].count, &f->out[0].borrowed_places,
                                            &f->out[1].borrowed_integers, f->in[0].divisor, f->ctx);
    f->out[1].count = f->out[0].count;
    return status;
}

static omf_status expand_series(frame *f)
{
    f->out[0].count = f->in[2].integer;
    return omf_place_expand(&f->out[0].strings, &f->out[1].integer, f->in[0].place,
                            f->in[1].element, f->in[2].integer, f->ctx);
}

#define IN(i) (f->in[i])
#define OUT(i) (f->out[i])
#define FIELD (*f->field)
#define CTX (f->ctx)
/* For the functions that cannot fail. */
#define GET(member, value) (OUT(0).member = (value), OMF_OK)

/* clang-format off */
#define EACH_BINDING(X) \
    X(limit_name, QUICK, "i", "n", GET(name, omf_limit_name(IN(0).integer))) \
    X(context_limit, QUICK, "t", "i", GET(integer, omf_context_limit(CTX, IN(0).name))) \
    X(context_set_limit, QUICK, "ti", "", omf_context_set_limit(CTX, IN(0).name, IN(1).integer)) \
    X(context_set_threads, QUICK, "i", "", omf_context_set_threads(CTX, IN(0).integer)) \
    \
    X(field_parse, LONG, "bs", "", \
      omf_field_parse(f->field, IN(0).name, (size_t)IN(0).count, IN(1).names, CTX)) \
    X(field_degree, QUICK, "", "i", GET(integer, omf_field_degree(FIELD))) \
    X(field_property, QUICK, "t", "n", GET(name, omf_field_property(FIELD, IN(0).name))) \
    \
    X(element_parse, LONG, "t", "E", omf_element_parse(&OUT(0).element, FIELD, IN(0).name, CTX)) \
    X(element_text, LONG, "E", "t", omf_element_text(&OUT(0).text, IN(0).element, CTX)) \
    X(element_normal_form, LONG, "E", "E", \
      omf_element_normal_form(&OUT(0).element, IN(0).element, CTX)) \
    X(element_is_zero, QUICK, "E", "i", GET(integer, omf_element_is_zero(IN(0).element))) \
    X(element_add, LONG, "EE", "E", \
      omf_element_add(&OUT(0).element, IN(0).element, IN(1).element, CTX)) \
    X(element_sub, LONG, "EE", "E", \
      omf_element_sub(&OUT(0).element, IN(0).element, IN(1).element, CTX)) \
    X(element_mul, LONG, "EE", "E", \
      omf_element_mul(&OUT(0).element, IN(0).element, IN(1).element, CTX)) \
    X(element_div, LONG, "EE", "E", \
      omf_element_div(&OUT(0).element, IN(0).element, IN(1).element, CTX)) \
    X(element_pow, LONG, "Ei", "E", \
      omf_element_pow(&OUT(0).element, IN(0).element, IN(1).integer, CTX)) \
    \
    X(place_parse, LONG, "t", "P", omf_place_parse(&OUT(0).place, FIELD, IN(0).name, CTX)) \
    X(places_parse, LONG, "t", "p", \
      omf_places_parse(&OUT(0).places, &OUT(0).count, FIELD, IN(0).name, CTX)) \
    X(place_text, LONG, "P", "t", omf_place_text(&OUT(0).text, IN(0).place, CTX)) \
    X(place_compare, QUICK, "PP", "i", GET(integer, omf_place_compare(IN(0).place, IN(1).place))) \
    X(place_degree, QUICK, "P", "i", GET(integer, omf_place_degree(IN(0).place))) \
    X(place_ramification_index, QUICK, "P", "i", GET(integer, omf_place_ramification_index(IN(0).place))) \
    X(place_residue_degree, QUICK, "P", "i", GET(integer, omf_place_residue_degree(IN(0).place))) \
    X(place_valuation, LONG, "PE", "i", \
      omf_place_valuation(&OUT(0).integer, IN(0).place, IN(1).element, CTX)) \
    X(place_value, LONG, "PE", "t", \
      omf_place_value(&OUT(0).text, IN(0).place, IN(1).element, CTX)) \
    X(place_residue_field, LONG, "P", "tt", \
      omf_place_residue_field(&OUT(0).text, &OUT(1).text, IN(0).place, CTX)) \
    X(place_uniformizer, LONG, "P", "E", omf_place_uniformizer(&OUT(0).element, IN(0).place, CTX)) \
    X(place_generators, LONG, "P", "EE", \
      omf_place_generators(&OUT(0).element, &OUT(1).element, IN(0).place, CTX)) \
    X(place_gaps, LONG, "P", "j", \
      omf_place_gaps(&OUT(0).integers, &OUT(0).count, IN(0).place, CTX)) \
    X(place_semigroup, LONG, "P", "j", \
      omf_place_semigroup(&OUT(0).integers, &OUT(0).count, IN(0).place, CTX)) \
    X(place_expand, LONG, "PEi", "si", expand_series(f)) \
    \
    X(decompose, LONG, "t", "X", omf_decompose(&OUT(0).decomposition, FIELD, IN(0).name, CTX)) \
    X(decomposition_length, QUICK, "X", "i", \
      GET(integer, omf_decomposition_length(IN(0).decomposition))) \
    X(decomposition_place, QUICK, "Xi", "P", \
      GET(place, omf_decomposition_place(IN(0).decomposition, IN(1).integer))) \
    X(decomposition_index_valuation, QUICK, "X", "i", \
      GET(integer, omf_decomposition_index_valuation(IN(0).decomposition))) \
    X(decomposition_invariant, QUICK, "Xit", "i", \
      GET(integer, omf_decomposition_invariant(IN(0).decomposition, IN(1).integer, IN(2).name))) \
    X(decomposition_coincidence, QUICK, "Xii", "i", \
      GET(integer, \
          omf_decomposition_coincidence(IN(0).decomposition, IN(1).integer, IN(2).integer))) \
    X(decomposition_level, LONG, "Xiit", "t", \
      omf_decomposition_level(&OUT(0).text, IN(0).decomposition, IN(1).integer, IN(2).integer, \
                              IN(3).name, CTX)) \
    X(decomposition_factor, LONG, "Xii", "t", \
      omf_decomposition_factor(&OUT(0).text, IN(0).decomposition, IN(1).integer, IN(2).integer, \
                               CTX)) \
    X(decomposition_generator, LONG, "X", "t", \
      omf_decomposition_generator(&OUT(0).text, IN(0).decomposition, CTX)) \
    X(decomposition_tree, LONG, "X", "t", \
      omf_decomposition_tree(&OUT(0).text, IN(0).decomposition, CTX)) \
    X(decomposition_svg, LONG, "X", "t", \
      omf_decomposition_svg(&OUT(0).text, IN(0).decomposition, CTX)) \
    \
    X(maximal_order, LONG, "i", "B", \
      omf_maximal_order(&OUT(0).basis, FIELD, (omf_form)IN(0).integer, CTX)) \
    X(maximal_order_with_factors, LONG, "s", "B", \
      omf_maximal_order_with_factors(&OUT(0).basis, FIELD, IN(0).names, IN(0).count, CTX)) \
    X(order_maximal_at, LONG, "s", "B", \
      omf_order_maximal_at(&OUT(0).basis, FIELD, IN(0).names, IN(0).count, CTX)) \
    X(local_order, LONG, "Xii", "B", \
      omf_local_order(&OUT(0).basis, IN(0).decomposition, (omf_method)IN(1).integer, \
                      (omf_form)IN(2).integer, CTX)) \
    X(local_ideal, LONG, "Xji", "B", \
      omf_local_ideal(&OUT(0).basis, IN(0).decomposition, IN(1).integers, IN(1).count, \
                      (omf_form)IN(2).integer, CTX)) \
    X(completion_basis, LONG, "Pi", "B", \
      omf_completion_basis(&OUT(0).basis, IN(0).place, (omf_completion_method)IN(1).integer, CTX)) \
    X(basis_length, QUICK, "B", "i", GET(integer, omf_basis_length(IN(0).basis))) \
    X(basis_element, LONG, "Bi", "E", \
      omf_basis_element(&OUT(0).element, IN(0).basis, IN(1).integer, CTX)) \
    X(basis_value, QUICK, "Bi", "iii", \
      GET(integer, omf_basis_value(&OUT(1).integer, &OUT(2).integer, IN(0).basis, IN(1).integer))) \
    X(basis_multiples, QUICK, "Bi", "i", GET(integer, omf_basis_multiples(IN(0).basis, IN(1).integer))) \
    X(basis_property, QUICK, "Bt", "n", GET(name, omf_basis_property(IN(0).basis, IN(1).name))) \
    X(verify, LONG, "Xe", "it", verify_family(f)) \
    \
    X(curve_genus, LONG, "", "ii", omf_curve_genus(&OUT(0).integer, &OUT(1).integer, FIELD, CTX)) \
    X(curve_count_places, LONG, "i", "i", \
      omf_curve_count_places(&OUT(0).integer, FIELD, IN(0).integer, CTX)) \
    X(curve_places, LONG, "i", "p", \
      omf_curve_places(&OUT(0).places, &OUT(0).count, FIELD, IN(0).integer, CTX)) \
    X(curve_differentials, LONG, "", "Bn", \
      omf_curve_differentials(&OUT(0).basis, &OUT(1).name, FIELD, CTX)) \
    X(curve_l_polynomial, LONG, "", "t", l_polynomial_text(&OUT(0).text, FIELD, CTX)) \
    \
    X(divisor_parse, LONG, "t", "D", omf_divisor_parse(&OUT(0).divisor, FIELD, IN(0).name, CTX)) \
    X(divisor_from_places, QUICK, "pj", "D", \
      omf_divisor_from_places(&OUT(0).divisor, FIELD, IN(0).places, IN(1).integers, IN(0).count, \
                              CTX)) \
    X(divisor_principal, LONG, "E", "D", \
      omf_divisor_principal(&OUT(0).divisor, IN(0).element, CTX)) \
    X(divisor_canonical, LONG, "", "D", omf_divisor_canonical(&OUT(0).divisor, FIELD, CTX)) \
    X(divisor_combine, QUICK, "iDiD", "D", \
      omf_divisor_combine(&OUT(0).divisor, IN(0).integer, IN(1).divisor, IN(2).integer, \
                          IN(3).divisor, CTX)) \
    X(divisor_degree, QUICK, "D", "i", GET(integer, omf_divisor_degree(IN(0).divisor))) \
    X(divisor_support, LONG, "D", "qk", list_support(f)) \
    X(divisor_text, LONG, "D", "t", omf_divisor_text(&OUT(0).text, IN(0).divisor, CTX)) \
    X(divisor_dimension, LONG, "D", "i", \
      omf_divisor_dimension(&OUT(0).integer, IN(0).divisor, CTX)) \
    X(divisor_equivalence, LONG, "DD", "E", \
      omf_divisor_equivalence(&OUT(0).element, IN(0).divisor, IN(1).divisor, CTX)) \
    X(riemann_roch, LONG, "D", "B", omf_riemann_roch(&OUT(0).basis, IN(0).divisor, CTX)) \
    X(riemann_roch_compact, LONG, "D", "B", \
      omf_riemann_roch_compact(&OUT(0).basis, IN(0).divisor, CTX)) \
    \
    X(code_new, LONG, "Dpi", "C", \
      omf_code_new(&OUT(0).code, IN(0).divisor, IN(1).places, IN(1).count, \
                   (unsigned)IN(2).integer, CTX)) \
    X(code_length, QUICK, "C", "i", GET(integer, omf_code_length(IN(0).code))) \
    X(code_dimension, QUICK, "C", "i", GET(integer, omf_code_dimension(IN(0).code))) \
    X(code_designed_distance, QUICK, "C", "i", \
      GET(integer, omf_code_designed_distance(IN(0).code))) \
    X(code_point, QUICK, "Ci", "P", GET(place, omf_code_point(IN(0).code, IN(1).integer))) \
    X(code_format_row, LONG, "Cit", "n", \
      omf_code_format_row(&OUT(0).name, &(size_t){0}, IN(0).code, IN(1).integer, IN(2).name, CTX))

#define DEFINE(name, duration, arguments, results, call) \
    static omf_status run_##name(frame *f) { return call; }
#define LIST(name, duration, arguments, results, call) \
    {#name, duration, arguments, results, run_##name},

EACH_BINDING(DEFINE)
const binding BINDINGS[] = {EACH_BINDING(LIST)};
/* clang-format on */
const size_t BINDING_COUNT = sizeof BINDINGS / sizeof BINDINGS[0];
