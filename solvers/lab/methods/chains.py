"""What each method's name stands for."""

from functools import partial

from solvers.lab.methods import agora
from solvers.lab.methods.auto import Auto, widen
from solvers.lab.methods.portfolio import Portfolio
from solvers.lab.methods.race import Race
from solvers.lab.methods.trials import Trials
from solvers.lab.options import Options


def run(race: Race, options: Options) -> None:
    match options.method:
        case "cassiras":
            trials = Trials(race, options.cassiras)
            race.workers.keep_busy(lambda _: trials.make(race.budget))
        case "agora":
            agora.search(race, options.agora)
        case "beam":
            race.workers.keep_busy(partial(widen, Portfolio(race, race.views.space.samples)))
        case "auto":
            race.workers.keep_busy(Auto(race).search)
