"""Form factors, in every form that the package takes."""
