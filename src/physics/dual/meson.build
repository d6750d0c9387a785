physics_sources += files('system.c')
