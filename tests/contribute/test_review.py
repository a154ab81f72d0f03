"""What `cylheat diff` tells of a made-up contribution."""

import shutil

from benchmarks.harness import SNAKEMAKE, copy_project, cost
from cylheat.project import ARCHIVE

COLUMNS = "tube,run,outer_diameter_in,k_star_e3,t_air_f,flux_btu_hr_ft2,velocity_ft_s,nu_mean,re"


def test_the_diff_leads_with_the_new_values_and_folds_the_rest(tmp_path, cli):
    root = copy_project(tmp_path / "project", ["kakade1972"], contributions=False)
    build = [*SNAKEMAKE, "--cores", "2", "archive"]
    cost(build, root)
    before = shutil.copytree(root / ARCHIVE, tmp_path / "before")
    typed = tmp_path / "typed.csv"
    typed.write_text(
        f"{COLUMNS}\n2,1,,,,,,,15297\n2,2,,,,,,125.79,\n2,4,,,70.0,700,80.0,125.0,39000\n"
    )
    where = ["--source", "kakade1972", "--table", "runs", "--project", root]
    assert cli("contribute", "rows", typed, *where, "--page", 57, "--by", "<b>Ann").code == 0
    cost(build, root)

    lead, folded = cli("diff", before, root, "--markdown").out.split("<details>")
    lead = lead.replace("\\", "")
    told = [
        "| kakade1972-runs-2-1 | re | 15296 | 15297 | page 57, &lt;b&gt;Ann |",
        "| kakade1972-runs-2-2 | ok | suspect | nu_mean corrected from 152.79 by page 57. Fails",
        "| kakade1972-runs-2-4 | new | suspect | The run lacks",
        "| 2 | 4 | 0.995 | 7.1 | 70.0 | 700 | 80.0 | 125.0 | 39000 | suspect | page 57, &lt;b",
        "### Constants that moved",
    ]
    assert sorted(told, key=lead.index) == told
    assert "audit" not in lead
    assert folded.count("audit\\_power") <= 2
