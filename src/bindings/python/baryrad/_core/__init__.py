"""What all parts share: the library, errors, names, and the reading of arrays in any form."""
