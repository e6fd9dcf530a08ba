sources += files(
  'condition.c',
  'division.c',
  'popov.c',
  'product.c',
  'product_transform.c',
  'relation.c',
  'row.c',
  'run.c',
)
