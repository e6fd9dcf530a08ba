sources += files(
  'centres.c',
  'denominator.c',
  'embedding.c',
  'function.c',
  'hermite.c',
  'linear.c',
  'maps.c',
  'probe.c',
  'separation.c',
  'shortening.c',
  'zeros.c',
)
