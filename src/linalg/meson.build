linalg_sources = files(
  'cholesky.c',
  'embedding.c',
  'krylov.c',
  'matrix.c',
  'parts.c',
  'smoother.c',
  'vector.c',
)

# CHOLMOD has no pkg-config file in Debian 12.
cholmod_dep = declare_dependency(
  dependencies: cc.find_library('cholmod'),
  include_directories: include_directories('/usr/include/suitesparse', is_system: true),
)
linalg_deps = [base_dep, cholmod_dep, cc.find_library('lapacke'), cc.find_library('openblas')]

linalg_dep = declare_dependency(
  link_with: static_library('lenz-linalg', linalg_sources, dependencies: linalg_deps),
  dependencies: linalg_deps,
)
