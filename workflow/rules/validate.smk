rule validate:
    """Check every source's raw files."""
    input:
        expand("derived/work/{source}/validated.pickle", source=SOURCES),


rule validate_source:
    """Check one source's raw files, apply the errata and audit the tables."""
    input:
        raw_files,
        check_receipts,
    output:
        "derived/work/{source}/validated.pickle",
        receipt="derived/work/{source}/validate_source.receipt",
    log:
        "derived/logs/{source}/validate_source.log",
    params:
        digest=digest("validate_source"),
    priority: 3
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline validate_source {input:q} --output {output} "
        "--digest {params.digest} 2> {log}"
