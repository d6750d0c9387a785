estimate_sources = files(
  'equilibrated/element.c',
  'equilibrated/equilibrated.c',
  'equilibrated/jumps.c',
  'equilibrated/reconstruction.c',
  'estimate.c',
  'estimator.c',
  'implicit/bubble-residuals.c',
  'implicit/bubbles.c',
  'implicit/implicit.c',
  'local-functions.c',
  'marking.c',
  'quality.c',
  'residual/any-order.c',
  'residual/lowest-order.c',
  'residual/residual.c',
  'resonance.c',
  'samples.c',
  'settings.c',
  'source-check.c',
  'subdivision.c',
  'true-error.c',
)
estimate_deps = [physics_dep]
subdir('dual')

estimate_dep = declare_dependency(
  link_with: static_library('lenz-estimate', estimate_sources, dependencies: estimate_deps),
  dependencies: estimate_deps,
)
