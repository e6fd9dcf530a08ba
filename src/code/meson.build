sources += files(
  'code.c',
  'evaluation.c',
)
