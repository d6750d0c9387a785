study_sources = files()
study_deps = [estimate_dep]

study_dep = declare_dependency(
  link_with: static_library('lenz-study', study_sources, dependencies: study_deps),
  dependencies: study_deps,
)
