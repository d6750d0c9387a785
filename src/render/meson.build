render_sources = files()
render_deps = [study_dep]

render_dep = declare_dependency(
  link_with: static_library('lenz-render', render_sources, dependencies: render_deps),
  dependencies: render_deps,
)
