install_headers('baryrad_analysis.h')
