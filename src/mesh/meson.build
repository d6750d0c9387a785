mesh_sources = files(
  'archive.c',
  'bisect.c',
  'cell-order.c',
  'check.c',
  'grid.c',
  'locate.c',
  'measure.c',
  'mesh.c',
  'overlay.c',
  'pair-table.c',
  'shape.c',
  'topology.c',
  'uniform.c',
)
mesh_deps = [base_dep]
subdir('cohomology')

mesh_dep = declare_dependency(
  link_with: static_library('lenz-mesh', mesh_sources, dependencies: mesh_deps),
  dependencies: mesh_deps,
)
