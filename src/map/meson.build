sources += files(
  'divisors.c',
  'expansion.c',
  'image.c',
  'map.c',
  'norm.c',
  'point.c',
  'poles.c',
  'quotient.c',
  'ramification.c',
  'relations.c',
  'substitution.c',
)
