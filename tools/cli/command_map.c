/* The commands about maps: map, pullback, pushforward, automorphisms, isomorphism, quotient,
 * extend, and the models that come with a map. */
#include "commands.h"

#include <string.h>

/* The curve of --to, over the field of the first; or that curve itself. */
static bool parse_target(omf_field **target, job *j)
{
    static const char *const SHARED[] = {"q", "modulus", "gen"};
    const char *options[2 * COUNT_OF(SHARED) + 1] = {NULL}, **next = options;
    const char *text = j->text[OPT_TO];
    *target = j->field;
    for (size_t i = 0; i < COUNT_OF(SHARED); i++) {
        const char *value = omf_field_property(j->field, SHARED[i]);
        if (value != NULL) {
            *next++ = SHARED[i];
            *next++ = value;
        }
    }
    if (text == NULL || next == options)
        return true;
    omf_status status = omf_field_parse(target, text, strlen(text), options, j->ctx);
    return status == OMF_OK ? succeeds(j, status)
                            : fail(j->outcome, status, "--to: %s", omf_context_message(j->ctx));
}

/* Runs a command on the map of --map, which goes to the target. */
static bool with_map(job *j, void (*command)(job *, omf_map *, omf_field *))
{
    omf_field *target;
    omf_map *map = NULL;
    if (parse_target(&target, j) &&
        succeeds(j, omf_map_parse(&map, j->field, target, j->text[OPT_MAP], j->ctx)))
        command(j, map, target);
    omf_map_free(map);
    if (target != j->field)
        omf_field_free(target);
    return is_sound(j);
}

static void put_map_text(job *j, const char *key, const omf_map *map)
{
    char *text = NULL;
    put_result(j, key, omf_map_text(&text, map, j->ctx), &text);
}

/* A map from the job's curve, which a script has as a list of functions. */
static void put_map(job *j, const char *key, const omf_map *map)
{
    omf_basis *images = NULL;
    if (j->writer->format != AS_RESULT_SCRIPT)
        put_map_text(j, key, map);
    else if (succeeds(j, omf_map_images(&images, map, j->ctx)))
        put_elements(j, key, MEANS_ELEMENT, images);
    omf_basis_free(images);
}

/* The modulus and coordinates of the curve that a result lies on. */
static void put_modulus_of(job *j, omf_field *curve)
{
    omf_field *own = j->field;
    j->field = curve;
    put_modulus(j, WITH_ELEMENTS);
    j->field = own;
}

static void put_inverse(job *j, omf_map *map)
{
    omf_map *inverse = NULL;
    if (omf_map_degree(map) == 1 && succeeds(j, omf_map_inverse(&inverse, map, j->ctx)))
        put_map_text(j, "inverse", inverse);
    omf_map_free(inverse);
}

static void put_image_of_place(job *j, omf_map *map)
{
    omf_place *place, *image;
    if (succeeds(j, omf_place_parse(&place, j->field, j->text[OPT_AT], j->ctx)) &&
        succeeds(j, omf_map_place(&image, map, place, j->ctx)))
        put_place(j, "image", image);
}

static void describe_map(job *j, omf_map *map, omf_field *target)
{
    omf_divisor *different = NULL;
    bool separable = false;
    char *text = NULL;
    put_modulus_of(j, has(j->request, OPT_AT) ? target : j->field);
    if (has(j->request, OPT_AT)) {
        put_image_of_place(j, map);
    } else if (succeeds(j, omf_map_is_separable(&separable, map, j->ctx))) {
        put_integer(j->writer, "degree", omf_map_degree(map));
        put_boolean(j->writer, "is_separable", separable);
        put_inverse(j, map);
    }
    if (separable && is_sound(j) && succeeds(j, omf_map_ramification(&different, map, j->ctx)))
        put_result(j, "ramification", omf_divisor_text(&text, different, j->ctx), &text);
    omf_divisor_free(different);
}

bool run_map(job *j)
{
    return with_map(j, describe_map);
}

static void transfer_element(job *j, omf_map *map, omf_field *from, bool pulling)
{
    omf_element *g = NULL, *image = NULL;
    if (succeeds(j, omf_element_parse(&g, from, j->text[OPT_ELEMENT], j->ctx)) &&
        succeeds(j, (pulling ? omf_map_pullback_element : omf_map_pushforward_element)(&image, map,
                                                                                       g, j->ctx)))
        put_element(j, "element", image);
    omf_element_free(g);
    omf_element_free(image);
}

static void transfer_divisor(job *j, omf_map *map, omf_field *from, bool pulling)
{
    omf_divisor *D = NULL, *image = NULL;
    if (succeeds(j, omf_divisor_parse(&D, from, j->text[OPT_DIVISOR], j->ctx)) &&
        succeeds(j, (pulling ? omf_map_pullback_divisor : omf_map_pushforward_divisor)(&image, map,
                                                                                       D, j->ctx)))
        put_divisor(j, image);
    omf_divisor_free(D);
    omf_divisor_free(image);
}

/* Whichever of --element and -D is given. */
static void transfer_operand(job *j, omf_map *map, omf_field *from, bool pulling)
{
    if (has(j->request, OPT_ELEMENT))
        transfer_element(j, map, from, pulling);
    if (has(j->request, OPT_DIVISOR) && is_sound(j))
        transfer_divisor(j, map, from, pulling);
}

static void transfer(job *j, omf_map *map, omf_field *target)
{
    bool pulling = j->request->command == CMD_PULLBACK;
    put_modulus_of(j, pulling ? j->field : target);
    transfer_operand(j, map, pulling ? target : j->field, pulling);
}

