"""Small sheets, written in a line, and conditions made at random."""

import json

from hypothesis import strategies as st

from tables.games.catalog import read_rules


def sheet(*whens, game="baccarat", spot="mine", top="", wager="", pays=None):
    """The text of a sheet with one wager. Its rows are `Row 1`, `Row 2`…, paying 10, 20… to 1."""
    rows = "".join(
        f'{{ name = "Row {n}", pays = {pays or json.dumps(f"{10 * n} to 1")}, '
        f"when = {json.dumps(when, ensure_ascii=False)} }},\n"
        for n, when in enumerate(whens, start=1)
    )
    name = spot.replace("_{side}", "").replace("_", "-")
    return (
        f'format = 1\nid = "{name}"\ntitle = "Mine"\ngame = "{game}"\n{top}\n'
        f'[[wagers]]\nspot = "{spot}"\nlabel = "Mine"\n{wager}\nrows = [\n{rows}]\n'
    )


def rules_with(*texts, game="baccarat", **rules):
    return read_rules(game, {"bonuses": [{"sheet": text} for text in texts], **rules})


def conditions(game, wholes=None):
    """Any well-typed condition of a game, about these groups or all of them."""
    baccarat = game == "baccarat"
    wholes = wholes or (["player", "banker", "both", "winner"] if baccarat else ["hand", "dealer"])

    def filled(form, *parts):
        return st.builds(form.format, *parts)

    def one_of(words):
        return st.sampled_from(words.split() if isinstance(words, str) else words)

    thirds = [f"{whole}.third" for whole in wholes if whole != "hand"]
    card = one_of([f"{whole}.{part}" for whole in wholes for part in ("first", "second")] + thirds)
    simple = one_of(wholes) | card | filled("{}.first_two", one_of(wholes))
    group = simple | filled("({} + {})", simple, card)
    kind = one_of('"A" "7" "10" "K" "QH" "AS" "hearts" "spades" "red" "black"')
    kind |= card | filled("{}.rank", card)
    measures = "count total of_a_kind " + ("highest" if baccarat else "hard_total")
    number = filled("{}.{}", group, one_of(measures)) | filled("{}.how_many({})", group, kind)
    ranked = filled("{}.{}", group, one_of("high_rank low_rank")) | filled("{}.rank", card)
    sign = one_of("== != < <= > >=")
    facts = "pair suited same_color straight " + ("natural" if baccarat else "blackjack busts")
    clause = st.one_of(
        filled("{}.{}", group, one_of(facts)),
        filled("{}.all({})", group, kind),
        filled('{}.are("{}")', group, one_of(["K Q", "QH QH", "7 7 7", "AS K", "A"])),
        filled("{} {} {}", number, sign, st.integers(0, 9)),
        filled("{} {} {}", ranked, sign, st.integers(2, 14) | ranked),
        filled("{} - {} {} {}", number, number, sign, st.integers(-2, 18)),
        filled("{} in (1, 2)", number),
        *([one_of("player.wins banker.wins tie")] if baccarat else []),
    )
    return st.recursive(
        clause,
        lambda inner: (
            filled("not ({})", inner) | filled("({}) {} ({})", inner, one_of("and or"), inner)
        ),
        max_leaves=4,
    )
