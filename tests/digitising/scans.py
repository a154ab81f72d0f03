"""Made-up scans: plot values askew, round them to pixels, and save them as a digitiser would."""

import io
import json
import tarfile

import numpy as np


def pixels_of(points, x, y, log=(True, True), degrees=1.5, size=(1400, 1000)):
    """Where values lie on a tilted scan whose axes run from x[0] to x[1] and y[0] to y[1]."""
    shares = []
    for values, ends, logarithmic in zip(np.transpose(points), (x, y), log, strict=True):
        scale = np.log if logarithmic else np.asarray
        shares.append((scale(values) - scale(ends[0])) / (scale(ends[1]) - scale(ends[0])))
    across, up = shares[0] * size[0], shares[1] * size[1]
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    right, down = 180.3 + across * cos - up * sin, size[1] + 150.4 - across * sin - up * cos
    return np.round(np.column_stack([right, down])).tolist()


def project(sets, x, y, log=(True, True), told=None, **scan):
    """A project of named sets of points. `told` is what the reader says of the axes' scales."""
    corners = [(x[0], y[0]), (x[1], y[0]), (x[0], y[0]), (x[0], y[1])]
    marks = [
        {"px": px, "py": py, "dx": str(dx), "dy": str(dy), "dz": None}
        for (px, py), (dx, dy) in zip(pixels_of(corners, x, y, log, **scan), corners, strict=True)
    ]
    log_x, log_y = told or log
    axes = {"name": "XY", "type": "XYAxes", "isLogX": log_x, "isLogY": log_y}
    return {
        "version": [4, 2],
        "axesColl": [axes | {"noRotation": False, "calibrationPoints": marks}],
        "datasetColl": [
            {
                "name": name,
                "axesName": "XY",
                "data": [{"x": px, "y": py} for px, py in pixels_of(points, x, y, log, **scan)],
            }
            for name, points in sets.items()
        ],
    }


def saved(path, document, members=("scan/wpd.json",)):
    """Write a project as .json or as .tar, by the path's ending."""
    content = json.dumps(document).encode()
    if path.suffix != ".tar":
        path.write_bytes(content)
        return path
    with tarfile.open(path, "w") as archive:
        for name, data in [("scan/info.json", b"{}"), *((name, content) for name in members)]:
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return path
