estimate_sources += files(
  'certificate.c',
  'circuit.c',
  'dual.c',
  'enclosure.c',
  'goal-drives.c',
  'goal.c',
  'intervals.c',
  'nonconforming.c',
  'point-drive.c',
  'products.c',
  'quantity.c',
)
