from flask import Blueprint, render_template

blueprint = Blueprint("students", __name__)


@blueprint.get("/")
def enter() -> str:
    return render_template("base.html")


@blueprint.post("/assessments/<int:assessment_id>/trial")
def trial(assessment_id: int) -> str:
    return render_template("base.html")
