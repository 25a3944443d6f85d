install_headers('baryrad.h')
