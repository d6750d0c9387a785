# Gmsh and TetGen export the same symbols and crash on bad input, so each has its own program.
serve_dep = declare_dependency(
  link_with: static_library('lenz-serve', 'serve.c', dependencies: geometry_dep),
  dependencies: geometry_dep,
)

lenz_cad = executable('lenz-cad', 'cad.c', 'cad-solids.c', 'cad-triangles.c', 'gmsh-calls.c',
  dependencies: [serve_dep, cc.find_library('gmsh', has_headers: 'gmshc.h')],
  install: true,
  install_dir: pkglibexecdir,
)

lenz_tetgen = executable('lenz-tetgen', 'tetgen.cpp',
  cpp_args: '-DTETLIBRARY',
  dependencies: [serve_dep, meson.get_compiler('cpp').find_library('tet', has_headers: 'tetgen.h')],
  install: true,
  install_dir: pkglibexecdir,
)

# For the `depends` of tests that mesh.
helper_programs = [lenz_cad, lenz_tetgen]
