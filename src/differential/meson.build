sources += files(
  'calculus.c',
  'operator.c',
  'weierstrass.c',
  'wronskian.c',
)
