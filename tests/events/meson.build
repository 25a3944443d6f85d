foreach name : ['events', 'limits', 'photons', 'spins', 'tables', 'tau']
  program = executable('test_events_' + name, 'test_@0@.c'.format(name), dependencies: test_support)
  test('events-' + name, program, timeout: 300)
  if name in ['photons', 'tables']
    benchmark('events-' + name, program, args: '10000000', timeout: 3600, verbose: true)
  endif
endforeach

foreach name : ['bounds', 'speed']
  program = executable('bench_events_' + name, 'bench_@0@.c'.format(name), dependencies: test_support)
  benchmark('events-' + name, program, timeout: 3600, verbose: true)
endforeach

subdir('cuts')
