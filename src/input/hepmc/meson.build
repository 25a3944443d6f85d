events_sources += files('decays.c', 'packed_seal.c', 'record.c', 'unpack.c')
