rule properties:
    """Convert to SI units and add fluid properties."""
    input:
        "derived/work/{source}/validated.pickle",
    output:
        "derived/work/{source}/properties.pickle",
        receipt="derived/work/{source}/properties.receipt",
    log:
        "derived/logs/{source}/properties.log",
    params:
        digest=digest("properties"),
    priority: 2
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline properties {input:q} --output {output} "
        "--digest {params.digest} 2> {log}"
