fem_sources = files(
  'basis.c',
  'consistency.c',
  'element.c',
  'evaluate.c',
  'field.c',
  'interpolate.c',
  'lagrange.c',
  'load.c',
  'moments.c',
  'multigrid/coarsest.c',
  'multigrid/flat-cells.c',
  'multigrid/loop-correction.c',
  'multigrid/multigrid.c',
  'multigrid/nodal.c',
  'multigrid/skeleton.c',
  'multigrid/subspace.c',
  'operator.c',
  'pattern.c',
  'polynomial.c',
  'quadrature.c',
  'scratch.c',
  'solver.c',
  'space.c',
  'tabulation.c',
  'transfer.c',
)
fem_deps = [linalg_dep, mesh_dep]

fem_dep = declare_dependency(
  link_with: static_library('lenz-fem', fem_sources, dependencies: fem_deps),
  dependencies: fem_deps,
)
