/* encode, syndrome and decode: one word, or a file of them. */
#include "commands.h"

#include <string.h>

/* A code and the words that are given for it. */
typedef struct {
    job *j;
    omf_code *code;
    omf_words *given, *codewords, *messages, *syndromes;
    bytes verdicts; /* a bool for each word */
    omf_decoder *decoder;
    bool many;
    int64_t radius; /* of a list */
} coding;

static bool finish(coding *c)
{
    omf_words_free(c->given);
    omf_words_free(c->codewords);
    omf_words_free(c->messages);
    omf_words_free(c->syndromes);
    bytes_clear(&c->verdicts);
    omf_decoder_free(c->decoder);
    omf_code_free(c->code);
    return is_sound(c->j);
}

/* Blank lines and comments are no words. */
static bool parse_lines(coding *c, const char *text, int64_t length)
{
    bytes copy = {0}, lines = {0};
    bytes_add_text(&copy, text);
    for (char *line = copy.data, *end; line != NULL; line = end != NULL ? end + 1 : NULL) {
        end = strchr(line, '\n');
        if (end != NULL)
            *end = '\0';
        if (strchr("#", line[strspn(line, " \t")]) == NULL)
            bytes_add(&lines, (const char *)&line, sizeof line);
    }
    succeeds(c->j, omf_words_parse(&c->given, c->j->field, (const char *const *)lines.data,
                                   (int64_t)(lines.length / sizeof(char *)), length, c->j->ctx));
    bytes_clear(&copy);
    bytes_clear(&lines);
    return is_sound(c->j);
}

static bool start(coding *c, job *j, option_id one, option_id many)
{
    const command_entry *command = COMMANDS + j->request->command;
    *c = (coding){.j = j, .many = has(j->request, many)};
    if (!c->many && !has(j->request, one))
        return refuse(j->outcome, "%s needs %s LIST or %s LINES, as in\n  %s", command->name,
                      OPTIONS[one].name, OPTIONS[many].name, command->example);
    c->code = make_code(j, false);
    if (c->code == NULL)
        return false;
    int64_t length = one == OPT_MESSAGE ? omf_code_dimension(c->code) : omf_code_length(c->code);
    return c->many ? parse_lines(c, j->text[many], length)
                   : succeeds(
                         j, omf_words_parse(&c->given, j->field, j->text + one, 1, length, j->ctx));
}

void put_word(job *j, const char *key, omf_words *words, int64_t i)
{
    const char *text = NULL;
    if (succeeds(j, omf_words_format(&text, words, i, entry_separator(j->writer), j->ctx)))
        put_entries(j->writer, key, text);
}

/* The keys for one word stand in the result itself, and those for many in a list of records. */
static void put_results(coding *c, void (*put)(coding *, int64_t))
{
    writer *w = c->j->writer;
    put_modulus(c->j, WITH_CONSTANTS);
    if (!c->many) {
        put(c, 0);
        return;
    }
    open_list(w, "results", LINE_EACH);
    for (int64_t i = 0; i < omf_words_count(c->given) && is_sound(c->j); i++) {
        open_record(w, NULL, LINE_EACH);
        put(c, i);
        close_group(w);
    }
    close_group(w);
}

bool run_encode(job *j)
{
    coding c;
    if (!start(&c, j, OPT_MESSAGE, OPT_MESSAGES) ||
        !succeeds(j, omf_code_encode(&c.codewords, c.code, c.given, j->ctx)))
        return finish(&c);
    put_modulus(j, WITH_CONSTANTS);
    show(j->writer, SHOW_BARE);
    if (c.many)
        open_list(j->writer, "codewords", LINE_EACH);
    for (int64_t i = 0; i < omf_words_count(c.codewords) && is_sound(j); i++)
        put_word(j, c.many ? NULL : "codeword", c.codewords, i);
    if (c.many)
        close_group(j->writer);
    return finish(&c);
}

