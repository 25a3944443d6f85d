program_sources += files(
  'card.c',
  'card_decay.c',
  'card_entries.c',
  'csv.c',
  'csv_row.c',
  'number_format.c',
  'number_parse.c',
  'particle.c',
  'problem.c',
  'text.c',
  'word.c',
)
