foreach folder : ['text', 'card', 'csv', 'bins', 'form_factors', 'models', 'hepmc']
  subdir(folder)
endforeach
