"""A decay's card, and the file of its table."""
