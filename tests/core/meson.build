fixtures_dep = declare_dependency(
  link_with: static_library('lenz-test-fixtures', 'fixtures.c',
    dependencies: [fem_dep, support_dep],
  ),
  dependencies: [fem_dep, support_dep],
)

foreach name : ['mesh', 'elements', 'solver']
  test(name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [fixtures_dep, geometry_dep]),
    depends: [ams_module, helper_programs],
    env: test_env,
    protocol: 'tap',
    suite: 'core',
    timeout: 240,
  )
endforeach
