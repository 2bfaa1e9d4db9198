"""The catalogue's import and export for our kinds, as jobs for another process, to which a kind cannot be sent."""

from app.catalogue import export
from app.catalogue.importing import uploads
from app.catalogue.importing.options import Options
from app.catalogue.importing.report import Report
from app.kinds.registry import KINDS
from app.storage.database import Database


def import_upload(
    database: Database, upload_id: str, options: Options, fingerprint: str | None
) -> tuple[str, Report] | None:
    return uploads.import_upload(database, KINDS, upload_id, options, fingerprint)


def exported(database: Database, extension: str) -> bytes:
    return export.exported(database, KINDS, extension)
