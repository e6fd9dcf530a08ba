#include "bindings.h"

#include "residues.h"

/* These set a result aside. */

static fmpz_poly_mat_struct *new_rows(frame *f)
{
    return f->out[0].rows = rows_new(1, 1);
}

static fmpz_poly_struct *new_constant(frame *f)
{
    return fmpz_poly_mat_entry(new_rows(f), 0, 0);
}

static polynomials *new_quotient(frame *f, int64_t variables)
{
    return f->out[0].polynomials = polynomials_new(variables, 2);
}

/* The plane model's variables. */
static polynomials *new_local_quotient(frame *f)
{
    bool is_curve = omf_field_base_variable(*f->field) >= 0;
    return new_quotient(f, 1 + is_curve + (omf_field_property(*f->field, "gen") != NULL));
}

static fmpz_poly_struct *constant_at(const slot *s, slong j)
{
    return j < s->rows->c ? fmpz_poly_mat_entry(s->rows, 0, j) : NULL;
}

/* The constants are none, p, or p and the modulus. */
static omf_status make_field(frame *f)
{
    const polynomials *equations = f->in[0].polynomials;
    const fmpz *p = f->in[1].rows->c > 0 ? constant_at(f->in + 1, 0)->coeffs : NULL;
    bool named = f->in[2].count == fmpz_mpoly_ctx_nvars(equations->parent);
    return omf_field_from_fmpz_mpoly(f->field, equations->items, equations->count,
                                     equations->parent, p, constant_at(f->in + 1, 1),
                                     named ? f->in[2].names : NULL, f->ctx);
}

static omf_status get_constants(frame *f)
{
    fmpz_t p = {0};
    f->out[0].rows = rows_new(1, 2);
    omf_field_constants(p, constant_at(f->out, 1), *f->field);
    fmpz_poly_set_fmpz(constant_at(f->out, 0), p);
    fmpz_clear(p);
    return OMF_OK;
}

static omf_status get_equation(frame *f)
{
    polynomials *r = new_quotient(f, omf_field_variable_count(*f->field));
    return omf_field_equation(r->items, r->items + 1, *f->field, f->in[0].integer, r->parent,
                              f->ctx);
}

static omf_status make_element(frame *f)
{
    const polynomials *a = f->in[0].polynomials;
    if (a->count != 2)
        return OMF_FAILED;
    return omf_element_from_fmpz_mpoly(&f->out[0].element, *f->field, a->items, a->items + 1,
                                       a->parent, f->ctx);
}

static omf_status get_element(frame *f)
{
    polynomials *r = new_quotient(f, omf_field_variable_count(*f->field));
    return omf_element_get_fmpz_mpoly(r->items, r->items + 1, f->in[0].element, r->parent, f->ctx);
}

static omf_status get_phi(frame *f)
{
    polynomials *r = new_local_quotient(f);
    return omf_decomposition_phi(r->items, r->items + 1, f->in[0].decomposition, f->in[1].integer,
                                 f->in[2].integer, r->parent, f->ctx);
}

static omf_status get_local_factor(frame *f)
{
    polynomials *r = new_local_quotient(f);
    return omf_decomposition_local_factor(r->items, r->items + 1, f->in[0].decomposition,
                                          f->in[1].integer, f->in[2].integer, r->parent, f->ctx);
}

/* As many rows as the buffer holds. */
static omf_status fill_rows(frame *f)
{
    int64_t row_bytes = omf_code_length(f->in[0].code) * (int64_t)sizeof(int64_t);
    return omf_code_rows(f->in[2].buffer->buf, f->in[0].code, f->in[1].integer,
                         row_bytes > 0 ? f->in[2].count / row_bytes : 0, f->ctx);
}

/* The library reads or writes a whole buffer, so one of another size gets an impossible count. */
static int64_t count_if_held(const slot *s, int64_t count, int64_t length, int64_t item_bytes)
{
    bool fits = length > 0 ? s->count / item_bytes / length == count : length == 0;
    return fits ? count : -1;
}

