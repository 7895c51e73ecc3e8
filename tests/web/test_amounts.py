"""The server reads typed amounts as `amounts.json` says. A browser test runs the same cases."""

import json
from pathlib import Path

import pytest

from tables.games.refusal import Refusal
from tables.web.amounts import read_amount

#: What is typed, and its cents, or None if it is refused.
CASES = json.loads(Path(__file__).with_name("amounts.json").read_text("utf-8"))


@pytest.mark.parametrize("typed", CASES, ids=ascii)
def test_an_amount_is_read_or_refused(typed):
    if CASES[typed] is None:
        with pytest.raises(Refusal, match=r"such as 45 or 32\.50"):
            read_amount(typed)
    else:
        assert read_amount(typed) == CASES[typed]
