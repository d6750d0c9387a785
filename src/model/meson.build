model_sources = files()
model_deps = [base_dep]

model_dep = declare_dependency(
  link_with: static_library('lenz-model', model_sources, dependencies: model_deps),
  dependencies: model_deps,
)
