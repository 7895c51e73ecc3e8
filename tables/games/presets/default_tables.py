"""The tables that a new site opens."""

#: Slug, name, game and rules of the tables that an empty database starts with.
DEFAULT_TABLES: tuple[tuple[str, str, str, dict[str, object]], ...] = (
    ("baccarat-world", "Rainier", "baccarat-world", {}),
    ("tie-max", "Cascade", "tie-max", {}),
    ("lucky-8", "Olympic", "lucky-8", {}),
    ("baccarat-world-2", "Chelan", "baccarat-world", {"world_version": 2}),
    ("high-tie", "Columbia", "high-tie", {}),
    ("high-tie-2", "Skagit", "high-tie", {"paytable": "v2", "dealer_hits_soft_17": False}),
    ("high-tie-3", "Palouse", "high-tie", {"paytable": "v3", "surrender": True}),
    ("snoqualmie", "Snoqualmie", "baccarat", {"base": "ez", "bonuses": "dragon-7,panda-8,pairs"}),
    ("yakima", "Yakima", "blackjack", {"bonuses": "21-plus-3,lucky-ladies"}),
)
