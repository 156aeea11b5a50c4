pytest_plugins = [
    "tests.fixtures.application",
    "tests.fixtures.browser",
    "tests.fixtures.roads",
    "tests.fixtures.osrm",
]
