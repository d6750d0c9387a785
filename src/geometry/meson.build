geometry_sources = files(
  'bodies/contact.c',
  'bodies/file.c',
  'bodies/join.c',
  'bodies/layout.c',
  'bodies/shapes.c',
  'cache.c',
  'cad/brep.c',
  'cad/cad.c',
  'check.c',
  'fit/anchors.c',
  'fit/snap.c',
  'geometry.c',
  'given-mesh.c',
  'helper.c',
  'info.c',
  'meshing/cavity.c',
  'meshing/fill.c',
  'meshing/improve.c',
  'meshing/remesh.c',
  'meshing/sheet.c',
  'meshing/sizes.c',
  'preview.c',
  'report.c',
  'surface/edges.c',
  'surface/features.c',
  'surface/interfaces.c',
  'surface/search.c',
  'surface/surface.c',
  'surface/tree.c',
  'surface/triangle.c',
)
geometry_deps = [mesh_dep, model_dep]
subdir('formats')

geometry_dep = declare_dependency(
  link_with: static_library('lenz-geometry', geometry_sources, dependencies: geometry_deps),
  dependencies: geometry_deps,
)
