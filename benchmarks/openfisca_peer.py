"""The chain in openfisca-core. Years are asked for in order: asked for the last alone, it gives a wrong answer."""

from typing import Any

from openfisca_core.entities import build_entity
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from benchmarks.chain import YEARS, median_seconds


def _variable(term: int, entity: object) -> type:
    before, own = f"X{term - 1}", f"X{term}"

    def formula(company: Any, period: Any) -> Any:
        if period.start.year == YEARS[0]:
            return company(before, period) * 0.75 + 1
        return company(before, period) * 0.75 + company(own, period.last_year) * 0.25 + 1

    fields = {"value_type": float, "entity": entity, "definition_period": DateUnit.YEAR}
    return type(own, (Variable,), fields | ({"formula": formula} if term else {}))


def replay(terms: int) -> float:
    entity = build_entity("company", "companies", "A company", is_person=True)
    system = TaxBenefitSystem([entity])
    for term in range(terms + 1):
        system.add_variable(_variable(term, entity))

    def once() -> float:
        simulation = SimulationBuilder().build_default_simulation(system, 1)
        for year in YEARS:
            simulation.set_input("X0", str(year), [year - 2000])
            # Its own recursion cannot go much deeper than this.
            for term in (*range(60, terms, 60), terms):
                last = simulation.calculate(f"X{term}", str(year))
        return float(last[0])

    return median_seconds(once, terms)
