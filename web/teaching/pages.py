from flask import Blueprint, render_template

from web.access import load
from web.models import Course

blueprint = Blueprint("teaching", __name__, template_folder="templates")


@blueprint.get("/courses/<int:course_id>")
def course(course_id: int) -> str:
    return render_template("course_base.html", course=load(Course, course_id, "assistant"))
