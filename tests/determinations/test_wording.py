"""The words of the shipped rulebooks, as YAML folds them."""

import re

import pytest

from ledger.api.rulebooks import load_rulebook
from ledger.publishing.outline import outline


@pytest.mark.parametrize("name", ["nie-rp5", "nie-rp6", "ofgem-dpcr4", "ofgem-dpcr5", "ofgem-dpcr5-losses-removed"])
def test_no_word_is_broken_where_its_line_was(name):
    texts = (text for entry in outline(load_rulebook(name)) for text in entry.lines.values())
    assert [text for text in texts if re.search(r"\w[-/] (?!or |and )\w", text)] == []
