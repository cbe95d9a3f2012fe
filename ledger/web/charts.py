"""Where the marks of the overview's charts and the waterfall go. Places are percentages; templates draw them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal, localcontext

from ledger.numbers import ARITHMETIC, rounded
from ledger.projections.attribution import Change, Contribution

_MOST_STEPS = 5
_ZERO = Decimal(0)


@dataclass(frozen=True)
class Scale:
    low: Decimal
    high: Decimal
    ticks: Sequence[Decimal] = ()

    def place(self, value: Decimal) -> Decimal:
        with localcontext(ARITHMETIC):
            return rounded((value - self.low) * 100 / ((self.high - self.low) or 1), 2)

    def span(self, one: Decimal, other: Decimal = _ZERO) -> tuple[Decimal, Decimal]:
        """Where a bar between two values starts, and its length."""
        start, end = sorted((self.place(one), self.place(other)))
        return start, end - start


def scale_from_zero(values: Sequence[Decimal]) -> Scale:
    """With ticks at round numbers."""
    low, high = min([_ZERO, *values]), max([_ZERO, *values])
    with localcontext(ARITHMETIC):
        rough = (high - low) / _MOST_STEPS or Decimal(1)
        step = next(each for digit in (1, 2, 5, 10) if (each := Decimal(digit).scaleb(rough.adjusted())) >= rough)
        first, last = int((low / step).to_integral(ROUND_FLOOR)), int((high / step).to_integral(ROUND_CEILING))
        ticks = [step * count for count in range(first, max(last, first + 1) + 1)]
    return Scale(ticks[0], ticks[-1], ticks)


@dataclass(frozen=True)
class Waterfall:
    """Each step is a contribution with the value that it moved from. The scale covers the movement, not zero."""

    change: Change
    scale: Scale
    steps: Sequence[tuple[Contribution, Decimal | None]]


def waterfall(change: Change) -> Waterfall:
    steps, last = [], change.before
    for contribution in change.contributions:
        steps.append((contribution, last))
        last = last if contribution.value is None else contribution.value
    ends = (change.before, change.after, *(each.value for each in change.contributions))
    values = [value for value in ends if value is not None] or [_ZERO]
    with localcontext(ARITHMETIC):
        margin = (max(values) - min(values)) / 8 or Decimal(1)
        return Waterfall(change, Scale(min(values) - margin, max(values) + margin), steps)
