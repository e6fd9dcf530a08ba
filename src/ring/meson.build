sources += files(
  'bivariate.c',
  'expansion.c',
  'integer_dot.c',
  'integer_resultant.c',
  'integers.c',
  'polynomials.c',
  'ring.c',
  'rpoly.c',
  'rpoly_division.c',
)
