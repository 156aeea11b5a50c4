pytest_plugins = [
    "tests.fixtures.accounts",
    "tests.fixtures.application",
    "tests.fixtures.browser",
    "tests.fixtures.osrm",
    "tests.fixtures.plans",
    "tests.fixtures.roads",
    "tests.fixtures.sheets",
]
