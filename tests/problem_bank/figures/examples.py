"""A stand-in for a problem's givens and results, and one everyday example of each kind of figure."""

from dataclasses import dataclass

from problem_bank.engine.formatting import format_quantity
from problem_bank.engine.units import factor
from problem_bank.figures import scenes as s


@dataclass(frozen=True)
class Value:
    value: float
    symbol: str
    unit: str
    text: str


def known(symbol, number, unit="mm"):
    return Value(number * factor(unit), symbol, unit, format_quantity(number, unit, 6))


def result(symbol, number=47.31, unit="mm"):
    return Value(number * factor(unit), symbol, unit, "")


def kn(symbol, number):
    return known(symbol, number, "kN")


def loads(span, *rows, unit="mm", force="kN"):
    """Each row is a position, a vertical load and a horizontal load."""
    carries = [
        s.Load(chr(66 + n), known(f"a_{n}", at, unit), known(f"V_{n}", v, force), known(f"H_{n}", h, force))
        for n, (at, v, h) in enumerate(rows, start=1)
    ]
    return s.Shaft(known("L", span, unit), carries, result("d"))


def belt(direction, first=1):
    return s.Belt(direction, kn(f"T_{first}", 4), result(f"T_{first + 1}", 1, "kN"))


POWER, SPEED, TORQUE = known("P", 150, "kW"), known("N", 1920, "rpm"), known("T", 400, "N*m")
HOLLOW = s.Round(known("d_o", 380), known("d_i", 220))

SCENES = {
    "one plane": loads(5000, (1000, 5, 0), (4000, -7, 0), (6000, 2, 0)),
    "two planes": loads(900, (-150, 2, 0), (400, -1.5, 4), (1100, 0, -3)),
    "twelve loads": loads(
        96, *((8.125 * n - 10, (-1) ** n * 12345.5, 0) for n in range(12)), unit="in", force="lbf"
    ),
    "coincident": loads(900, (0, 2, 0), (400, 3, 0), (400, -1, 0), (401, 4, 0), (900, 5, 0)),
    "square bar": s.Shaft(known("L", 500), [s.Load("C", known("a", 100), kn("W", 2))], result("s"), True),
    "heavy pulleys": s.Shaft(
        known("L", 750),
        [
            s.Pulley("C", known("a_1", 250), weight=kn("W_1", 2)),
            s.Pulley("D", known("a_2", 500), weight=kn("W_2", 2), belt=s.Belt("down", pull=kn("F", 10))),
        ],
    ),
    "midspan pulley": s.Shaft(
        known("L", 2000),
        [s.Pulley("C", result("a", 1000), weight=kn("W", 1), belt=s.Belt("horizontal", pull=kn("F", 8)))],
    ),
    "pulley and pinion": s.Shaft(
        known("L", 800),
        [
            s.Pulley("C", known("a", 200), known("D", 400), kn("W", 1), belt("horizontal")),
            s.Gear("D", known("b", 600), None, kn("F_v", -6), kn("F_h", 2.2)),
        ],
    ),
    "inclined belt": s.Shaft(
        known("L", 500),
        [
            s.Pulley("C", known("a_1", 200), known("D_1", 300), belt=belt("down")),
            s.Pulley("D", known("a_2", 700), known("D_2", 200), belt=belt(known("φ", 45, "deg"), 3)),
        ],
    ),
    "three gears": s.Shaft(
        known("L", 800),
        [
            s.Gear("C", known("a_1", 200), known("D_1", 600), horizontal=result("F_C", 1, "kN")),
            s.Gear("D", known("a_2", 600), known("D_2", 200), vertical=result("F_D", 3, "kN")),
            s.Gear("E", known("a_3", 1000), known("D_3", 400), horizontal=result("F_E", 1, "kN")),
        ],
    ),
    "rotors": s.Shaft(
        known("L", 3, "m"),
        [
            s.Rotor(name, known("a", at, "m"), known(f"m_{name}", mass, "kg"))
            for name, at, mass in (("C", 1, 70), ("D", 2, 90), ("E", 2.5, 50))
        ],
        known("d", 125),
    ),
    "key": s.KeyJoint(known("d", 50), known("w", 14), known("h", 9), result("l"), TORQUE),
    "gear train": s.GearTrain(
        [known(f"D_{n}", size) for n, size in enumerate((100, 200, 100, 200), start=1)], POWER, SPEED
    ),
    "sections": s.Sections(
        [
            s.Round(result("d"), caption="Solid"),
            HOLLOW,
            s.Rectangle(known("b", 200), known("h", 300), known("e", 250)),
        ]
    ),
    "propeller": s.PropellerShaft(
        POWER, SPEED, kn("F", 300), known("v", 20, "knot"), known("L", 5, "m"), [HOLLOW]
    ),
    "twisted bar": s.LoadedBar(s.Round(result("d")), known("L", 750), TORQUE, twist=known("θ", 0.25, "deg")),
    "loaded bar": s.LoadedBar(HOLLOW, None, TORQUE, known("M", 2400, "N*m"), kn("F", 30)),
    "shoulder": s.LoadedBar(
        s.Round(result("d")), None, TORQUE, known("M", 90, "N*m"), None, kn("V", 3), shoulder=True
    ),
}


def beam(span, *rows, torques=()):
    return {
        "kind": "beam",
        "span": span,
        "loads": [
            {"name": chr(67 + n), "at": at, "vertical": vertical, "horizontal": horizontal}
            for n, (at, vertical, horizontal) in enumerate(rows)
        ],
        "torques": list(torques),
        "length_unit": "mm",
        "force_unit": "kN",
        "moment_unit": "N*m",
    }


def mode(span, *rotors, own_mass=0.0, stiffness=2.397e6):
    return {
        "kind": "mode",
        "span": span,
        "stiffness": stiffness,
        "mass_per_length": own_mass,
        "rotors": [(chr(67 + n), at, mass) for n, (at, mass) in enumerate(rotors)],
        "length_unit": "m",
    }


DIAGRAMS = {
    "one plane": beam(5, (1, 5000, 0), (4, 7000, 0), (6, 2000, 0)),
    "two planes": beam(0.8, (0.2, 1000, 5000), (0.6, -6000, 2200), torques=[(0.2, 0.6, 600)]),
    "lecture rotors": mode(3, (1, 70), (2, 90), (2.5, 50), own_mass=100),
    "overhung rotor": mode(1, (0.4, 30), (1.3, 20)),
}
