"""Every link, anchor and source path in the README and the docs leads somewhere."""

import re

import pytest

from tests.support.server import CHECKOUT

PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]
SOURCE_FOLDERS = ("casino", "deploy", "docs", "frontend", "tables", "tests", ".ci")
#: Files that the reader is told to supply.
NOT_IN_THE_REPOSITORY = {"deploy/certificates/site.pem", "top-nine.toml"}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def prose(page):
    """A page's text without its code blocks."""
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def anchors(page):
    """The anchors that GitHub makes from a page's headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def source_paths(page):
    """Each backticked path, from the repository's root.

    Under a heading such as "Inside `tables/games`", a shorter path is relative to that folder.
    """
    for section in re.split(r"^#+ ", prose(page), flags=re.MULTILINE):
        inside = re.match(r"Inside `(.+)`", section)
        for name in re.findall(r"`([^`]+)`", section):
            if not re.fullmatch(r"[\w.][\w./-]*", name) or name == "__init__.py":
                continue
            if name.split("/")[0] in SOURCE_FOLDERS and "/" in name:
                yield name
            elif name.endswith(("/", ".py", ".js", ".css", ".toml", ".yml")):
                yield f"{inside[1]}/{name}" if inside else name


@each_page
def test_relative_links_and_their_anchors_exist(page):
    links = re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', prose(page))
    assert [link for link in links if not leads_somewhere(page, link)] == []


@each_page
def test_source_paths_exist(page):
    paths = set(source_paths(page)) - NOT_IN_THE_REPOSITORY
    assert {path for path in paths if not (CHECKOUT / path).exists()} == set()