static void put_syndrome(coding *c, int64_t i)
{
    bool is_codeword = ((const bool *)c->verdicts.data)[i];
    put_word(c->j, "syndrome", c->syndromes, i);
    put_boolean(c->j->writer, "is_codeword", is_codeword);
    if (is_codeword)
        put_word(c->j, "message", c->messages, i);
    else
        put_null(c->j->writer, "message", "none");
}

bool run_syndrome(job *j)
{
    coding c;
    if (!start(&c, j, OPT_WORD, OPT_WORDS) ||
        !succeeds(j, omf_code_syndromes(&c.syndromes, c.code, c.given, j->ctx)))
        return finish(&c);
    for (int64_t i = 0; i <= omf_words_count(c.given); i++)
        bytes_add(&c.verdicts, (const char *)&(bool){false}, sizeof(bool));
    if (succeeds(j,
                 omf_code_messages(&c.messages, (bool *)c.verdicts.data, c.code, c.given, j->ctx)))
        put_results(&c, put_syndrome);
    return finish(&c);
}

static void put_errors(coding *c, const char *key, int64_t i, int64_t codeword)
{
    int64_t *positions = NULL, count = 0;
    if (succeeds(c->j, omf_words_differences(&positions, &count, c->given, i, c->codewords,
                                             codeword, c->j->ctx)))
        put_integers(c->j, key, positions, count);
    omf_integers_free(positions);
}

static void put_nearest(coding *c, int64_t i)
{
    writer *w = c->j->writer;
    put_integer(w, "radius", omf_decoder_radius(c->decoder, omf_words_erasures(c->given, i)));
    if (omf_words_erasures(c->codewords, i) == 0) {
        put_word(c->j, "codeword", c->codewords, i);
        put_word(c->j, "message", c->messages, i);
        put_errors(c, "error_positions", i, i);
        return;
    }
    put_null(w, "codeword", "none");
    if (is_data(w)) {
        put_null(w, "message", "none");
        put_null(w, "error_positions", "none");
    }
}

static void put_words(job *j, const char *key, omf_words *words)
{
    open_list(j->writer, key, omf_words_count(words) > 0 ? LINE_EACH : ONE_LINE);
    for (int64_t k = 0; k < omf_words_count(words); k++)
        put_word(j, NULL, words, k);
    close_group(j->writer);
}

static void put_list(coding *c, int64_t i)
{
    job *j = c->j;
    omf_words_free(c->codewords);
    omf_words_free(c->messages);
    if (!succeeds(j, omf_decode_list(&c->codewords, &c->messages, c->decoder, c->given, i,
                                     c->radius, j->ctx)))
        return;
    int64_t count = omf_words_count(c->codewords);
    put_integer(j->writer, "radius", c->radius);
    put_words(j, "codewords", c->codewords);
    if (count == 0 && !is_data(j->writer))
        return;
    put_words(j, "messages", c->messages);
    open_list(j->writer, "error_positions", LINE_EACH);
    for (int64_t k = 0; k < count; k++)
        put_errors(c, NULL, i, k);
    close_group(j->writer);
}

bool run_decode(job *j)
{
    coding c;
    int64_t radius = 0;
    bool lists = has(j->request, OPT_LIST);
    if (lists && (!read_integer(&radius, j->text[OPT_RADIUS]) || radius < 0))
        return refuse(j->outcome, "--radius takes a whole number from 0 on, not '%.60s'",
                      j->text[OPT_RADIUS]);
    if (start(&c, j, OPT_WORD, OPT_WORDS) &&
        succeeds(j, omf_decoder_new(&c.decoder, c.code, j->ctx)) &&
        (lists || succeeds(j, omf_decode(&c.codewords, &c.messages, c.decoder, c.given, j->ctx)))) {
        c.radius = radius;
        put_results(&c, lists ? put_list : put_nearest);
    }
    return finish(&c);
}
