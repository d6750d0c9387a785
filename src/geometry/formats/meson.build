formats_sources = files(
  'compression.c',
  'draft.c',
  'gmsh.c',
  'import.c',
  'medit.c',
  'mfem.c',
  'netgen.c',
  'obj.c',
  'off.c',
  'ply.c',
  'polygon.c',
  'scanner.c',
  'shells.c',
  'split.c',
  'stl.c',
  'surface.c',
  'tetgen.c',
  'unv.c',
  'volume.c',
  'vtk-array.c',
  'vtu.c',
  'weld.c',
)
formats_deps = [mesh_dep, dependency('zlib'), dependency('liblz4'), dependency('liblzma')]

formats_dep = declare_dependency(
  link_with: static_library('lenz-formats', formats_sources, dependencies: formats_deps),
  dependencies: formats_deps,
)
geometry_deps += formats_dep
