"""The notes of `cylheat compare` and of the reduction behind it and `cylheat add`."""

from cylheat.notes.templates import Catalogue

WORDS: Catalogue = {}
