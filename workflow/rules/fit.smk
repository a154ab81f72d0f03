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


rule fit_slip:
    """Fit cylheat_slip to Baldwin's wire, and test it on Cuffel's."""
    input:
        expand(
            "derived/work/{source}/corrected.pickle",
            source=[source for source in SOURCES if source in ("baldwin1958", "cuffel1964")],
        ),
    output:
        "derived/work/all/slip.pickle",
        receipt="derived/work/all/fit_slip.receipt",
    log:
        "derived/logs/all/fit_slip.log",
    params:
        digest=digest("fit_slip"),
    priority: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline fit_slip {input:q} --output {output} "
        "--digest {params.digest} 2> {log}"


rule compare:
    """Fit cylheat_unified, and score every correlation on every source."""
    input:
        expand("derived/work/{source}/corrected.pickle", source=SOURCES),
        "derived/work/all/slip.pickle",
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
