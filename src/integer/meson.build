sources += files('congruences.c', 'factor.c', 'prime.c', 'sieve.c', 'split.c')
