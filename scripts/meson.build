paper_tables = executable('paper_tables', 'paper_tables.c', dependencies: program_internals)
