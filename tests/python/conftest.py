"""Tests of the module on $PYTHONPATH, beside the program $HARDFLOW. Each in its own folder."""

import os
import subprocess

import pytest


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    def run(line, status=0):
        result = subprocess.run([os.environ["HARDFLOW"], *line.split()], capture_output=True,
                                text=True)
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout + result.stderr
    return run
