foreach name : ['accuracy', 'reader']
  benchmark(name, executable('bench_' + name, name + '.c', dependencies: test_support), timeout: 1800, verbose: true)
endforeach
benchmark('builder', executable('bench_builder', 'builder.c', dependencies: test_support), args: baryrad, timeout: 1800, verbose: true)
