sources += files(
  'basis.c',
  'code.c',
  'curve.c',
  'decomposition.c',
  'divisor.c',
  'element.c',
  'field.c',
  'making.c',
  'model.c',
  'place.c',
)
