"""Command lines that give each note of `predict` that suggests something."""

_TUBE = "predict --diameter 25mm --t-fluid 20degC"
CASES = {
    "how": [("predict", {}), ("predict --re 5000 --diameter 5mm", {})],
    "sweep_form": (f"{_TUBE} --t-surface 80degC --sweep velocity", {}),
    "viscous": (f"{_TUBE} --t-surface 120degC --velocity 1m/s --fluid INCOMP::T66", {}),
    "more_laws": ("predict --re 5000", {}),
    "lag_needs_step": (f"{_TUBE} --velocity 0 --heat-capacity 900J/m/K", {}),
}
