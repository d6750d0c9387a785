estimate_sources = files(
  'estimate.c',
  'marking.c',
  'quality.c',
)
estimate_deps = [physics_dep]
subdir('dual')

estimate_dep = declare_dependency(
  link_with: static_library('lenz-estimate', estimate_sources, dependencies: estimate_deps),
  dependencies: estimate_deps,
)
