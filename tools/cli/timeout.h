/* --timeout, by a signal, so that it also ends a call that does not poll. */
#ifndef CLI_TIMEOUT_H
#define CLI_TIMEOUT_H

#include "request.h"

/* SIGALRM comes when the request's time is up, if it has one. NULL stops the clock. */
void set_alarm(const request *r);
void fail_by_timeout(outcome *o, const request *r);
/* Ends the process with exit status 3 when the time is up. */
void end_on_timeout(const request *r);

#endif