bool run_transfer(job *j)
{
    const command_entry *command = &COMMANDS[j->request->command];
    if (!has(j->request, OPT_DIVISOR) && !has(j->request, OPT_ELEMENT))
        return refuse(j->outcome, "%s needs -D DIVISOR or --element G, as in\n  %s", command->name,
                      command->example);
    return with_map(j, transfer);
}

static void put_permutations(job *j, omf_map **generators, int64_t count)
{
    open_list(j->writer, "permutations", LINE_EACH);
    for (int64_t i = 0; i < count && is_sound(j); i++) {
        int64_t *images, length;
        if (succeeds(j, omf_map_permutation(&images, &length, generators[i],
                                            j->request->number[OPT_DEGREE], j->ctx)))
            put_permutation(j->writer, images, length);
        omf_integers_free(images);
    }
    close_group(j->writer);
}

bool run_automorphisms(job *j)
{
    omf_map **generators;
    int64_t count;
    fmpz_t order;
    fmpz_init(order);
    if (succeeds(j, omf_curve_automorphisms(order, &generators, &count, j->field, j->ctx))) {
        put_modulus(j, WITH_ELEMENTS);
        put_long_integer(j, "order", order);
        open_list(j->writer, "generators", LINE_EACH);
        for (int64_t i = 0; i < count && is_sound(j); i++)
            put_map(j, NULL, generators[i]);
        close_group(j->writer);
        if (has(j->request, OPT_DEGREE))
            put_permutations(j, generators, count);
    }
    omf_maps_free(generators, count);
    fmpz_clear(order);
    return is_sound(j);
}

bool run_isomorphism(job *j)
{
    omf_field *target;
    omf_map *map = NULL;
    if (parse_target(&target, j) &&
        succeeds(j, omf_curve_isomorphism(&map, j->field, target, j->ctx))) {
        put_modulus(j, map != NULL ? WITH_ELEMENTS : ONLY_NUMBERS);
        put_boolean(j->writer, "is_isomorphic", map != NULL);
        if (map != NULL)
            put_map(j, "map", map);
    }
    omf_map_free(map);
    if (target != j->field)
        omf_field_free(target);
    return is_sound(j);
}

/* Writes and releases the new curve and the map to it that a library call has just set. */
static bool put_image(job *j, omf_status status, omf_field **image, omf_map **map)
{
    int64_t genus, constant_field_degree;
    if (succeeds(j, status) &&
        succeeds(j, omf_curve_genus(&genus, &constant_field_degree, *image, j->ctx))) {
        put_modulus(j, WITH_ELEMENTS);
        put_integer(j->writer, "genus", genus);
        put_string(j->writer, "equation", omf_field_property(*image, "equation"));
        put_map(j, "map", *map);
        put_integer(j->writer, "degree", omf_map_degree(*map));
        if (is_sound(j))
            put_inverse(j, *map);
    }
    omf_map_free(*map);
    omf_field_free(*image);
    return is_sound(j);
}

bool run_quotient(job *j)
{
    omf_map *generators[MAX_GENERATORS] = {NULL}, *map;
    omf_field *quotient;
    int count = j->request->generator_count;
    for (int i = 0; i < count && is_sound(j); i++)
        succeeds(j, omf_map_parse(generators + i, j->field, j->field, j->generators[i], j->ctx));
    if (is_sound(j))
        put_image(j, omf_curve_quotient(&quotient, &map, j->field, generators, count, j->ctx),
                  &quotient, &map);
    for (int i = 0; i < count; i++)
        omf_map_free(generators[i]);
    return is_sound(j);
}

bool run_image(job *j)
{
    omf_divisor *D;
    omf_field *image;
    omf_map *map;
    if (succeeds(j, omf_divisor_parse(&D, j->field, j->text[OPT_DIVISOR], j->ctx)))
        put_image(j, omf_divisor_map(&image, &map, D, j->ctx), &image, &map);
    omf_divisor_free(D);
    return is_sound(j);
}

/* The words of --kind are in the order of omf_model_kind. */
bool run_special_model(job *j)
{
    omf_model_kind kind = (omf_model_kind)j->request->number[OPT_KIND];
    omf_field *model;
    omf_map *map;
    return put_image(j, omf_curve_special_model(&model, &map, j->field, kind, j->ctx), &model,
                     &map);
}

bool run_hyperelliptic(job *j)
{
    bool hyperelliptic;
    int64_t genus, constant_field_degree;
    omf_field *model;
    omf_map *map;
    if (!succeeds(j, omf_curve_is_hyperelliptic(&hyperelliptic, j->field, j->ctx)) ||
        !succeeds(j, omf_curve_genus(&genus, &constant_field_degree, j->field, j->ctx)))
        return false;
    if (hyperelliptic && constant_field_degree == 1)
        put_image(j,
                  omf_curve_special_model(&model, &map, j->field, OMF_MODEL_HYPERELLIPTIC, j->ctx),
                  &model, &map);
    else
        put_modulus(j, ONLY_NUMBERS);
    put_boolean(j->writer, "is_hyperelliptic", hyperelliptic);
    return is_sound(j);
}

bool run_extend(job *j)
{
    omf_field *extended;
    omf_map *map;
    if (succeeds(j, omf_curve_extend(&extended, &map, j->field, j->request->number[OPT_DEGREE],
                                     j->ctx))) {
        put_modulus_of(j, extended);
        put_value(j->writer, "q", MEANS_NUMBER, omf_field_property(extended, "q"));
        put_string(j->writer, "equation", omf_field_property(extended, "equation"));
        transfer_operand(j, map, j->field, true);
    }
    omf_map_free(map);
    omf_field_free(extended);
    return is_sound(j);
}
