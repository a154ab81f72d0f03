rule correct:
    """Apply the report's corrections, then the modern convention."""
    input:
        "derived/work/{source}/properties.pickle",
    output:
        "derived/work/{source}/corrected.pickle",
        receipt="derived/work/{source}/correct.receipt",
    log:
        "derived/logs/{source}/correct.log",
    params:
        digest=digest("correct"),
    priority: 2
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline correct {input:q} --output {output} "
        "--digest {params.digest} 2> {log}"
