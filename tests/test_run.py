"""run.py, with the programs that it would start written down instead."""

import subprocess

import pytest

import run


@pytest.fixture
def started(tmp_path, monkeypatch):
    commands = []
    (tmp_path / "requirements").mkdir()
    for group in ("base", "test"):
        (tmp_path / "requirements" / f"{group}.txt").write_text("example==1")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(run, "has_environment", lambda: True)
    monkeypatch.setattr(run, "hand_over", lambda *arguments: commands.append(arguments[1:]))
    monkeypatch.setattr(subprocess, "call", lambda command, **_: commands.append(command[3]))
    return commands


def test_only_the_first_start_and_new_pins_need_the_network(started, tmp_path):
    run.main([])
    run.main(["--classroom"])
    (tmp_path / "requirements/base.txt").write_text("example==2")
    run.main(["backup"])
    assert started == ["install", ("serve",), ("serve", "--classroom"), "install", ("backup",)]


def test_a_failed_installation_is_tried_again(started, monkeypatch):
    with monkeypatch.context() as offline:
        offline.setattr(subprocess, "call", lambda *_, **__: 1)
        with pytest.raises(SystemExit, match="network"):
            run.main([])
    run.main(["test", "-x"])
    assert started == ["install", "install", ("pytest", "-x")]
