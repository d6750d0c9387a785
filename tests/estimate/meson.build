case_dep = declare_dependency(
  link_with: static_library('lenz-test-case', 'case.c',
    dependencies: [estimate_dep, geometry_dep, support_dep],
  ),
  dependencies: [estimate_dep, geometry_dep, support_dep],
)

foreach name : ['marking', 'reference', 'residual', 'equilibrated', 'implicit', 'settings']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: case_dep)
  test(name, program, env: test_env, protocol: 'tap', suite: 'estimate', timeout: 240)
  if name == 'reference'
    test('reference-fine', program, args: ['-m', 'slow'], env: test_env, protocol: 'tap',
      suite: 'validation', timeout: 600)
  endif
endforeach

benchmark('estimators', executable('benchmark-estimators', 'benchmark.c', dependencies: case_dep),
  env: test_env, suite: 'estimate', timeout: 900)