static omf_status make_words(frame *f)
{
    int64_t length = f->in[2].integer;
    return omf_words_new(&f->out[0].words, *f->field, f->in[0].buffer->buf,
                         count_if_held(f->in, f->in[1].integer, length, sizeof(int64_t)), length,
                         f->ctx);
}

static omf_status get_words_shape(frame *f)
{
    f->out[0].integer = omf_words_count(f->in[0].words);
    f->out[1].integer = omf_words_length(f->in[0].words);
    return OMF_OK;
}

static omf_status fill_numbers(frame *f)
{
    const omf_words *words = f->in[0].words;
    if (count_if_held(f->in + 1, omf_words_count(words), omf_words_length(words), sizeof(int64_t)) <
        0)
        return OMF_FAILED;
    return omf_words_numbers(f->in[1].buffer->buf, words, f->ctx);
}

static omf_status fill_verdicts(frame *f)
{
    if (count_if_held(f->in + 2, omf_words_count(f->in[1].words), 1, sizeof(bool)) < 0)
        return OMF_FAILED;
    return omf_code_messages(NULL, f->in[2].buffer->buf, f->in[0].code, f->in[1].words, f->ctx);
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

static fmpz *new_integers(slot *s, int64_t count)
{
    s->count = count;
    return s->long_integers = _fmpz_vec_init(count + 1);
}

static omf_status get_slopes(frame *f)
{
    omf_status status =
        omf_curve_newton_slopes(&f->out[0].integers, &f->out[0].count, *f->field, f->ctx);
    f->out[0].count *= 2;
    return status;
}

/* Appends p, the kind of reduction, and the length and coefficients of L to a polynomial, whose
 * length counts them all. */
static bool add_euler_factor(void *data, int64_t p, omf_reduction reduction, omf_field *curve)
{
    fmpz_poly_struct *list = data;
    omf_context *ctx = omf_context_new();
    fmpz_poly_t L;
    fmpz_poly_init(L);
    if (curve != NULL)
        omf_curve_l_polynomial(L, curve, ctx);
    fmpz_poly_fit_length(list, list->length + 3 + L->length);
    fmpz *end = list->coeffs + list->length;
    fmpz_set_si(end, p);
    fmpz_set_si(end + 1, reduction);
    fmpz_set_si(end + 2, L->length);
    _fmpz_vec_set(end + 3, L->coeffs, L->length);
    list->length += 3 + L->length;
    fmpz_poly_clear(L);
    omf_context_free(ctx);
    return false;
}

/* The integers are the ends of the range and the method. */
static omf_status list_euler_factors(frame *f)
{
    if (f->in[2].count != 3)
        return OMF_FAILED;
    const int64_t *given = f->in[2].integers;
    fmpz_poly_t list;
    fmpz_poly_init(list);
    omf_status status = omf_zeta_at_primes(
        &f->out[1].integer, f->in[0].name, (size_t)f->in[0].count, f->in[1].names, given[0],
        given[1], (omf_zeta_method)given[2], add_euler_factor, list, f->ctx);
    _fmpz_vec_swap(new_integers(f->out, list->length), list->coeffs, list->length);
    fmpz_poly_clear(list);
    return status;
}

static omf_status get_invariants(frame *f)
{
    int64_t rank = omf_class_group_rank(f->in[0].group);
    _fmpz_vec_set(new_integers(f->out, rank), omf_class_group_invariants(f->in[0].group), rank);
    return OMF_OK;
}

/* The coordinates are found only if the third argument asks for them. */
static omf_status test_membership(frame *f)
{
    bool contains = false;
    fmpz *coordinates = new_integers(f->out + 1, omf_class_group_rank(f->in[0].group));
    omf_status status = omf_class_group_contains(&contains, f->in[2].integer ? coordinates : NULL,
                                                 f->in[0].group, f->in[1].divisor_class, f->ctx);
    f->out[0].integer = contains;
    return status;
}

static omf_status find_witness(frame *f)
{
    if (f->in[0].count != f->in[1].count)
        return OMF_FAILED;
    return omf_witness_from_places(&f->out[0].witness, *f->field, f->in[0].places,
                                   f->in[1].long_integers, f->in[0].count, f->ctx);
}

static omf_status test_map(frame *f)
{
    bool separable = false;
    omf_status status = omf_map_is_separable(&separable, f->in[0].map, f->ctx);
    f->out[0].integer = separable;
    return status;
}

static omf_status test_curve(frame *f)
{
    bool hyperelliptic = false;
    omf_status status = omf_curve_is_hyperelliptic(&hyperelliptic, *f->field, f->ctx);
    f->out[0].integer = hyperelliptic;
    return status;
}

/* An equal curve may have another core, so the map to a new one is handed over as its images. */
static omf_status keep_images(frame *f, omf_status status)
{
    omf_map *map = f->out[1].map;
    if (status == OMF_OK)
        status = omf_map_images(&f->out[1].basis, map, f->ctx);
    omf_map_free(map);
    return status;
}

static omf_status extend_curve(frame *f)
{
    omf_map *map;
    omf_status status =
        omf_curve_extend(&f->out[0].field, &map, *f->field, f->in[0].integer, f->ctx);
    omf_map_free(map);
    return status;
}

static omf_status find_coordinates(frame *f)
{
    bool contains = false;
    omf_status status = omf_basis_coordinates(&contains, f->out[1].rows = rows_new(1, 1),
                                              f->in[0].basis, f->in[1].element, f->ctx);
    f->out[0].integer = contains;
    return status;
}

static omf_status multiply_residues(frame *f)
{
    f->out[0].rows = rows_new(1, f->in[1].rows->c - 1);
    residue_product(f->out[0].rows, f->in[0].rows, f->in[1].rows, f->in[2].rows, f->in[3].rows);
    return OMF_OK;
}

static omf_status get_cartier(frame *f)
{
    return omf_curve_cartier(new_rows(f), &f->out[1].integer, &f->out[2].integer, *f->field,
                             f->ctx);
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
    X(field_from_fmpz_mpoly, LONG, "mrs", "", make_field(f)) \
    X(field_constants, QUICK, "", "r", get_constants(f)) \
    X(field_variable_count, QUICK, "", "i", GET(integer, omf_field_variable_count(FIELD))) \
    X(field_variable_name, QUICK, "i", "n", GET(name, omf_field_variable_name(FIELD, IN(0).integer))) \
    X(field_chart_variable, QUICK, "", "i", GET(integer, omf_field_chart_variable(FIELD))) \
    X(field_equation_count, QUICK, "", "i", GET(integer, omf_field_equation_count(FIELD))) \
    X(field_equation, LONG, "i", "m", get_equation(f)) \
    X(field_equation_text, LONG, "i", "t", \
      omf_field_equation_text(&OUT(0).text, FIELD, IN(0).integer, CTX)) \
    X(field_degree, QUICK, "", "i", GET(integer, omf_field_degree(FIELD))) \
    X(field_property, QUICK, "t", "n", GET(name, omf_field_property(FIELD, IN(0).name))) \
    \
    X(element_parse, LONG, "t", "E", omf_element_parse(&OUT(0).element, FIELD, IN(0).name, CTX)) \
    X(element_from_fmpz_mpoly, LONG, "m", "E", make_element(f)) \
    X(element_get_fmpz_mpoly, LONG, "E", "m", get_element(f)) \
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
    X(place_from_point, LONG, "r", "P", \
      omf_place_from_point(&OUT(0).place, FIELD, constant_at(&IN(0), 0), IN(0).rows->c, CTX)) \
    X(place_centre, LONG, "P", "r", omf_place_centre(new_rows(f), IN(0).place, CTX)) \
    X(place_text, LONG, "P", "t", omf_place_text(&OUT(0).text, IN(0).place, CTX)) \
    X(place_compare, QUICK, "PP", "i", GET(integer, omf_place_compare(IN(0).place, IN(1).place))) \
    X(place_degree, QUICK, "P", "i", GET(integer, omf_place_degree(IN(0).place))) \
    X(place_ramification_index, QUICK, "P", "i", GET(integer, omf_place_ramification_index(IN(0).place))) \
    X(place_residue_degree, QUICK, "P", "i", GET(integer, omf_place_residue_degree(IN(0).place))) \
    X(place_valuation, LONG, "PE", "i", \
      omf_place_valuation(&OUT(0).integer, IN(0).place, IN(1).element, CTX)) \
    X(place_evaluate, LONG, "PE", "r", omf_place_evaluate(new_rows(f), IN(0).place, IN(1).element, CTX)) \
    X(place_residue_modulus, LONG, "P", "r", omf_place_residue_modulus(new_rows(f), IN(0).place, CTX)) \
    X(place_residue_field, LONG, "P", "tt", \
      omf_place_residue_field(&OUT(0).text, &OUT(1).text, IN(0).place, CTX)) \
    X(place_uniformizer, LONG, "P", "E", omf_place_uniformizer(&OUT(0).element, IN(0).place, CTX)) \
    X(place_generators, LONG, "P", "EE", \
      omf_place_generators(&OUT(0).element, &OUT(1).element, IN(0).place, CTX)) \
    X(place_gaps, LONG, "P", "j", \
      omf_place_gaps(&OUT(0).integers, &OUT(0).count, IN(0).place, CTX)) \
    X(place_geometric_gaps, LONG, "P", "j", \
      omf_place_geometric_gaps(&OUT(0).integers, &OUT(0).count, IN(0).place, CTX)) \
    X(place_semigroup, LONG, "P", "j", \
      omf_place_semigroup(&OUT(0).integers, &OUT(0).count, IN(0).place, CTX)) \
    X(place_series, LONG, "PEi", "ri", \
      omf_place_series(new_rows(f), &OUT(1).integer, IN(0).place, IN(1).element, IN(2).integer, CTX)) \
    \
    X(decompose, LONG, "t", "X", omf_decompose(&OUT(0).decomposition, FIELD, IN(0).name, CTX)) \
    X(decompose_at, LONG, "E", "X", omf_decompose_at(&OUT(0).decomposition, IN(0).element, CTX)) \
    X(decomposition_length, QUICK, "X", "i", \
      GET(integer, omf_decomposition_length(IN(0).decomposition))) \
    X(decomposition_place, QUICK, "Xi", "P", \
      GET(place, omf_decomposition_place(IN(0).decomposition, IN(1).integer))) \
    X(decomposition_index_valuation, QUICK, "X", "i", \
      GET(integer, omf_decomposition_index_valuation(IN(0).decomposition))) \
    X(decomposition_okutsu, QUICK, "Xii", "i", \
      GET(integer, omf_decomposition_okutsu(IN(0).decomposition, IN(1).integer, \
                                            (omf_okutsu_invariant)IN(2).integer))) \
    X(decomposition_coincidence, QUICK, "Xii", "i", \
      GET(integer, \
          omf_decomposition_coincidence(IN(0).decomposition, IN(1).integer, IN(2).integer))) \
    X(decomposition_level, LONG, "Xiit", "t", \
      omf_decomposition_level(&OUT(0).text, IN(0).decomposition, IN(1).integer, IN(2).integer, \
                              IN(3).name, CTX)) \
    X(decomposition_factor, LONG, "Xii", "t", \
      omf_decomposition_factor(&OUT(0).text, IN(0).decomposition, IN(1).integer, IN(2).integer, \
                               CTX)) \
    X(decomposition_level_number, LONG, "Xiii", "i", \
      omf_decomposition_level_number(&OUT(0).integer, IN(0).decomposition, IN(1).integer, \
                                     IN(2).integer, (omf_level_number)IN(3).integer, CTX)) \
    X(decomposition_phi, LONG, "Xii", "m", get_phi(f)) \
    X(decomposition_local_factor, LONG, "Xii", "m", get_local_factor(f)) \
    X(decomposition_local_generator, LONG, "X", "E", \
      omf_decomposition_local_generator(&OUT(0).element, IN(0).decomposition, CTX)) \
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
    X(basis_discriminant, LONG, "B", "E", omf_basis_discriminant(&OUT(0).element, IN(0).basis, CTX)) \
    X(basis_index, LONG, "B", "E", omf_basis_index(&OUT(0).element, IN(0).basis, CTX)) \
    X(verify, LONG, "Xe", "it", verify_family(f)) \
    \
    X(curve_genus, LONG, "", "ii", omf_curve_genus(&OUT(0).integer, &OUT(1).integer, FIELD, CTX)) \
    X(curve_count_places, LONG, "i", "z", \
      omf_curve_number_of_places(OUT(0).long_integer, FIELD, IN(0).integer, CTX)) \
    X(curve_places, LONG, "i", "p", \
      omf_curve_places(&OUT(0).places, &OUT(0).count, FIELD, IN(0).integer, CTX)) \
    X(curve_differentials, LONG, "", "Bn", \
      omf_curve_differentials(&OUT(0).basis, &OUT(1).name, FIELD, CTX)) \
    X(curve_model, LONG, "", "BN", \
      omf_curve_model(&OUT(1).field, &OUT(0).basis, &OUT(1).basis, FIELD, CTX)) \
    X(curve_l_polynomial, LONG, "i", "r", \
      omf_curve_l_polynomial_by(new_constant(f), FIELD, (omf_zeta_method)IN(0).integer, CTX)) \
    X(curve_count_points, LONG, "i", "z", \
      omf_curve_number_of_points(OUT(0).long_integer, FIELD, IN(0).integer, CTX)) \
    X(curve_newton_slopes, LONG, "", "j", get_slopes(f)) \
    X(zeta_at_primes, LONG, "bsj", "yi", list_euler_factors(f)) \
    \
    X(differential_of, LONG, "E", "O", omf_differential_of(&OUT(0).differential, IN(0).element, CTX)) \
    X(differential_from_coefficient, QUICK, "E", "O", \
      omf_differential_from_coefficient(&OUT(0).differential, IN(0).element, CTX)) \
    X(differential_coefficient, LONG, "O", "E", \
      omf_element_pow(&OUT(0).element, omf_differential_coefficient(IN(0).differential), 1, CTX)) \
    X(differential_text, LONG, "O", "t", omf_differential_text(&OUT(0).text, IN(0).differential, CTX)) \
    X(differential_divisor, LONG, "O", "D", \
      omf_differential_divisor(&OUT(0).divisor, IN(0).differential, CTX)) \
    X(differential_valuation, LONG, "OP", "i", \
      omf_differential_valuation(&OUT(0).integer, IN(0).differential, IN(1).place, CTX)) \
    X(differential_residue, LONG, "OP", "r", \
      omf_differential_residue(new_rows(f), IN(0).differential, IN(1).place, CTX)) \
    X(differential_cartier, LONG, "O", "O", \
      omf_differential_cartier(&OUT(0).differential, IN(0).differential, CTX)) \
    X(differential_space, LONG, "D", "B", omf_differential_space(&OUT(0).basis, IN(0).divisor, CTX)) \
    X(curve_cartier, LONG, "", "rii", get_cartier(f)) \
    X(curve_weierstrass, LONG, "", "jD", \
      omf_curve_weierstrass(&OUT(0).integers, &OUT(0).count, &OUT(1).divisor, FIELD, CTX)) \
    \
    X(curve_gonality, LONG, "", "iE", omf_curve_gonality(&OUT(0).integer, &OUT(1).element, FIELD, CTX)) \
    X(curve_function_of_degree_at_most, LONG, "iii", "E", \
      omf_curve_function_of_degree_at_most(&OUT(0).element, FIELD, IN(0).integer, IN(1).integer, \
                                           IN(2).integer, CTX)) \
    X(curve_linear_systems, LONG, "iiii", "d", \
      omf_curve_linear_systems(&OUT(0).divisors, &OUT(0).count, FIELD, IN(0).integer, IN(1).integer, \
                               IN(2).integer, IN(3).integer, CTX)) \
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
    X(residue_product, QUICK, "rrrr", "r", multiply_residues(f)) \
    X(element_norm, LONG, "E", "E", omf_element_norm(&OUT(0).element, IN(0).element, CTX)) \
    X(element_trace, LONG, "E", "E", omf_element_trace(&OUT(0).element, IN(0).element, CTX)) \
    X(element_minimal_polynomial, LONG, "E", "B", \
      omf_element_minimal_polynomial(&OUT(0).basis, IN(0).element, CTX)) \
    X(element_with_valuations, LONG, "pj", "E", \
      omf_element_with_valuations(&OUT(0).element, FIELD, IN(0).places, IN(1).integers, IN(0).count, CTX)) \
    X(divisor_zeros, LONG, "E", "D", omf_divisor_zeros(&OUT(0).divisor, IN(0).element, CTX)) \
    X(divisor_poles, LONG, "E", "D", omf_divisor_poles(&OUT(0).divisor, IN(0).element, CTX)) \
    X(divisor_different, LONG, "", "D", omf_divisor_different(&OUT(0).divisor, FIELD, CTX)) \
    X(divisor_gcd, LONG, "DD", "D", omf_divisor_gcd(&OUT(0).divisor, IN(0).divisor, IN(1).divisor, CTX)) \
    X(divisor_lcm, LONG, "DD", "D", omf_divisor_lcm(&OUT(0).divisor, IN(0).divisor, IN(1).divisor, CTX)) \
    X(divisor_speciality, LONG, "D", "i", omf_divisor_speciality(&OUT(0).integer, IN(0).divisor, CTX)) \
    X(basis_coordinates, LONG, "BE", "ir", find_coordinates(f)) \
    X(curve_random_place, LONG, "ii", "P", \
      omf_curve_random_place(&OUT(0).place, FIELD, IN(0).integer, (uint64_t)IN(1).integer, CTX)) \
    \
    X(class_from_divisor, LONG, "D", "L", omf_class_from_divisor(&OUT(0).divisor_class, IN(0).divisor, CTX)) \
    X(class_parse, LONG, "t", "L", omf_class_parse(&OUT(0).divisor_class, FIELD, IN(0).name, CTX)) \
    X(class_random, LONG, "i", "L", \
      omf_class_random(&OUT(0).divisor_class, FIELD, (uint64_t)IN(0).integer, CTX)) \
    X(class_add, QUICK, "LL", "L", \
      omf_class_add(&OUT(0).divisor_class, IN(0).divisor_class, IN(1).divisor_class, CTX)) \
    X(class_sub, QUICK, "LL", "L", \
      omf_class_sub(&OUT(0).divisor_class, IN(0).divisor_class, IN(1).divisor_class, CTX)) \
    X(class_multiple, LONG, "zL", "L", \
      omf_class_multiple(&OUT(0).divisor_class, IN(0).long_integer, IN(1).divisor_class, CTX)) \
    X(class_degree, QUICK, "L", "z", (omf_class_degree(OUT(0).long_integer, IN(0).divisor_class), OMF_OK)) \
    X(class_is_zero, QUICK, "L", "i", GET(integer, omf_class_is_zero(IN(0).divisor_class))) \
    X(class_equal, QUICK, "LL", "i", GET(integer, omf_class_equal(IN(0).divisor_class, IN(1).divisor_class))) \
    X(class_hash, QUICK, "L", "i", GET(integer, (int64_t)(omf_class_hash(IN(0).divisor_class) >> 1))) \
    X(class_reduce, LONG, "Lp", "D", \
      omf_class_reduce(&OUT(0).divisor, IN(0).divisor_class, IN(1).count > 0 ? IN(1).places[0] : NULL, CTX)) \
    X(class_text, LONG, "L", "t", omf_class_text(&OUT(0).text, IN(0).divisor_class, NULL, CTX)) \
    X(class_order, LONG, "L", "z", omf_class_order(OUT(0).long_integer, IN(0).divisor_class, CTX)) \
    X(curve_class_number, LONG, "", "z", omf_curve_class_number(OUT(0).long_integer, FIELD, CTX)) \
    X(curve_class_group, LONG, "", "G", omf_curve_class_group(&OUT(0).group, FIELD, CTX)) \
    X(curve_class_subgroup, LONG, "l", "G", \
      omf_curve_class_subgroup(&OUT(0).group, FIELD, IN(0).classes, IN(0).count, CTX)) \
    X(class_group_invariants, QUICK, "G", "y", get_invariants(f)) \
    X(class_group_generator, QUICK, "Gi", "L", \
      omf_class_group_generator(&OUT(0).divisor_class, IN(0).group, IN(1).integer, CTX)) \
    X(class_group_contains, LONG, "GLi", "iy", test_membership(f)) \
    X(witness_from_places, LONG, "py", "W", find_witness(f)) \
    X(witness_parse, LONG, "tt", "W", omf_witness_parse(&OUT(0).witness, FIELD, IN(0).name, IN(1).name, CTX)) \
    X(witness_length, QUICK, "W", "i", GET(integer, omf_witness_length(IN(0).witness))) \
    X(witness_factor, LONG, "Wi", "Ez", \
      omf_witness_factor(&OUT(0).element, OUT(1).long_integer, IN(0).witness, IN(1).integer, CTX)) \
    \
    X(map_parse, LONG, "St", "M", omf_map_parse(&OUT(0).map, FIELD, IN(0).field, IN(1).name, CTX)) \
    X(map_from_elements, LONG, "Se", "M", \
      omf_map_from_elements(&OUT(0).map, FIELD, IN(0).field, IN(1).elements, IN(1).count, CTX)) \
    X(map_text, LONG, "M", "t", omf_map_text(&OUT(0).text, IN(0).map, CTX)) \
    X(map_images, QUICK, "M", "B", omf_map_images(&OUT(0).basis, IN(0).map, CTX)) \
    X(map_degree, QUICK, "M", "i", GET(integer, omf_map_degree(IN(0).map))) \
    X(map_is_separable, LONG, "M", "i", test_map(f)) \
    X(map_ramification, LONG, "M", "D", omf_map_ramification(&OUT(0).divisor, IN(0).map, CTX)) \
    X(map_compose, LONG, "MM", "M", omf_map_compose(&OUT(0).map, IN(0).map, IN(1).map, CTX)) \
    X(map_inverse, LONG, "M", "M", omf_map_inverse(&OUT(0).map, IN(0).map, CTX)) \
    X(map_place, LONG, "MP", "P", omf_map_place(&OUT(0).place, IN(0).map, IN(1).place, CTX)) \
    X(map_permutation, LONG, "Mi", "j", \
      omf_map_permutation(&OUT(0).integers, &OUT(0).count, IN(0).map, IN(1).integer, CTX)) \
    X(map_pullback_element, LONG, "ME", "E", \
      omf_map_pullback_element(&OUT(0).element, IN(0).map, IN(1).element, CTX)) \
    X(map_pushforward_element, LONG, "ME", "E", \
      omf_map_pushforward_element(&OUT(0).element, IN(0).map, IN(1).element, CTX)) \
    X(map_pullback_divisor, LONG, "MD", "D", \
      omf_map_pullback_divisor(&OUT(0).divisor, IN(0).map, IN(1).divisor, CTX)) \
    X(map_pushforward_divisor, LONG, "MD", "D", \
      omf_map_pushforward_divisor(&OUT(0).divisor, IN(0).map, IN(1).divisor, CTX)) \
    X(map_pullback_class, LONG, "ML", "L", \
      omf_map_pullback_class(&OUT(0).divisor_class, IN(0).map, IN(1).divisor_class, CTX)) \
    X(map_pushforward_class, LONG, "ML", "L", \
      omf_map_pushforward_class(&OUT(0).divisor_class, IN(0).map, IN(1).divisor_class, CTX)) \
    X(curve_automorphisms, LONG, "", "za", \
      omf_curve_automorphisms(OUT(0).long_integer, &OUT(1).maps, &OUT(1).count, FIELD, CTX)) \
    X(curve_isomorphism, LONG, "S", "M", omf_curve_isomorphism(&OUT(0).map, FIELD, IN(0).field, CTX)) \
    X(curve_is_hyperelliptic, LONG, "", "i", test_curve(f)) \
    X(curve_quotient, LONG, "a", "FB", \
      keep_images(f, omf_curve_quotient(&OUT(0).field, &OUT(1).map, FIELD, IN(0).maps, IN(0).count, CTX))) \
    X(divisor_map, LONG, "D", "FB", \
      keep_images(f, omf_divisor_map(&OUT(0).field, &OUT(1).map, IN(0).divisor, CTX))) \
    X(curve_special_model, LONG, "i", "FB", \
      keep_images(f, omf_curve_special_model(&OUT(0).field, &OUT(1).map, FIELD, \
                                             (omf_model_kind)IN(0).integer, CTX))) \
    X(curve_extend, LONG, "i", "F", extend_curve(f)) \
    \
    X(code_new, LONG, "Dpi", "C", \
      omf_code_new(&OUT(0).code, IN(0).divisor, IN(1).places, IN(1).count, \
                   (unsigned)IN(2).integer, CTX)) \
    X(code_length, QUICK, "C", "i", GET(integer, omf_code_length(IN(0).code))) \
    X(code_dimension, QUICK, "C", "i", GET(integer, omf_code_dimension(IN(0).code))) \
    X(code_designed_distance, QUICK, "C", "i", \
      GET(integer, omf_code_designed_distance(IN(0).code))) \
    X(code_point, QUICK, "Ci", "P", GET(place, omf_code_point(IN(0).code, IN(1).integer))) \
    X(code_order_bound, LONG, "C", "i", omf_code_order_bound(&OUT(0).integer, IN(0).code, CTX)) \
    X(code_minimum_distance, LONG, "C", "i", \
      omf_code_minimum_distance(&OUT(0).integer, IN(0).code, CTX)) \
    X(code_encode, LONG, "CV", "V", omf_code_encode(&OUT(0).words, IN(0).code, IN(1).words, CTX)) \
    X(code_messages, LONG, "CV", "V", \
      omf_code_messages(&OUT(0).words, NULL, IN(0).code, IN(1).words, CTX)) \
    X(code_verdicts, LONG, "CVw", "", fill_verdicts(f)) \
    X(code_syndromes, LONG, "CV", "V", \
      omf_code_syndromes(&OUT(0).words, IN(0).code, IN(1).words, CTX)) \
    X(words_new, LONG, "wii", "V", make_words(f)) \
    X(words_parse, LONG, "si", "V", \
      omf_words_parse(&OUT(0).words, *f->field, IN(0).names, IN(0).count, IN(1).integer, CTX)) \
    X(words_shape, QUICK, "V", "ii", get_words_shape(f)) \
    X(words_numbers, LONG, "Vw", "", fill_numbers(f)) \
    X(words_entry, QUICK, "Vii", "r", \
      omf_words_entry(new_constant(f), IN(0).words, IN(1).integer, IN(2).integer, CTX)) \
    X(words_erasures, QUICK, "Vi", "i", \
      GET(integer, omf_words_erasures(IN(0).words, IN(1).integer))) \
    X(words_differences, QUICK, "ViVi", "j", \
      omf_words_differences(&OUT(0).integers, &OUT(0).count, IN(0).words, IN(1).integer, \
                            IN(2).words, IN(3).integer, CTX)) \
    X(decoder_new, LONG, "C", "Z", omf_decoder_new(&OUT(0).decoder, IN(0).code, CTX)) \
    X(decoder_radius, QUICK, "Zi", "i", \
      GET(integer, omf_decoder_radius(IN(0).decoder, IN(1).integer))) \
    X(decoder_list_radius, QUICK, "Zi", "i", \
      GET(integer, omf_decoder_list_radius(IN(0).decoder, IN(1).integer, CTX))) \
    X(decode, LONG, "ZV", "VV", \
      omf_decode(&OUT(0).words, &OUT(1).words, IN(0).decoder, IN(1).words, CTX)) \
    X(decode_list, LONG, "ZVi", "VV", \
      omf_decode_list(&OUT(0).words, &OUT(1).words, IN(0).decoder, IN(1).words, 0, IN(2).integer, \
                      CTX)) \
    X(code_rows, LONG, "Ciw", "", fill_rows(f)) \
    X(code_entry, QUICK, "Cii", "r", \
      omf_code_entry(new_constant(f), IN(0).code, IN(1).integer, IN(2).integer, CTX)) \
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
