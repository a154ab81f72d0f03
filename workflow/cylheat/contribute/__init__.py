"""Take readings of the reports' pages, and say which are wanted."""
