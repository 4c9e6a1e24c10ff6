"""What only the instructor's pages store."""

from datetime import datetime
from typing import Any

from sqlalchemy.orm import Mapped, mapped_column, relationship

from web.database.columns import Base, Json, Record, author, owned_by, timestamp
from web.models import Assessment, User


class Regrade(Record):
    __tablename__ = "regrades"

    assessment_id: Mapped[int] = owned_by("assessments")
    reason: Mapped[str]
    definition_before: Mapped[dict[str, Any]] = mapped_column(Json)
    definition_after: Mapped[dict[str, Any]] = mapped_column(Json)
    author_id: Mapped[int | None] = author()
    created_at: Mapped[datetime] = timestamp()

    assessment: Mapped[Assessment] = relationship()
    author: Mapped[User | None] = relationship()

    @property
    def course_id(self) -> int:
        return self.assessment.course_id


class RegradeChange(Base):
    __tablename__ = "regrade_changes"

    regrade_id: Mapped[int] = owned_by("regrades", primary_key=True)
    script_id: Mapped[int] = owned_by("scripts", primary_key=True)
    score_before: Mapped[float | None]
    score_after: Mapped[float | None]
