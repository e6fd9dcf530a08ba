#include "timeout.h"

#include "sink.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#define MESSAGE "no answer within the timeout of %.40s seconds; raise it with --timeout"

static char last_words[160]; /* a handler cannot format them */

void set_alarm(const request *r)
{
    int64_t microseconds = r != NULL ? number_or(r, OPT_TIMEOUT, 0) : 0;
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

void fail_by_timeout(outcome *o, const request *r)
{
    fail(o, OMF_LIMIT, MESSAGE, r->text[OPT_TIMEOUT]);
}

static void time_out(int number)
{
    (void)number;
    remove_temporary_files();
    (void)!write(STDERR_FILENO, last_words, strlen(last_words));
    _exit(OMF_LIMIT);
}

void end_on_timeout(const request *r)
{
    struct sigaction action = {.sa_handler = time_out};
    sigset_t alarm;
    (void)snprintf(last_words, sizeof last_words, "%somfield: " MESSAGE "\n",
                   isatty(STDERR_FILENO) ? "\r\033[K" : "", r->text[OPT_TIMEOUT]);
    sigfillset(&action.sa_mask);
    sigaction(SIGALRM, &action, NULL);
    sigemptyset(&alarm);
    sigaddset(&alarm, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarm, NULL);
    set_alarm(r);
}
