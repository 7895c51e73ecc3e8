"""The browser reads typed amounts as the server does. This needs no server."""

from tests.support.server import CHECKOUT
from tests.web.test_amounts import CASES

#: For each case: its cents, and the cents after they are written out and read again.
READ_ALL = """async ([source, cases]) => {
    const { readAmount, writeAmount } = await import(
        `data:text/javascript,${encodeURIComponent(source)}`
    );
    return cases.map(readAmount).map((cents) =>
        cents === null ? null : [cents, readAmount(writeAmount(cents))]
    );
}"""


def test_the_browser_reads_and_refuses_the_same_amounts(browser):
    source = (CHECKOUT / "frontend/static/shared/amounts.js").read_text("utf-8")
    with browser.new_page() as page:
        read = page.evaluate(READ_ALL, [source, list(CASES)])
    assert dict(zip(CASES, read, strict=True)) == {
        typed: None if cents is None else [cents, cents] for typed, cents in CASES.items()
    }
