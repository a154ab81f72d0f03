rule fit:
    """Fit, judge the claims and measure the audit."""
    input:
        "derived/work/{source}/corrected.pickle",
    output:
        "derived/work/{source}/fitted.pickle",
        receipt="derived/work/{source}/fit.receipt",
    log:
        "derived/logs/{source}/fit.log",
    params:
        digest=digest("fit"),
    priority: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline fit {input:q} --output {output} "
        "--digest {params.digest} 2> {log}"


rule compare:
    """Fit cylheat's own laws, and score every correlation on every source."""
    input:
        expand("derived/work/{source}/corrected.pickle", source=SOURCES),
        check_receipts,
    output:
        "derived/work/all/comparison.pickle",
        receipt="derived/work/all/compare.receipt",
    log:
        "derived/logs/all/compare.log",
    params:
        digest=digest("compare"),
    priority: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline compare {input:q} --output {output} "
        "--digest {params.digest} 2> {log}"
