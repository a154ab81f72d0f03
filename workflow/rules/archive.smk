# Snakemake deletes a job's outputs before the job runs, and the archive must never be half there.
# So `publish` swaps derived/archive/ in whole, and `archive`, which runs nothing, names its files.
rule archive:
    """Make the archive."""
    input:
        "derived/work/all/publish.receipt",
    output:
        expand("derived/archive/{table}.parquet", table=SHARED_TABLES),
        "derived/archive/datapackage.json",
        "derived/archive/README.md",
        "derived/archive/references.bib",
        "derived/archive/SHA256SUMS",
        "derived/overview.png",


rule archive_file:
    """One of the archive's files that hold a single source."""
    input:
        ancient("derived/work/all/publish.receipt"),
    output:
        "derived/archive/{layer,as_read|tables|recomputed}/{source}/{table}.parquet",


rule fitted_law:
    """The constants of one of cylheat's own laws."""
    input:
        ancient("derived/work/all/publish.receipt"),
    output:
        "derived/archive/cylheat_{law,slip|unified}.json",


rule to_parquet:
    """Turn one source's results into Parquet."""
    input:
        "derived/work/{source}/fitted.pickle",
        expand("schemas/archive/{table}.json", table=SHARED_TABLES),
    output:
        "derived/work/{source}/parquet.pickle",
        receipt="derived/work/{source}/to_parquet.receipt",
    log:
        "derived/logs/{source}/to_parquet.log",
    params:
        digest=digest("to_parquet"),
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline to_parquet {input:q} --output {output} "
        "--digest {params.digest} 2> {log}"


rule publish:
    """Write the archive, check it against its schemas and swap it in."""
    input:
        expand("derived/work/{source}/parquet.pickle", source=SOURCES),
        expand("derived/work/{source}/figures.pickle", source=SOURCES),
        "derived/work/all/comparison.pickle",
        "derived/work/all/figures.pickle",
        expand("schemas/archive/{table}.json", table=SHARED_TABLES),
    output:
        receipt="derived/work/all/publish.receipt",
    log:
        "derived/logs/all/publish.log",
    params:
        digest=digest("publish"),
        settings=settings("repository"),
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "python -m cylheat.pipeline publish {input:q} --output {output} "
        "--digest {params.digest} --settings {params.settings:q} 2> {log}"
