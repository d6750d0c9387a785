mesh_sources += files('loops.c', 'subcomplex.c', 'sweep.c')
