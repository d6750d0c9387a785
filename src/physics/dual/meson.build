physics_sources += files('drive.c', 'formula-current.c', 'pair.c', 'system.c')
