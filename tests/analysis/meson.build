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
