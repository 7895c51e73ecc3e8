"""`thirdcard serve` runs the site: its pages, its sockets and the dealing."""

import errno
import os
import socket
from importlib import import_module
from typing import Any

import ifaddr
from django.core.management.base import CommandError, CommandParser

from casino.servers import process
from tables.games.refusal import quoted
from tables.live import database
from tables.live.opening import open_default_tables
from tables.live.sockets.manager import manager
from tables.management.base import Command as Base
from tables.management.base import whole_number
from tables.pit import invitations
from tables.web import addresses

SERVERS = ("daphne", "uvicorn")


class Command(Base):
    """Prepares the database, joins the cluster, and runs one of `casino.servers` until stopped."""

    help = "Run the whole site."
    needs_database = True

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 serves your network")
        parser.add_argument(
            "--port", type=whole_number(0, 65535), default=8000, help="0 picks a free one"
        )
        parser.add_argument(
            "--server",
            choices=SERVERS,
            default=os.environ.get("THIRDCARD_SERVER", SERVERS[0]),
            help="uvicorn is faster, and needs the extra of that name",
        )

    def handle(self, *args: Any, host: str, port: int, server: str, **options: Any) -> None:
        # Imported only now: daphne installs Twisted's reactor, and uvicorn may not be there.
        try:
            run = import_module(f"casino.servers.{server}").run
        except ModuleNotFoundError:
            wanted = (
                "In Third Card's folder, run: pip install '.[uvicorn]'"
                if server in SERVERS
                else "Choose daphne or uvicorn"
            )
            raise CommandError(f"There is no server {quoted(server)} here. {wanted}") from None
        from casino.asgi import application

        address = _free_address(host, port)
        with database.setting_up():
            open_default_tables()
            first_link = invitations.first_link()
        database.pool_pages()
        manager.join()
        process.allow_many_sockets()
        process.collect_seldom()

        def ready(port: int) -> None:
            manager.open()
            process.keep_collecting()
            name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
            name = f"[{name}]" if ":" in name else name
            url = f"http://{name}:{port}/"
            on_network = _own_addresses() if host in ("0.0.0.0", "::") else []
            addresses.set_network_addresses(on_network, port)
            self.stdout.write(f"Third Card is open at {url} (Ctrl+C stops it)")
            for own in on_network:
                self.stdout.write(f"On your network, share http://{own}:{port}/")
            if first_link:
                self.stdout.write(f"To become its first operator, open {url}{first_link[1:]}")
            self.stdout.flush()

        if not run(application, address, port, ready):
            raise CommandError(f"Cannot listen on {host} port {port}.")


def _free_address(host: str, port: int) -> str:
    """The host's numeric address, once it is known that the port can be had there."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        # Take the first IPv4 address, or failing that the first of any kind.
        family, *_, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        socket.create_server(address, family=family).close()
    except UnicodeError:
        raise CommandError(f"Cannot listen on {host}: that is not a host name.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Choose another with --port.") from None
        raise CommandError(f"Cannot listen on {host} port {port}: {error.strerror}.") from None
    return str(address[0])


def _own_addresses() -> list[str]:
    """This machine's IPv4 addresses that another could reach."""
    found = (one.ip for adapter in ifaddr.get_adapters() for one in adapter.ips)
    return [ip for ip in found if isinstance(ip, str) and not ip.startswith(("127.", "169.254."))]
