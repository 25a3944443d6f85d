test('couplings', executable('test_couplings', 'test_couplings.c', dependencies: test_support), timeout: 300)

if with_numpy.found()
  benchmark(
    'couplings-speed',
    with_numpy,
    args: files('bench_speed.py'),
    env: {'PYTHONPATH': meson.project_build_root() / 'src/bindings/python'},
    timeout: 1800,
    verbose: true,
  )
endif
