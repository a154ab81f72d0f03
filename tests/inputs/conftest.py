from tests.userdata.conftest import compared, refused, table, workbook

__all__ = ["compared", "refused", "table", "workbook"]
