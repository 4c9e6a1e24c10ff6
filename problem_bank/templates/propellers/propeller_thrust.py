"""The torque and thrust in a ship's propeller shaft."""

from problem_bank.authoring import EFFICIENCY, Problem, between, power, propellers, scenes, template


@template("propeller-thrust", topic="propellers", title="Torque and thrust of a propeller")
def propeller_thrust(p: Problem) -> None:
    drive = p.given("power", "P", "kW", between(300, 3000, step=50))
    speed = p.given("speed", "N", "rpm", between(180, 600, step=10))
    efficiency = p.given("efficiency", "η", "", between(0.55, 0.75, step=0.01), EFFICIENCY)
    ship_speed = p.given("ship_speed", "V", "knot", between(10, 26, step=1))

    p.ask("torque", power.torque(drive, speed), "kN*m", "Torque in the shaft")
    force = p.ask("thrust", propellers.thrust(drive, efficiency, ship_speed), "kN", "Thrust along the shaft")

    p.statement("""
        A ship's engine delivers {{ power }} to the propeller shaft at {{ speed }}, and the ship makes a
        steady {{ ship_speed }}. The propeller turns a fraction η = {{ efficiency }} of the shaft's power
        into useful work at that speed.
    """)
    p.figure(scenes.PropellerShaft(drive, speed, thrust=force, ship_speed=ship_speed))
