"""What a table computes: densities, spin, bins and rates."""
