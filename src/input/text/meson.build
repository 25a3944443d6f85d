events_sources += files('measured.c', 'number_format.c', 'number_parse.c', 'text.c', 'typeset.c', 'word.c')
program_sources += files('list.c')
