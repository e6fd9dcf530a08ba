sources += files(
  'annex.c',
  'buffer.c',
  'context.c',
  'crew.c',
  'parallel.c',
)
