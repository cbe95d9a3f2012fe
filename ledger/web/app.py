"""Puts the Flask application together."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import font_source_sans_pro
import jinja2
from flask import Flask, g, jsonify, make_response, render_template, request, send_file
from werkzeug import Response
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.http import HTTP_STATUS_CODES

from ledger import limits
from ledger.api.accounts import NotPermittedError
from ledger.api.entries import StaleError
from ledger.errors import LedgerError, NotFoundError
from ledger.proofs.faults import VerificationError
from ledger.proofs.records import DamagedError
from ledger.resources import TEMPLATES
from ledger.store.database import StorageError
from ledger.web import frame, guards
from ledger.web.settings import Settings
from ledger.web.source import Source
from ledger.web.views import (
    approving,
    charges,
    comparing,
    events,
    figures,
    json_api,
    licences,
    people,
    preparing,
    proofs,
    rulebooks,
    statements,
)
from ledger.web.visit import VIEW_PARAMETERS, text_argument, visit

REQUEST_BYTES = limits.FILE_BYTES + limits.MEGABYTE

_MOST_FORM_FIELDS = 10_000
_VIEWS = (
    people,
    licences,
    figures,
    comparing,
    events,
    rulebooks,
    statements,
    charges,
    proofs,
    preparing,
    approving,
    json_api,
)
_FONTS = {"regular": "SourceSansPro-Regular.ttf", "semibold": "SourceSansPro-Semibold.ttf"}
_STATUSES: dict[type[LedgerError], int] = {
    NotFoundError: 404,
    NotPermittedError: 403,
    StaleError: 409,
    DamagedError: 500,
    VerificationError: 409,
    StorageError: 503,
}


def create_app(source: Source, settings: Settings) -> Flask:
    folder = TEMPLATES / "web"
    app = Flask(__name__, template_folder=folder, static_folder=folder / "static")
    app.config.update(MAX_CONTENT_LENGTH=REQUEST_BYTES, MAX_FORM_PARTS=_MOST_FORM_FIELDS, SEND_FILE_MAX_AGE_DEFAULT=300)
    app.jinja_options = {"undefined": jinja2.StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(frame.FILTERS)
    app.jinja_env.globals.update(frame.GLOBALS)
    app.before_request(partial(guards.admit, source, settings))
    app.after_request(partial(guards.finish, source, settings))
    app.teardown_request(_release)
    app.url_defaults(_keep_point_of_view)
    app.register_error_handler(LedgerError, _refused)
    app.register_error_handler(HTTPException, _failed)
    app.add_url_rule("/fonts/<any(regular, semibold):weight>.ttf", "font", _font)
    for module in _VIEWS:
        app.register_blueprint(module.pages)
    return app


def _font(weight: str) -> Response:
    return send_file(Path(font_source_sans_pro.font_directory, _FONTS[weight]), "font/ttf", max_age=86_400)


def _release(_: BaseException | None) -> None:
    if "visit" in g:
        visit().resources.close()


def _keep_point_of_view(endpoint: str, values: dict[str, Any]) -> None:
    for name in VIEW_PARAMETERS if endpoint not in ("static", "people.sign_in") else ():
        values.setdefault(name, text_argument(name) or None)


def _refused(error: LedgerError) -> Response:
    return _error(next((status for kind, status in _STATUSES.items() if isinstance(error, kind)), 400), str(error))


def _failed(error: HTTPException) -> Response:
    message = error.description or ""
    if isinstance(error, RequestEntityTooLarge):
        message = (
            f"That is more than the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB for one form and its files."
        )
    response = _error(error.code or 500, message)
    response.headers.extend((name, value) for name, value in error.get_headers() if name == "Allow")
    return response


def _error(status: int, message: str) -> Response:
    if request.path.startswith(guards.API_PREFIX):
        return make_response(jsonify(error=message), status, {"WWW-Authenticate": "Bearer"} if status == 401 else {})
    page = partial(render_template, "error.html", title=HTTP_STATUS_CODES[status], message=message)
    # The page's frame reads the ledger, which may be the very thing that failed.
    with suppress(LedgerError):
        return make_response(page(), status)
    return make_response(page(bare=True), status)
