"""Second moments of a tube and of a rectangle."""

from problem_bank.authoring import NOT_NEGATIVE, Problem, between, scenes, sections, template


@template("section-properties", topic="shafts", title="Properties of sections")
def section_properties(p: Problem) -> None:
    outer = p.given("outer_diameter", "d_o", "mm", between(40, 160, step=5))
    inner = p.given("inner_diameter", "d_i", "mm", between(0.45 * outer, 0.8 * outer, step=5), NOT_NEGATIVE)
    p.require(inner < outer, "inner_diameter must be less than outer_diameter.")
    width = p.given("width", "b", "mm", between(0.3 * outer, 0.6 * outer, step=2))
    height = p.given("height", "h", "mm", between(1.4 * width, 2.5 * width, step=5))
    offset = p.given("offset", "e", "mm", between(0.6 * height, height, step=5), NOT_NEGATIVE)

    k = sections.bore_ratio(outer, inner)
    inertia = sections.second_moment(outer, k)
    p.ask("second_moment", inertia, "mm^4", "Second moment of area of the tube about a diameter")
    p.ask("polar_moment", sections.polar_moment(inertia), "mm^4", "Polar second moment of area of the tube")
    gyration = sections.radius_of_gyration(inertia, sections.area(outer, k))
    p.ask("radius_of_gyration", gyration, "mm", "Radius of gyration of the tube about a diameter")
    centroidal = sections.rectangle_second_moment(width, height)
    p.ask("rectangle_moment", centroidal, "mm^4", "Second moment of area of the rectangle about axis x")
    shifted = sections.about_parallel_axis(centroidal, width * height, offset)
    p.ask("offset_moment", shifted, "mm^4", "Second moment of area of the rectangle about axis x′")

    p.statement("""
        A tube has an outer diameter of {{ outer_diameter }} and an inner diameter of
        {{ inner_diameter }}. A rectangular bar is {{ width }} wide and {{ height }} deep. Axis x passes
        through the bar's centroid, parallel to its width. Axis x′ is parallel to x and {{ offset }} from
        it.
    """)
    tube = scenes.Round(outer, inner if inner > 0 else None, "Tube")
    p.figure(scenes.Sections([tube, scenes.Rectangle(width, height, offset, "Bar")]))
