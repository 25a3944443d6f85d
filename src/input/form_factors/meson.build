program_sources += files('form_factor_file.c', 'form_factor_list.c')
prediction_sources += files('scalar_tensor_names.c') # Python needs it too
