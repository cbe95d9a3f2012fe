"""The web application's addresses, and the JSON API's parameters, as lines of surface.txt."""

import re
from unittest.mock import Mock

from ledger.web.app import create_app
from ledger.web.settings import Settings
from ledger.web.views.json_api import description


def routes():
    for rule in create_app(Mock(), Settings()).url_map.iter_rules():
        path = re.sub(r"<[^>]*:", "<", rule.rule)
        yield from (f"route {method} {path}" for method in sorted(rule.methods - {"HEAD", "OPTIONS"}))
    described = description()
    for path, item in described["paths"].items():
        route = "route GET " + described["servers"][0]["url"] + path.replace("{", "<").replace("}", ">")
        asked = [each for each in item["get"].get("parameters", ()) if each["in"] == "query"]
        yield f"{route} requires ({', '.join(sorted(each['name'] for each in asked if each.get('required')))})"
        yield from (f"{route} takes {each['name']}" for each in asked)
