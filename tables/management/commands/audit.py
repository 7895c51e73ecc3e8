"""`thirdcard audit` checks that the stored chips add up, and that rounds were paid rightly."""

from typing import Any

from django.core.management.base import CommandError

from tables.games.money import dollars
from tables.live.audit.balances import audit, tipped
from tables.management.base import Command as Base
from tables.management.reading import NoSite, existing_site


class Command(Base):
    """Runs `tables.live.audit` and prints its totals and faults."""

    help = "Check the books, also while the server runs. Fails if they do not balance."

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with existing_site(migrated=True):
                report, tips = audit(), tipped()
        except NoSite as nothing:
            self.stdout.write(f"{nothing.message} There are no books to check.")
            return
        self.stdout.write(f"Bankrolls: {report.bankrolls:,}. Wagers: {report.wagers:,}.")
        self.stdout.write(f"Rounds dealt again: {report.rounds:,}.")
        for label, cents in (
            ("Chips granted", report.granted),
            ("In players' hands", report.in_hand),
            ("On the felts", report.in_play),
            ("Won by the house", report.house_won),
            *([("In tip boxes", tips)] if tips else []),
        ):
            self.stdout.write(f"{label:20}{dollars(cents):>16}")
        for fault in report.faults:
            self.stdout.write(fault)
        if report.faults:
            raise CommandError(f"The books do not balance. Faults found: {len(report.faults):,}.")
        self.stdout.write("The books balance.")
