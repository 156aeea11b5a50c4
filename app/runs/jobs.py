"""The kinds of run. They are given by name, so that only the worker loads the compiler."""

JOBS: dict[str, str] = {
    # A kind, and the function that is called with its `RunContext`.
    "routing": "app.plans.jobs:plan_routes",
    "alternatives": "app.plans.jobs:find_alternatives",
    "schedule": "app.labs.searches:schedule_job",
    "reschedule": "app.labs.searches:reschedule_job",
    "roads": "app.travel.networks:import_job",
}

WARM_UPS: list[str] = [
    # What compiles or loads the kernels while the worker is idle, most wanted first.
    "solvers.routing:warm_up",
    "solvers.lab:warm_up",
    "app.plans.jobs:warm_up_other_methods",
]
