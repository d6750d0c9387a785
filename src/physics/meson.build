physics_sources = files(
  'balance.c',
  'circuit.c',
  'clearance.c',
  'coil/direction.c',
  'coil/path.c',
  'coil/projection.c',
  'coil/source.c',
  'excitation.c',
  'force.c',
  'formulas.c',
  'integrate.c',
  'outputs.c',
  'probes.c',
  'problem.c',
  'region.c',
  'response.c',
  'sample.c',
  'shell.c',
  'solution.c',
  'system.c',
  'walls.c',
  'whitney.c',
)
physics_deps = [fem_dep, geometry_dep]
subdir('dual')

physics_dep = declare_dependency(
  link_with: static_library('lenz-physics', physics_sources, dependencies: physics_deps),
  dependencies: physics_deps,
)
