"""The invitation to a table: its link, to copy, share or scan."""

import re

from playwright.sync_api import expect

#: What a browser withholds from a page that came over plain HTTP.
PLAIN_HTTP = "delete Navigator.prototype.clipboard; delete Navigator.prototype.share"


def test_a_host_arrives_seated_and_copies_a_link_that_a_friend_follows(server, visit):
    ann, bo = visit("Ann", "phone"), visit("Bo")
    ann.context.add_init_script(PLAIN_HTTP)
    ann.press("Private table like Rainier")
    invitation = ann.page.get_by_role("dialog", name="Invite a friend")
    expect(invitation).to_contain_text("This table is private")
    expect(invitation.get_by_role("img")).not_to_have_js_property("naturalWidth", 0)
    expect(ann.button("Share")).to_be_hidden()
    expect(ann.plate(3)).to_have_class(re.compile("own"))
    assert ann.serious_violations() == []
    ann.press("Copy link")
    expect(ann.button("Copied")).to_be_focused()

    ann.page.reload()
    expect(ann.plate(3)).to_have_class(re.compile("own"))
    expect(invitation).to_be_hidden()

    bo.page.goto("/sign-up/")
    bo.page.get_by_label("Username").press("ControlOrMeta+v")
    expect(bo.page.get_by_label("Username")).to_have_value(ann.page.url)
    bo.page.goto("/")
    expect(bo.page.locator(".lobby")).not_to_contain_text("Ann’s table")
    bo.page.goto(ann.page.url)
    expect(bo.page.get_by_label(re.compile(r"Seat 3: Ann"))).to_be_visible()


def test_any_table_is_shared_from_its_menu_and_its_picture_loads_only_then(server, visit):
    server.open_table("shared", "tie-max")
    ann, asked = visit(), []
    ann.context.add_init_script("navigator.share = async (what) => { window.shared = what.url }")
    ann.page.on("request", lambda request: asked.append(request.url))
    ann.watch("shared")
    ann.press("Table")
    assert not any("invitation.svg" in url for url in asked)
    with ann.page.expect_response("**/invitation.svg"):
        ann.press("Invite a friend")
    ann.press("Share")
    assert ann.page.evaluate("window.shared") == f"{server.url}/tables/shared/"
