"""Samples, templates, and the costs of fits."""
