sources += files(
  'annex.c',
  'buffer.c',
  'context.c',
  'parallel.c',
)
