bounds_programs = {}
foreach name, more_sources : {
  'cohomology': [],
  'enclosure': [],
  'slab': [],
  'formulas': [],
  'random': ['random-problem.c'],
}
  program = executable('test-' + name, 'test-' + name + '.c', more_sources,
    link_with: physics_run,
    dependencies: [estimate_dep, support_dep],
  )
  test('bounds-' + name, program,
    depends: helper_programs,
    env: test_env,
    suite: 'bounds',
    timeout: 240,
  )
  bounds_programs += {name: program}
endforeach

foreach name : ['formulas', 'random']
  test('bounds-' + name + '-thorough', bounds_programs[name],
    args: ['-m', 'thorough'],
    depends: helper_programs,
    env: test_env,
    suite: 'validation',
    timeout: 3600,
  )
endforeach

test('bounds-team7', find_program('python3'),
  args: ['-B', files('test_team7.py'), lenz_cli],
  depends: helper_programs,
  env: test_env,
  suite: 'validation',
  timeout: 1800,
)

benchmark('dual-estimator',
  executable('benchmark-dual', 'benchmark-dual.c',
    link_with: physics_run,
    dependencies: [estimate_dep, support_dep],
  ),
  depends: helper_programs,
  env: test_env,
  timeout: 600,
)
