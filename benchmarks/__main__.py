"""`python -m benchmarks [NAME ...]` prints each ratio beside its limit, as a Markdown table."""

import importlib
import sys

from cylheat.markdown import table

# A child's peak memory starts from its parent's, so those that load libraries here come last.
NAMES = ("build", "growth", "userdata", "contribute", "correlations", "predict", "hotwire")


def main(names: list[str]) -> int:
    if not set(names) <= set(NAMES):
        print(f"usage: python -m benchmarks [{' '.join(NAMES)}]", file=sys.stderr)
        return 2
    rows = []
    for name in [name for name in NAMES if name in names or not names]:
        print(f"Measuring {name} ...", file=sys.stderr)
        rows += importlib.import_module(f"benchmarks.{name}").measure()
    shown = [
        (work, beside, f"{ratio:.3g}", f"{limit:g}", "yes" if ratio <= limit else "no")
        for work, beside, ratio, limit in rows
    ]
    print(table(["work", "beside", "ratio", "at most", "met"], shown))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
