rule site:
    """Make the site."""
    input:
        "derived/site/index.html",


rule render_site:
    """Write derived/site/ from the archive, the figures and the manual."""
    input:
        "derived/archive/SHA256SUMS",
        expand("derived/work/{source}/figures.pickle", source=SOURCES),
        "derived/work/all/figures.pickle",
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
