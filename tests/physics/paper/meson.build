foreach name : ['theta', 'paper']
  program = executable('test_' + name, 'test_@0@.c'.format(name), 'photon.c', dependencies: test_support)
  test('paper-' + name, program, timeout: 300)
endforeach

test('paper-tables', paper_tables, args: ['lattices/paper', 'tests/reference'], workdir: meson.project_source_root(), timeout: 300)

benchmark('paper', executable('bench_paper', 'bench_paper.c', 'photon.c', dependencies: test_support), timeout: 300, verbose: true)
