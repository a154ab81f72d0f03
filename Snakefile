"""raw/ -> validate -> properties -> correct -> fit -> figures -> archive -> site"""

from snakemake.utils import validate as check_config


configfile: "config/config.yaml"


try:
    if isinstance(figures := config.get("figures"), dict) and str(figures.get("dpi")).isdecimal():
        figures["dpi"] = int(figures["dpi"])  # --config gives nested numbers as text
    check_config(config, "workflow/schemas/config.schema.yaml")
except WorkflowError as error:
    raise WorkflowError("A setting of config/config.yaml or --config is wrong.", error) from None


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/validate.smk"
include: "workflow/rules/properties.smk"
include: "workflow/rules/correct.smk"
include: "workflow/rules/fit.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/archive.smk"
include: "workflow/rules/site.smk"
include: "workflow/rules/record.smk"


rule all:
    """Make the archive, the figures, the site and the record of the build."""
    default_target: True
    input:
        rules.archive.output,
        figure_folders,
        "derived/site/index.html",
        "derived/ro-crate-metadata.json",


# Each source's id is a target too, unless a rule has that name.
for source in sorted(set(SOURCES) - {each.name for each in workflow.rules}):

    rule:
        name:
            source
        input:
            f"derived/work/{source}/figures.pickle",


onstart:
    with cylheat_errors():
        begin_build(ROOT, warm=workflow.local_exec)


onsuccess:
    end_build()


onerror:
    print(failure_report(ROOT), file=sys.stderr)
