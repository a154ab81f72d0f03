"""The notes of `cylheat predict`."""

from cylheat.notes.templates import Catalogue

WORDS: Catalogue = {}
