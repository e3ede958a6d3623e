"""The exact search against general optimizers, on pier 5P's 6.5e11 side-member designs, with detailing enforced.

Both peers call pierfit's own kernel, see the utilization as a constraint, and see numeric variables as ordered indices.
Optuna's TPE is multivariate, with its logging off. pymoo's mixed-variable GA evaluates each generation as one batch.
"""

from pathlib import Path

import numpy as np
import optuna
from pymoo.core.mixed import MixedVariableGA
from pymoo.core.problem import Problem
from pymoo.core.variable import Choice, Integer
from pymoo.optimize import minimize

from benchmarks.measure import once, seconds, versus
from pierfit.kernels.core.checks import TOLERANCE, judge
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.search.exact import best_design

STUDY = Path(__file__).parent.parent / "tests" / "cases" / "side-5p-optimum.toml"
TRIALS = 1000
GA_DESIGNS = 10_000


def run(folder):
    study, method = read_study(STUDY), registry.methods_for("wall_pier")["side_member"]
    pier, prices = study.piers[0].under(AS_DECLARED), study.settings.prices
    axes = spaces.axes_of(method, pier, spaces.given_for(method, study.settings))
    free = {name: axis for name, axis in axes.items() if len(axis) > 1}

    def cost_and_excess(designs):
        found = method.evaluate(pier, designs)
        return prices.cost_yen(found.quantities), np.minimum(judge(found.checks).utilization, 100) - 1 - TOLERANCE

    def at(indices):
        return cost_and_excess({name: np.asarray(axis[indices.get(name, 0)]) for name, axis in axes.items()})

    def tpe():
        def objective(trial):
            cost_yen, excess = at(
                {
                    name: trial.suggest_categorical(name, range(len(axis)))
                    if axis.dtype.kind == "U"
                    else trial.suggest_int(name, 0, len(axis) - 1)
                    for name, axis in free.items()
                }
            )
            trial.set_constraint("utilization", float(excess))
            return float(cost_yen)

        optuna.logging.set_verbosity(optuna.logging.ERROR)
        search = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=0, multivariate=True))
        search.optimize(objective, n_trials=TRIALS)
        passing = (trial.value for trial in search.trials if trial.constraints["utilization"] <= 0)
        return min(passing, default=None)

    class Retrofit(Problem):
        def _evaluate(self, x, out, *args, **kwargs):
            out["F"], out["G"] = at({name: np.array([one[name] for one in x]) for name in free})

    def genetic():
        variables = {
            name: Choice(options=list(range(len(axis))))
            if axis.dtype.kind == "U"
            else Integer(bounds=(0, len(axis) - 1))
            for name, axis in free.items()
        }
        problem = Retrofit(vars=variables, n_obj=1, n_ieq_constr=1)
        best_yen = minimize(problem, MixedVariableGA(pop_size=100), ("n_evals", GA_DESIGNS), seed=0).F
        return None if best_yen is None else best_yen[0]

    exact_s, design = seconds(lambda: best_design(method, pier, axes, prices))
    exact_yen = float(cost_and_excess(spaces.one_design(design))[0])
    for name, peer in ((f"Optuna TPE, {TRIALS:,} trials", tpe), (f"pymoo GA, {GA_DESIGNS:,} designs", genetic)):
        peer_s, peer_yen = once(peer)
        ends = f"ends {peer_yen / exact_yen - 1:.1%} above" if peer_yen else "finds no design that passes, against"
        yield versus("exact search, pier 5P", exact_s, name, peer_s, f"the peer {ends} our {exact_yen:,.0f} yen")
