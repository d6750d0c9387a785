sample_steps_dep = declare_dependency(
  link_with: static_library('lenz-sample-steps', 'sample-steps.c',
    dependencies: [render_dep, support_dep],
  ),
  dependencies: [render_dep, support_dep],
)

foreach name : ['scene', 'picture', 'plot', 'report']
  test('render-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: sample_steps_dep),
    depends: helper_programs,
    env: test_env,
    suite: 'render',
    timeout: 300,
  )
endforeach
