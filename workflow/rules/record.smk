rule record:
    """Check that every output is whole, and record this build as an RO-Crate."""
    input:
        expand(rules.validate_source.output.receipt, source=SOURCES),
        expand(rules.properties.output.receipt, source=SOURCES),
        expand(rules.correct.output.receipt, source=SOURCES),
        expand(rules.fit.output.receipt, source=SOURCES),
        expand(rules.draw.output.receipt, source=SOURCES),
        expand(rules.to_parquet.output.receipt, source=SOURCES),
        rules.fit_slip.output.receipt,
        rules.compare.output.receipt,
        rules.draw_comparison.output.receipt,
        rules.publish.output.receipt,
        rules.parse_manual.output.receipt,
        rules.render_site.output.receipt,
    output:
        "derived/ro-crate-metadata.json",
        receipt="derived/work/all/record.receipt",
    log:
        "derived/logs/all/record.log",
    params:
        digest=digest("record"),
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline record {input:q} --output {output} "
        "--digest {params.digest} 2> {log}"
