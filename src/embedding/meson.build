sources += files(
  'centres.c',
  'denominator.c',
  'embedding.c',
  'function.c',
  'hermite.c',
  'maps.c',
  'probe.c',
  'separation.c',
  'shortening.c',
  'zeros.c',
)
