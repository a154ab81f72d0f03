import pytest

from cylheat.build.project_folder import lay_out


@pytest.fixture
def release(tmp_path):
    (tmp_path / "release/raw/a").mkdir(parents=True)
    for name in ("Snakefile", "raw/a/kept.csv", "raw/a/renewed.csv", "raw/a/retired.csv"):
        (tmp_path / "release" / name).write_text("first")
    return tmp_path / "release"


def test_a_newer_release_renews_only_what_the_user_left_alone(release, tmp_path):
    root = tmp_path / "work"
    assert lay_out(root, release) == []
    (root / "raw/a/kept.csv").write_text("mine")
    (root / "raw/a/own.csv").write_text("mine")
    (release / "raw/a/retired.csv").unlink()
    for name in ("kept", "renewed"):
        (release / f"raw/a/{name}.csv").write_text("second")
    for _ in range(2):
        (remark,) = lay_out(root, release)
        assert remark.startswith("Kept your raw/a/kept.csv")
    found = {path.stem: path.read_text() for path in (root / "raw/a").iterdir()}
    assert found == {"kept": "mine", "own": "mine", "renewed": "second"}


def test_a_users_files_and_links_among_the_raw_data_outlive_an_upgrade(release, tmp_path):
    root = tmp_path / "work"
    lay_out(root, release)
    mine = ["readings.csv", "readings/page 3.csv", ".notes", "retired.csv", "new.csv", "dir.csv/a"]
    for name in mine:
        (root / "raw/a" / name).parent.mkdir(exist_ok=True)
        (root / "raw/a" / name).write_text("mine")
    (root / "raw/a/kept.csv").rename(tmp_path / "elsewhere.csv")
    (root / "raw/a/kept.csv").symlink_to(tmp_path / "elsewhere.csv")
    (root / "raw/a/link.csv").symlink_to("unmounted")
    (release / "raw/a/retired.csv").unlink()
    for version in ("second", "third"):
        for name in ("new", "kept", "link", "dir"):
            (release / f"raw/a/{name}.csv").write_text(version)
        assert len(lay_out(root, release)) == 4
    (release / "raw/a/new.csv").unlink()
    lay_out(root, release)
    assert {(root / "raw/a" / name).read_text() for name in mine} == {"mine"}
    assert all((root / f"raw/a/{name}.csv").is_symlink() for name in ("kept", "link"))
    assert (tmp_path / "elsewhere.csv").read_text() == "first"


def test_another_workflows_folder_is_refused_untouched(cli, tmp_path):
    (tmp_path / "Snakefile").write_text("rule all: ...")
    assert cli("build", tmp_path).code == 2
    assert [path.name for path in tmp_path.iterdir()] == ["Snakefile"]
