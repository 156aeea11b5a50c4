import socket
import sys

import pytest


@pytest.fixture
def refusal(tournee):
    def serve(*arguments):
        done = tournee("serve", *arguments)
        assert done.code == 2
        return done.err

    return serve


def test_a_port_in_use_is_named(refusal, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"127.0.0.1:{port}: cannot listen" in refusal("--port", port, "--data-dir", tmp_path)


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("TOURNEE_PORT", "eighty"),
        ("TOURNEE_PUBLIC_URL", "tournee.example.com"),
        ("TOURNEE_PUBLIC_URL", "https://example.com/tournee"),
        ("TOURNEE_TRUSTED_PROXIES", "*"),
    ],
)
def test_a_bad_variable_is_named(refusal, monkeypatch, variable, value):
    monkeypatch.setenv(variable, value)
    assert variable in refusal()


def test_a_damaged_database_is_named_and_left_alone(refusal, tmp_path):
    file = tmp_path / "tournee.sqlite"
    file.write_text("not a database")
    assert "cannot be opened" in refusal("--port", 0, "--data-dir", tmp_path)
    assert file.read_text() == "not a database"


@pytest.mark.parametrize(
    "exposed", [("TOURNEE_HOST", "0.0.0.0"), ("TOURNEE_PUBLIC_URL", "https://tournee.example.com")]
)
def test_it_does_not_listen_for_others_without_an_account(refusal, monkeypatch, tmp_path, exposed):
    monkeypatch.setenv(*exposed)
    monkeypatch.setattr(
        sys.modules["app.cli.serve"], "_listen", lambda *_: pytest.fail("it listened")
    )
    assert "tournee accounts add" in refusal("--data-dir", tmp_path)
