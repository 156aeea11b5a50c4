pytest_plugins = ["tests.fixtures.application", "tests.fixtures.browser"]
