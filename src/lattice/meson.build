sources += files(
  'condition.c',
  'popov.c',
  'product.c',
  'product_transform.c',
  'relation.c',
  'row.c',
  'run.c',
)
