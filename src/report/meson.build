sources += files(
  'levels.c',
  'svg.c',
  'tree.c',
  'verdict.c',
)
