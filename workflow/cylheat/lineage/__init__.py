"""Derive columns in steps that record how each was made."""
