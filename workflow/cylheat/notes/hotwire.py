"""The notes of `cylheat hotwire`."""

from cylheat.notes.templates import Catalogue

WORDS: Catalogue = {}
