#include "worker.h"

#include "batch_line.h"
#include "job.h"
#include "timeout.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

/* The batch's threads, limits and timeout hold for a line that does not set its own. */
static void inherit(request *r, const request *options)
{
    for (int i = 0; i < MAX_LIMITS; i++)
        if (r->limits[i] == 0)
            r->limits[i] = options->limits[i];
    r->number[OPT_THREADS] = number_or(r, OPT_THREADS, number_or(options, OPT_THREADS, 1));
    r->given |= OPTION(THREADS);
    if (!has(r, OPT_TIMEOUT) && has(options, OPT_TIMEOUT)) {
        r->given |= OPTION(TIMEOUT);
        r->number[OPT_TIMEOUT] = options->number[OPT_TIMEOUT];
        r->text[OPT_TIMEOUT] = options->text[OPT_TIMEOUT];
    }
}

static void answer_line(sink *answer, line_view text, field_cache *fields, const request *options)
{
    batch_line line;
    outcome o = {0};
    if (read_batch_line(&line, text.text, text.length, &o)) {
        writer w;
        inherit(&line.request, options);
        bool timed = has(&line.request, OPT_TIMEOUT);
        if (timed)
            set_alarm(&line.request);
        begin_answer(&w, answer, &line);
        run_job(&(job){.request = &line.request,
                       .writer = &w,
                       .outcome = &o,
                       .fields = fields,
                       .standard_input = &line.standard_input});
        if (timed)
            set_alarm(NULL);
    }
    if (o.status != OMF_OK) {
        bytes_truncate(&answer->pending, 0);
        write_failure(answer, &line, &o);
    }
    bytes_clear(&o.message);
    batch_line_clear(&line);
}

static int serve(int socket, const request *options)
{
    line_reader lines = {.fd = socket};
    field_cache fields = {0};
    outcome o = {0};

    for (line_view line; o.status == OMF_OK && await_line(&lines, &line);) {
        sink answer = MEMORY_SINK;

        answer_line(&answer, line, &fields, options);

        answer.fd = socket;
        answer.name = "an answer";
        sink_flush(&answer, &o);
        bytes_clear(&answer.pending);
    }
    field_cache_clear(&fields);
    bytes_clear(&lines.buffer);
    flint_cleanup_master();
    return conclude(&o);
}

/* A line must not read the batch's input, and FLINT prints its last words on standard output. */
static void isolate(void)
{
    sigset_t none;
    int nothing = open("/dev/null", O_RDONLY);
    if (nothing < 0)
        _exit(EXIT_FAILURE);
    dup2(nothing, STDIN_FILENO);
    close(nothing);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    (void)signal(SIGALRM, SIG_DFL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

static bool start(worker *w, const request *options, outcome *o)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return fail(o, OMF_FAILED, "cannot start a worker: %s", strerror(errno));
    pid_t pid = fork();
    if (pid == 0) {
        close(ends[0]);
        isolate();
        exit(serve(ends[1], options));
    }
    if (pid < 0) {
        fail(o, OMF_FAILED, "cannot start a worker: %s", strerror(errno));
        close(ends[0]);
    } else {
        w->pid = pid;
        w->answers = (line_reader){.fd = ends[0]};
    }
    close(ends[1]);
    return pid > 0;
}

/* Returns the wait status. Younger workers hold copies of the socket, so closing is not enough. */
static int reap(worker *w)
{
    int status = 0;
    shutdown(w->answers.fd, SHUT_RDWR);
    close(w->answers.fd);
    while (waitpid(w->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    bytes_clear(&w->answers.buffer);
    w->pid = 0;
    return status;
}

static bool deliver(const worker *w)
{
    sink socket = {.fd = w->answers.fd, .name = "a line"};
    outcome o = {0};
    sink_release(&socket);
    sink_write(&socket, w->line.data, w->line.length);
    bool delivered = sink_flush(&socket, &o);
    bytes_clear(&socket.pending);
    bytes_clear(&o.message);
    return delivered;
}

bool worker_send(worker *w, line_view line, const request *options, outcome *o)
{
    bytes_add(&w->line, line.text, line.length);
    bytes_add_text(&w->line, is_whole(line) ? "" : "\n");
    /* A process that died while idle is replaced, since this line is not to blame. */
    if (w->pid != 0 && !deliver(w))
        reap(w);
    if (w->pid == 0 && start(w, options, o))
        deliver(w);
    return w->pid != 0;
}

static void answer_for_the_dead(worker *w, bytes *answer, const request *options)
{
    int status = reap(w);
    batch_line line;
    outcome o = {0};
    sink out = MEMORY_SINK;
    outcome unread = {0};
    read_batch_line(&line, w->line.data, w->line.length, &unread);
    inherit(&line.request, options);
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM && has(&line.request, OPT_TIMEOUT))
        fail_by_timeout(&o, &line.request);
    else if (WIFSIGNALED(status))
        fail(&o, OMF_FAILED, "the worker died: %s", strsignal(WTERMSIG(status)));
    else
        fail(&o, OMF_FAILED, "the worker died with exit status %d", WEXITSTATUS(status));
    bytes_clear(&unread.message);
    write_failure(&out, &line, &o);
    bytes_add(answer, out.pending.data, out.pending.length);
    bytes_clear(&out.pending);
    bytes_clear(&o.message);
    batch_line_clear(&line);
}

bool worker_receive(worker *w, bytes *answer, const request *options)
{
    line_view line;
    read_more(&w->answers);
    if (w->answers.ended)
        answer_for_the_dead(w, answer, options);
    else if (take_line(&w->answers, &line))
        bytes_add(answer, line.text, line.length);
    else
        return false;
    bytes_truncate(&w->line, 0);
    return true;
}

bool worker_stop(worker *w)
{
    bool busy = w->line.length > 0;
    bytes_clear(&w->line);
    if (w->pid == 0)
        return true;
    if (busy)
        kill(w->pid, SIGKILL);
    int status = reap(w);
    return busy || !WIFEXITED(status) || WEXITSTATUS(status) == 0;
}
