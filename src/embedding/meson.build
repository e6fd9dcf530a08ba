sources += files(
  'centres.c',
  'embedding.c',
  'function.c',
  'maps.c',
  'separation.c',
  'zeros.c',
)
