fem_sources = files(
  'basis.c',
  'coarsest.c',
  'consistency.c',
  'element.c',
  'evaluate.c',
  'field.c',
  'flat-cells.c',
  'interpolate.c',
  'lagrange.c',
  'load.c',
  'loop-correction.c',
  'moments.c',
  'multigrid.c',
  'nodal.c',
  'operator.c',
  'pattern.c',
  'polynomial.c',
  'quadrature.c',
  'scratch.c',
  'skeleton.c',
  'solver.c',
  'space.c',
  'subspace.c',
  'tabulation.c',
  'transfer.c',
)
fem_deps = [linalg_dep, mesh_dep]

fem_dep = declare_dependency(
  link_with: static_library('lenz-fem', fem_sources, dependencies: fem_deps),
  dependencies: fem_deps,
)
