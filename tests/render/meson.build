sample_steps_dep = declare_dependency(
  link_with: static_library('lenz-sample-steps', 'measure.c', 'sample-steps.c',
    dependencies: [render_dep, support_dep],
  ),
  dependencies: [render_dep, support_dep],
)

foreach name : ['scene', 'model-scene', 'picture', 'plot', 'report']
  test('render-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: sample_steps_dep),
    depends: helper_programs,
    env: test_env,
    suite: 'render',
    timeout: 300,
  )
endforeach

stage_dep = declare_dependency(
  link_with: static_library('lenz-view-stage', 'stage.c',
    dependencies: [app_deps, support_dep],
  ),
  dependencies: [app_dep, sample_steps_dep],
)

test('render-view', xvfb_run,
  args: [on_screen, executable('test-view', 'test-view.c', dependencies: stage_dep)],
  env: test_env,
  suite: 'render',
  timeout: 300,
)

test_input = executable('test-input', 'test-input.c', dependencies: stage_dep)
foreach name, settings : {'input': [], 'input-scaled-gles': ['GDK_SCALE=2', 'GDK_DEBUG=gl-gles']}
  test('render-' + name, xvfb_run,
    args: [on_screen, 'env', settings, test_input],
    env: test_env,
    suite: 'render',
    timeout: 300,
  )
endforeach

benchmark('view', xvfb_run,
  args: [on_screen,
         executable('benchmark-view', 'benchmark.c', stalls_source, dependencies: stage_dep)],
  env: test_env,
  timeout: 900,
)
