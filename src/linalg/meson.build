linalg_sources = files(
  'ams.c',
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

ams_module = shared_module('lenz-ams', 'ams-module.c',
  name_prefix: '',
  dependencies: [
    cc.find_library('HYPRE'),
    dependency('mpi-c', include_type: 'system'),
    dependency('glib-2.0', include_type: 'system'),
  ],
  include_directories: [src_include, include_directories('/usr/include/hypre', is_system: true)],
  install: true,
  install_dir: pkglibexecdir,
)
