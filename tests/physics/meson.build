physics_run = static_library('lenz-test-run', 'run.c', dependencies: [physics_dep, support_dep])

foreach name : ['model', 'slabs', 'coils']
  test('physics-' + name,
    executable('test-' + name, 'test-' + name + '.c',
      link_with: physics_run,
      dependencies: [physics_dep, support_dep],
    ),
    depends: helper_programs,
    env: test_env,
    suite: 'physics',
    timeout: 120,
  )
endforeach

test('physics-accuracy', find_program('python3'),
  args: ['-B', files('test_accuracy.py'), lenz_cli],
  depends: helper_programs,
  env: test_env,
  suite: 'validation',
  timeout: 1800,
)
