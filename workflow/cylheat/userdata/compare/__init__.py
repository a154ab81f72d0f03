"""Set a user's points against the correlations and the archive."""
