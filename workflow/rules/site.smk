rule site:
    """Make the site."""
    input:
        "derived/site/index.html",


rule parse_manual:
    """Parse the README and docs/, which no change to the data touches."""
    output:
        "derived/work/all/manual.pickle",
        receipt="derived/work/all/parse_manual.receipt",
    log:
        "derived/logs/all/parse_manual.log",
    params:
        digest=digest("parse_manual"),
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline parse_manual --output {output} "
        "--digest {params.digest} 2> {log}"


rule render_site:
    """Write derived/site/ from the archive, the figures, the manual and the printed tables."""
    input:
        "derived/archive/SHA256SUMS",
        expand("derived/work/{source}/validated.pickle", source=SOURCES),
        expand("derived/work/{source}/figures.pickle", source=SOURCES),
        "derived/work/all/figures.pickle",
        "derived/work/all/manual.pickle",
    output:
        "derived/site/index.html",
        receipt="derived/work/all/render_site.receipt",
    log:
        "derived/logs/all/render_site.log",
    params:
        digest=digest("render_site"),
        settings=settings("repository"),
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline render_site {input:q} --output {output} "
        "--digest {params.digest} --settings {params.settings:q} 2> {log}"
