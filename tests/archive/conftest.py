import shutil

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from cylheat import project


@pytest.fixture
def archive():
    return project.find_archive()


@pytest.fixture
def copy(archive, tmp_path):
    return shutil.copytree(archive, tmp_path / "a copy")


@pytest.fixture
def alter(copy):
    """alter(table, change): rewrite a table of the copy as change(rows) returns it."""

    def rewrite(table, change):
        path = copy / f"{table}.parquet"
        stored = pq.read_table(path)
        rows = change(stored.to_pandas())
        pq.write_table(pa.Table.from_pandas(rows, stored.schema, preserve_index=False), path)

    return rewrite
