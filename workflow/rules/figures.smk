# Which figures a source has depends on its data. So a job draws a whole folder, and lists it in
# figures.pickle. The rules `figure_folder` and `figure` run nothing: they name what it drew.
rule figures:
    """Draw every figure."""
    input:
        figure_folders,
        expand("derived/work/{group}/figures.pickle", group=[*SOURCES, "all"]),


rule draw:
    """Draw one source's figures, into derived/figures/{source}/."""
    input:
        "derived/work/{source}/fitted.pickle",
    output:
        "derived/work/{source}/figures.pickle",
        receipt="derived/work/{source}/draw.receipt",
    log:
        "derived/logs/{source}/draw.log",
    params:
        digest=digest("draw"),
        settings=settings("figures"),
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline draw {input:q} --output {output} "
        "--digest {params.digest} --settings {params.settings:q} 2> {log}"


rule draw_comparison:
    """Draw the figures that span the sources, into derived/figures/all/."""
    input:
        expand("derived/work/{source}/corrected.pickle", source=SOURCES),
        "derived/work/all/comparison.pickle",
    output:
        "derived/work/all/figures.pickle",
        receipt="derived/work/all/draw_comparison.receipt",
    log:
        "derived/logs/all/draw_comparison.log",
    params:
        digest=digest("draw_comparison"),
        settings=settings("figures"),
    priority: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline draw_comparison {input:q} --output {output} "
        "--digest {params.digest} --settings {params.settings:q} 2> {log}"


rule figure_folder:
    """The figures of one source, or of all."""
    input:
        "derived/work/{group}/figures.pickle",
    output:
        report(
            directory("derived/figures/{group}"),
            patterns=["{name}.png"],
            caption="../report/figure.rst",
            category="{group}",
        ),


rule figure:
    """One figure, in one of the formats of config/config.yaml."""
    input:
        ancient("derived/work/{group}/figures.pickle"),
        check_format,
    output:
        "derived/figures/{group}/{name,[^/]+}.{format,png|svg|pdf}",
