from typing import Any

from django.core.management.base import CommandError

from tables.games.money import dollars
from tables.live.audit import audit
from tables.management.base import Command as Base
from tables.management.reading import NoSite, existing_site


class Command(Base):
    help = "Check the books, also while the server runs. Fails if they do not balance."

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with existing_site(migrated=True):
                books = audit()
        except NoSite as nothing:
            self.stdout.write(f"{nothing.message} There are no books to check.")
            return
        self.stdout.write(f"Bankrolls: {books.bankrolls:,}. Wagers: {books.wagers:,}.")
        self.stdout.write(f"Rounds dealt again: {books.rounds:,}.")
        for label, cents in (
            ("Chips granted", books.granted),
            ("In players' hands", books.in_hand),
            ("On the felts", books.in_play),
            ("Won by the house", books.house_won),
        ):
            self.stdout.write(f"{label:20}{dollars(cents):>16}")
        for fault in books.faults:
            self.stdout.write(fault)
        if books.faults:
            raise CommandError(f"The books do not balance. Faults found: {len(books.faults):,}.")
        self.stdout.write("The books balance.")
