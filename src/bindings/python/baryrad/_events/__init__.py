"""The generator, its events, and their files."""
