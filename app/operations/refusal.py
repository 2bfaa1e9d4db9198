"""A request that is turned down: problem+json on the API, an error page on the site."""

from collections.abc import Mapping

from starlette.exceptions import HTTPException

from app.worksheet.language import Text
from app.worksheet.problems import Problem


class Refusal(HTTPException):
    """For any status but 422, for which there is `InputError`: `Refusal(404, "not_found", Text(...))`."""

    def __init__(
        self,
        status_code: int,
        code: str,
        message: Text,
        *,
        field: str | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(status_code, code, headers)
        self.problem = Problem(field, code, message)
