/* omfield: number fields and curves over finite fields, through one OM (Montes) engine.
 *
 * Conventions of every header:
 *  - A function that can fail takes a context last and returns a status; the context then holds
 *    the message. On failure pointer outputs are set to NULL and other outputs are unspecified.
 *  - An object or string returned through a non-const pointer is the caller's, to be released
 *    with the matching omf_*_free, which accepts NULL. A const pointer is borrowed.
 *  - A field must outlive everything made from it. It caches what it has computed, so a field
 *    and its objects, like a context, serve one thread at a time. Distinct fields are independent.
 *  - Text is UTF-8, in the user's own variables; what the library prints, it reads back.
 */
#ifndef OMFIELD_OMFIELD_H
#define OMFIELD_OMFIELD_H

#include <omfield/basis.h>
#include <omfield/code.h>
#include <omfield/context.h>
#include <omfield/curve.h>
#include <omfield/decoding.h>
#include <omfield/differential.h>
#include <omfield/divisor.h>
#include <omfield/element.h>
#include <omfield/field.h>
#include <omfield/function.h>
#include <omfield/gonality.h>
#include <omfield/jacobian.h>
#include <omfield/map.h>
#include <omfield/place.h>
#include <omfield/text.h>
#include <omfield/values.h>
#include <omfield/zeta.h>

#endif
