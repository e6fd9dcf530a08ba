/* The omfield command. */
#include "batch.h"
#include "help.h"
#include "job.h"
#include "timeout.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void end_by_signal(int number)
{
    remove_temporary_files();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static FLINT_NORETURN void end_by_flint(void)
{
    remove_temporary_files();
    (void)fputs("omfield: FLINT gave up: out of memory, or a fault of omfield\n", stderr);
    _exit(EXIT_FAILURE);
}

/* The handler stays in place and holds other signals back, so that a second one cannot cut it
 * short. A signal that the caller ignores, as nohup does, stays ignored. */
static void catch_signal(int number)
{
    struct sigaction action = {.sa_handler = end_by_signal}, inherited;
    sigfillset(&action.sa_mask);
    if (sigaction(number, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
        sigaction(number, &action, NULL);
}

/* No ending leaves a temporary file behind, and a failed write is an error with a message. */
static void prepare_endings(void)
{
    static const int FATAL[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGABRT,
                                SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
    for (size_t i = 0; i < COUNT_OF(FATAL); i++)
        catch_signal(FATAL[i]);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    flint_set_abort(end_by_flint);
    (void)atexit(remove_temporary_files);
}

static void run_help(const request *r, outcome *o)
{
    sink out;
    sink_open(&out, NULL, o);
    if (has(r, OPT_VERSION))
        bytes_printf(&out.pending, "omfield %s\n", omf_version());
    else if (r->command == COMMAND_COUNT)
        write_general_help(&out.pending);
    else
        write_command_help(&out.pending, r->command);
    sink_close(&out, o);
}

static output_format script_kind(const request *r)
{
    bool has_list = r->command == CMD_BASIS || r->command == CMD_RR ||
                    r->command == CMD_DIFFERENTIALS || r->command == CMD_CODE;
    option_set without_list =
        OPTION(DIMENSION) | OPTION(COMPACT) | OPTION(ELEMENT) | OPTION(PARAMETERS);
    return has_list && (r->given & without_list) == 0 ? AS_LIST_SCRIPT : AS_RESULT_SCRIPT;
}

static void run_command(const request *r, outcome *o)
{
    sink out;
    writer w;
    field_cache fields = {0};
    if (has(r, OPT_TIMEOUT))
        end_on_timeout(r);
    if (sink_open(&out, r->text[OPT_OUTPUT], o)) {
        if (has(r, OPT_FORMAT))
            begin_script(&w, &out, script_kind(r), (language)r->number[OPT_FORMAT]);
        else
            begin_result(&w, &out, has(r, OPT_JSON) ? AS_JSON : AS_TEXT);
        run_job(&(job){.request = r, .writer = &w, .outcome = o, .fields = &fields});
    }
    if (has(r, OPT_TIMEOUT))
        set_alarm(NULL);
    sink_close(&out, o);
    field_cache_clear(&fields);
}

int main(int argc, char **argv)
{
    request r;
    outcome o = {0};
    prepare_endings();
    if (!read_request(&r, (const char *const *)argv + 1, argc > 0 ? (size_t)argc - 1 : 0, &o))
        return conclude(&o);
    if (has(&r, OPT_HELP) || has(&r, OPT_VERSION))
        run_help(&r, &o);
    else if (r.command == CMD_BATCH)
        run_batch(&r, &o);
    else
        run_command(&r, &o);
    flint_cleanup_master();
    return conclude(&o);
}
