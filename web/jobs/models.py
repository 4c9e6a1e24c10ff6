"""Jobs and their files live in the database, so that any machine can run them and any can serve them."""

from datetime import datetime
from typing import Any

from sqlalchemy.orm import Mapped, mapped_column, relationship

from web.database.columns import Base, Json, Record, author, owned_by, timestamp
from web.models import Assessment


class Job(Record):
    __tablename__ = "jobs"

    assessment_id: Mapped[int] = owned_by("assessments")
    kind: Mapped[str]
    options: Mapped[dict[str, Any]] = mapped_column(Json, default=dict)
    state: Mapped[str] = mapped_column(default="waiting", index=True)
    done: Mapped[int] = mapped_column(default=0)
    total: Mapped[int] = mapped_column(default=0)
    message: Mapped[str] = mapped_column(default="")
    heartbeat_at: Mapped[datetime | None]
    author_id: Mapped[int | None] = author()
    created_at: Mapped[datetime] = timestamp()

    assessment: Mapped[Assessment] = relationship()

    @property
    def course_id(self) -> int:
        return self.assessment.course_id


class JobFileChunk(Base):
    __tablename__ = "job_file_chunks"

    job_id: Mapped[int] = owned_by("jobs", primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    content: Mapped[bytes]
