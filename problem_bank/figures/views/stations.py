"""The places along a shaft where something stands, and the distances between them."""

from dataclasses import dataclass, field
from itertools import pairwise

from problem_bank.engine.formatting import format_quantity
from problem_bank.engine.units import factor
from problem_bank.figures.scenes import Gear, Load, Measure, Pulley, Rotor, Shaft

Carried = Pulley | Gear | Rotor | Load
SAME_PLACE = 1e-9
"""As a fraction of the span. Unit conversions leave differences smaller than this."""


@dataclass
class Station:
    at: float
    measure: Measure | None  # its distance from bearing A, which itself has none
    bearing: str = ""
    carries: list[Carried] = field(default_factory=list)

    @property
    def known(self) -> bool:
        return self.measure is None or bool(self.measure.text)

    @property
    def name(self) -> str:
        names = (self.bearing, *(item.name for item in self.carries))
        return ", ".join(dict.fromkeys(filter(None, names)))


def stations_of(shaft: Shaft) -> list[Station]:
    """From left to right."""
    stations = [Station(0, None, "A"), Station(shaft.span.value, shaft.span, "B")]
    for item in shaft.carries:
        nearest = min(stations, key=lambda station: abs(station.at - item.at.value))
        if abs(nearest.at - item.at.value) > SAME_PLACE * shaft.span.value:
            nearest = Station(item.at.value, item.at)
            stations.append(nearest)
        nearest.carries.append(item)
    return sorted(stations, key=lambda station: station.at)


def drawn_gaps(stations: list[Station]) -> list[float]:
    """The true gaps, but for a nominal one on each side of a station whose place is a result."""
    gaps = [b.at - a.at if a.known and b.known else 0 for a, b in pairwise(stations)]
    known = [gap for gap in gaps if gap] or [1]
    return [gap or sum(known) / len(known) for gap in gaps]


def chain(stations: list[Station]) -> list[tuple[int, int, str]]:
    """Neighbouring stations with given places, by index, and the distance between them."""
    given = [index for index, station in enumerate(stations) if station.known]
    links = []
    for first, second in pairwise(given):
        ends = sorted((stations[first], stations[second]), key=lambda station: station.bearing)
        unit = next(station.measure.unit for station in ends if station.measure)
        links.append((first, second, distance(stations[second].at - stations[first].at, unit)))
    return links


def distance(metres: float, unit: str) -> str:
    return format_quantity(metres / factor(unit), unit, 6)
