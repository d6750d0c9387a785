fuzz_dep = declare_dependency(
  sources: 'targets.c',
  compile_args: source_root_arg,
  link_with: soundness,
  dependencies: [study_dep, support_dep],
)

test('damage', executable('test-damage', 'test-damage.c', dependencies: fuzz_dep),
     env: test_env, suite: 'fuzz', timeout: 120)

# build-aux/fuzz builds this one, with clang.
executable('lenz-fuzz', 'libfuzzer.c',
  dependencies: fuzz_dep,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
