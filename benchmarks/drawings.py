"""What the figures and files of a spring design cost, in CPU time: `python -m benchmarks.drawings`.

Every design differs, so that no cache of a whole figure could flatter the result.
"""

import random
from collections.abc import Callable, Sequence
from dataclasses import replace
from time import process_time

from app.calculators.registry import CALCULATORS
from app.calculators.springs.spring import SpringOutcome
from app.drawings import registry
from app.drawings.pictures import AnyCalculation, Calculation, LabelledSpring
from app.drawings.springs.calculated import plain_figures

PATH = "springs/compression/design"
ALTERNATIVES = 5


def design(**raw: float) -> AnyCalculation:
    calculator = CALCULATORS[PATH]
    inputs = calculator.read(raw)
    outcome = calculator.calculate(inputs)
    assert isinstance(outcome, SpringOutcome)
    spring = outcome.spring
    others = [
        LabelledSpring(f"D{n}{spring.rate:.2f}", replace(spring, rate=spring.rate * (0.9 + n / 20)))
        for n in range(ALTERNATIVES)
    ]
    return Calculation(calculator, inputs, outcome, "nl", others)


def report(name: str, work: Callable[[AnyCalculation], object], calculations: Sequence[AnyCalculation]) -> None:
    work(calculations[0])
    start = process_time()
    for calculation in calculations:
        made = work(calculation)
    size = f"{len(made) / 1000:8.0f} kB" if isinstance(made, bytes) else ""
    print(f"{name:44}{(process_time() - start) / len(calculations) * 1000:8.2f} ms{size}")


def main() -> None:
    chance = random.Random(1)
    designs = [design(force=chance.uniform(10, 500), travel=chance.uniform(10, 60)) for _ in range(2000)]
    report("Drawing and chart with five alternatives", plain_figures, designs[:1000])
    report("The same with the buckling chart", registry.figures, designs[1000:])
    for download in registry.declared_downloads(PATH):
        report(download.title, download.make, designs[:20])
    longest = CALCULATORS["springs/extension/check"]
    inputs = longest.read({"wire_diameter": 1, "mean_diameter": 8, "active_coils": 1000})
    calculation = Calculation(longest, inputs, longest.calculate(inputs), "nl")
    for download in registry.downloads(calculation):
        report(f"{download.title}, 1,000 coils", download.make, [calculation])


if __name__ == "__main__":
    main()
