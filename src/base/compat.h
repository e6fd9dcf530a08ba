/* FLINT 2.9 and 3.x behind one interface: the only file that looks at the version. */
#ifndef OMF_BASE_COMPAT_H
#define OMF_BASE_COMPAT_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#endif

/* Up to this length, FLINT divides polynomials over a small prime as quickly as we do. */
#define FLINT_QUICK_LENGTH (__FLINT_RELEASE >= 30600 ? 40 : 0)

/* Whether FLINT was built with its transform for word-size primes. */
#if defined(FLINT_HAVE_FFT_SMALL) && FLINT_HAVE_FFT_SMALL
#define FLINT_HAS_TRANSFORM 1
#else
#define FLINT_HAS_TRANSFORM 0
#endif

#endif
