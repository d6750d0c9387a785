driver_dep = declare_dependency(
  link_with: static_library('lenz-window-driver', 'disk.c', 'driver.c', 'parts.c',
    dependencies: [app_dep.partial_dependency(compile_args: true, includes: true), support_dep],
  ),
  dependencies: [app_dep, support_dep],
)

window_needs = [lenz_cli, helper_programs, app_schemas, manual]

foreach name : ['engineer', 'lecturer', 'editing', 'safety', 'mishaps', 'random', 'no-opengl']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: driver_dep)
  test('window-' + name, xvfb_run,
    args: [on_screen, program],
    depends: window_needs,
    env: test_env,
    suite: 'window',
    timeout: 600,
  )
  if name == 'mishaps'
    test('window-mishaps-thorough', xvfb_run, args: [on_screen, program, '-m', 'thorough'],
         depends: window_needs, env: test_env, suite: 'validation', timeout: 1800)
  endif
endforeach

benchmark('window', xvfb_run,
  args: [on_screen,
         executable('benchmark-window', 'benchmark.c', stalls_source, dependencies: driver_dep)],
  depends: window_needs,
  env: test_env,
  timeout: 900,
)
