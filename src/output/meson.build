program_sources += files('image.c', 'json.c', 'kind.c', 'output.c', 'progress.c', 'seal.c', 'threads.c')
subdir('events')
subdir('bins')
