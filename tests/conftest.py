import os

# Whoever runs the tests may have set these for real use, and no test may reach that far.
for name in ("DATABASE_URL", "DATA_DIR", "CLUSTER", "PUBLIC_URL", "NOMINATIM_URL"):
    os.environ.pop(f"TOURNEE_{name}", None)

pytest_plugins = [
    "tests.fixtures.accounts",
    "tests.fixtures.application",
    "tests.fixtures.browser",
    "tests.fixtures.osrm",
    "tests.fixtures.plans",
    "tests.fixtures.postgres",
    "tests.fixtures.processes",
    "tests.fixtures.roads",
    "tests.fixtures.sheets",
]


def pytest_addoption(parser):
    parser.addoption(
        "--postgres", action="store_true", help="repeat on PostgreSQL what stores data"
    )


def pytest_generate_tests(metafunc):
    """Browser tests stay on SQLite: they are slow, and their requests are tested without them."""
    if "backend" not in metafunc.fixturenames:
        return
    if only := metafunc.definition.get_closest_marker("only_on"):
        metafunc.parametrize("backend", only.args)
    elif metafunc.config.getoption("postgres") and "browser" not in metafunc.fixturenames:
        metafunc.parametrize("backend", ["sqlite", "postgres"])
