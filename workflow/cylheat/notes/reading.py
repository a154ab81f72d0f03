"""The notes of reading a user's files and flags."""

from cylheat.notes.templates import Catalogue

WORDS: Catalogue = {}
