from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connections

from config import housekeeping, serving, stopping
from config.preparation import prepare_database
from config.signals import site_starting


class Command(BaseCommand):
    help = "Run the site."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        where = parser.add_mutually_exclusive_group()
        where.add_argument("--host", default="127.0.0.1", help="default: 127.0.0.1")
        where.add_argument(
            "--classroom",
            action="store_true",
            help="let every device on this computer's network in, over plain HTTP",
        )
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")

    def handle(self, *args: Any, host: str, port: int, classroom: bool, **options: Any) -> None:
        host = serving.EVERY_INTERFACE if classroom else host
        if classroom and settings.SITE_URL:
            raise CommandError("--classroom is for plain HTTP. Leave SHAFTWISE_URL unset.")
        try:
            listener = serving.listen(host, port)
        except (OSError, OverflowError) as error:
            raise CommandError(
                f"Cannot listen on {host}, port {port}: {error}. Try another with --port."
            ) from error
        prepare_database()
        server = serving.make_server(listener)
        self.announce(serving.addresses(*listener.getsockname()[:2]))
        connections.close_all()
        housekeeping.start_daily()
        try:
            server.run()  # until Ctrl+C or a signal, which let running requests finish
        finally:
            stopping.empty_write_ahead_log()

    def announce(self, addresses: list[str]) -> None:
        lines = [f"Shaftwise is running at {addresses[0]}/"]
        lines += [f"  and at {address}/" for address in addresses[1:]]
        lines.append(f"Its data folder is {settings.DATA_DIR}. Press Ctrl+C to stop.")
        for _receiver, text in site_starting.send(type(self), address=addresses[0]):
            if text:
                lines += ["", text]
        self.stdout.write("\n".join(lines))
        self.stdout.flush()
