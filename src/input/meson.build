foreach folder : ['text', 'card', 'csv', 'bins', 'couplings', 'form_factors', 'models', 'hepmc']
  subdir(folder)
endforeach
