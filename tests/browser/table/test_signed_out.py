"""A table's page, when its player is signed out in another tab."""

from playwright.sync_api import expect

#: Until `plugged` is set, the page's sockets ask for a route that the server refuses.
UNPLUGGED = """
globalThis.WebSocket = class extends WebSocket {
  constructor(url) { super(globalThis.plugged ? url : url.replace("/ws/", "/nowhere/")); }
};
"""


def sign_out_in_another_tab(visitor):
    table, visitor.page = visitor.page, visitor.context.new_page()
    visitor.page.goto("/me/")
    visitor.page.get_by_role("link", name="Sign out everywhere").click()
    visitor.press("Sign out and give them up")
    expect(visitor.page.get_by_role("link", name="Sign in")).to_be_visible()
    return table


def test_the_page_says_so(server, visit):
    server.open_table("signed-out", "tie-max")
    ann = visit("Ann").sit("signed-out", 2)
    ann.page = sign_out_in_another_tab(ann)
    expect(ann.page.get_by_role("dialog", name="You have been signed out")).to_be_visible()
    assert ann.serious_violations() == []


def test_a_waiting_command_is_not_sent_as_the_browsers_next_user(server, visit):
    server.open_table("next-user", "tie-max")
    ann = visit("Ann")
    ann.page.add_init_script(UNPLUGGED)
    ann.page.goto("/tables/next-user/")
    ann.page.get_by_label("Your message").fill("From Ann")
    ann.page.keyboard.press("Enter")
    table = sign_out_in_another_tab(ann)
    ann.join("Bo")
    table.evaluate("globalThis.plugged = true")
    expect(table.get_by_role("dialog", name="You have been signed out")).to_be_visible()
    expect(table.get_by_label("Your message")).to_have_value("From Ann")
    assert ann.page.request.get("/api/v1/tables/next-user/chat").json() == []
