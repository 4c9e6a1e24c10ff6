"""What the database holds about courses, people and their work."""

from web.models.people import Course, Enrolment, Invitation, Membership, Role, User
from web.models.server import Failure, Secret
from web.models.work import (
    MODES,
    Assessment,
    Fingerprint,
    FrozenPaper,
    Mark,
    Override,
    Script,
    StoredGraph,
    Submission,
)

__all__ = [
    "MODES",
    "Assessment",
    "Course",
    "Enrolment",
    "Failure",
    "Fingerprint",
    "FrozenPaper",
    "Invitation",
    "Mark",
    "Membership",
    "Override",
    "Role",
    "Script",
    "Secret",
    "StoredGraph",
    "Submission",
    "User",
]
