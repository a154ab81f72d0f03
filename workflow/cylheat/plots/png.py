"""Encode a picture as PNG, without the row filters that Pillow always tries.

Flat colours gain nothing from them: the file is as small, and takes a third of the time.
"""

import struct
import zlib

import numpy as np

_METRES_PER_INCH = 0.0254


def _chunk(kind: bytes, body: bytes) -> bytes:
    check = zlib.crc32(body, zlib.crc32(kind))
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", check)


def encoded(rgba: np.ndarray, dpi: float) -> bytes:
    """An opaque picture, of shape (height, width, 4), as an 8-bit RGB file."""
    height, width, _ = rgba.shape
    rows = np.zeros((height, 1 + 3 * width), np.uint8)  # each starts with its filter, 0
    for channel in range(3):
        rows[:, 1 + channel :: 3] = rgba[:, :, channel]
    per_metre = round(dpi / _METRES_PER_INCH)
    return (
        b"\x89PNG\r\n\x1a\n"
        + _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
        + _chunk(b"pHYs", struct.pack(">IIB", per_metre, per_metre, 1))
        + _chunk(b"IDAT", zlib.compress(rows.data, 3))
        + _chunk(b"IEND", b"")
    )
