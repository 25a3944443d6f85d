foreach name : ['observables', 'rule', 'vertex']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: test_support)
  test('analysis-' + name, program, timeout: 300)
endforeach

test(
  'analysis-integrals',
  executable('test_integrals', 'tables.c', 'test_basis.c', 'test_bins.c', 'test_rate.c', dependencies: test_support),
  timeout: 300,
)

subdir('spin')

with_numpy = find_program(meson.project_source_root() / '.venv/bin/python', 'python3', required: false)
if with_numpy.found()
  benchmark(
    'neutron',
    with_numpy,
    args: files('bench_neutron.py'),
    env: {'PYTHONPATH': '@0@/src/bindings/python:@1@/tests'.format(meson.project_build_root(), meson.project_source_root())},
    timeout: 1800,
    verbose: true,
  )
endif
