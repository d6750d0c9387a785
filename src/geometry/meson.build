geometry_sources = files()
geometry_deps = [mesh_dep, model_dep]
subdir('formats')

geometry_dep = declare_dependency(
  link_with: static_library('lenz-geometry', geometry_sources, dependencies: geometry_deps),
  dependencies: geometry_deps,
)
