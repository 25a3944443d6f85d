"""`Table`, put together from its parts, and the calls that find a decay's table by themselves."""
