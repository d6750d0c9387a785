peers = executable('peers', 'peers.c', dependencies: fixtures_dep)

foreach part : ['cube', 'scaling', 'iterations', 'imported']
  benchmark(part, find_program('speed.py'),
    args: [lenz_cli, peers, meson.project_source_root() / 'data' / 'examples', part],
    depends: [ams_module, helper_programs],
    suite: 'speed',
    timeout: 1800,
    verbose: true,
  )
endforeach
