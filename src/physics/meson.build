physics_sources = files()
physics_deps = [fem_dep, geometry_dep]
subdir('dual')

physics_dep = declare_dependency(
  link_with: static_library('lenz-physics', physics_sources, dependencies: physics_deps),
  dependencies: physics_deps,
)
