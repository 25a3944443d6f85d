events_sources += files(
  'card.c',
  'card_decay.c',
  'card_entries.c',
  'card_eval.c',
  'card_facts.c',
  'card_handle.c',
  'card_masses.c',
  'decay_name.c',
  'lifetime.c',
  'particle.c',
  'products.c',
  'spelling.c',
)
