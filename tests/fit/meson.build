test('fit-samples', executable('test_sample', 'test_sample.c', dependencies: test_support), timeout: 300)
test('fit-counts', executable('test_counts', 'test_counts.c', dependencies: test_support))
test('fit-bands', executable('test_band', 'test_band.c', dependencies: test_support), timeout: 300)

# These need NumPy and iminuit, which scripts/test puts into .venv, and JAX, which scripts/test-peers does.
interpreter = find_program(meson.project_source_root() / '.venv/bin/python', 'python3', required: false)
foreach name, module : {'binned': 'iminuit', 'fit': 'iminuit', 'jax': 'jax', 'scaling': 'numpy', 'spin': 'iminuit', 'toys': 'iminuit'}
  find = 'import importlib.util, sys; sys.exit(not importlib.util.find_spec("@0@"))'.format(module)
  if interpreter.found() and run_command(interpreter, '-c', find, check: false).returncode() == 0
    benchmark(
      'samples-' + name,
      interpreter,
      args: files('bench_@0@.py'.format(name)),
      env: {'PYTHONPATH': meson.project_build_root() / 'src/bindings/python'},
      timeout: 1800,
      verbose: true,
    )
  endif
endforeach
