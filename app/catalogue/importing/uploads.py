"""Lists that staff have uploaded and not yet confirmed. They wait in the database, where every worker finds them."""

from dataclasses import replace
from datetime import timedelta
from secrets import token_hex

from sqlalchemy import delete, select

from app.catalogue.importing.options import Options
from app.catalogue.importing.reading import limits
from app.catalogue.importing.report import Report
from app.catalogue.importing.run import import_list
from app.catalogue.kind import Kinds
from app.catalogue.models import CatalogueUpload
from app.storage.database import Database, now
from app.worksheet.numbers import printable

KEPT_FOR = timedelta(days=1)
MAX_WAITING = 10


def store_upload(database: Database, file_name: str, content: bytes, maker: str | None = None) -> str:
    """Gives the upload's id, and clears out those that nobody came back for."""
    if len(content) > limits.MAX_FILE_SIZE:
        raise limits.too_large()
    upload = CatalogueUpload(id=token_hex(16), file_name=printable(file_name), content=content, reference=maker)
    newest = select(CatalogueUpload.id).order_by(CatalogueUpload.created_at.desc()).limit(MAX_WAITING - 1)
    with database.transaction() as session:
        stale = (CatalogueUpload.created_at < now() - KEPT_FOR) | CatalogueUpload.id.not_in(newest)
        session.execute(delete(CatalogueUpload).where(stale))
        upload.created_at = now()
        session.add(upload)
    return upload.id


def import_upload(
    database: Database, kinds: Kinds, upload_id: str, options: Options, fingerprint: str | None
) -> tuple[str, Report] | None:
    """The file's name and its report; None when it no longer waits. Without a `fingerprint` this is a preview."""
    with database.reading() as session:
        if (upload := session.get(CatalogueUpload, upload_id)) is None:
            return None
    options = replace(options, stock_as_of=upload.created_at, reference=upload.reference)
    name, preview = upload.file_name, fingerprint is None
    report = import_list(database, kinds, upload.content, name, options, dry_run=preview, fingerprint=fingerprint)
    if report.written:
        discard_upload(database, upload_id)
    return name, report


def discard_upload(database: Database, upload_id: str) -> None:
    with database.transaction() as session:
        session.execute(delete(CatalogueUpload).where(CatalogueUpload.id == upload_id))
