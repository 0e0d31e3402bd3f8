"""argparse speaking Russian."""

import argparse
import re
from typing import Any, NoReturn

from tnareport.errors import TnareportError

# argparse words its refusals itself, with no hook but the finished sentence.
_CAUSES = {
    r"the following arguments are required: (.*)": "Не указано: {}",
    r"unrecognized arguments: (.*)": "Лишние или неизвестные аргументы: {} (имя с пробелами берите в кавычки)",
    r"argument COMMAND: invalid choice: '?(.*?)'? \(choose from .*": "Нет команды «{}»",
    r"argument (\S+): expected .*": "После ключа {} нужно значение",
    r"argument (\S+): .*": "Недопустимое значение ключа {}",
}


class _Formatter(argparse.HelpFormatter):
    def add_usage(self, usage: Any, actions: Any, groups: Any, prefix: str | None = None) -> None:
        super().add_usage(usage, actions, groups, "Вызов: " if prefix is None else prefix)


class Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings, formatter_class=_Formatter, add_help=False, allow_abbrev=False)
        self.add_argument("-h", "--help", action="help", help="показать эту справку")

    def format_help(self) -> str:
        return (
            super().format_help().replace("\npositional arguments:", "\nАргументы:").replace("\noptions:", "\nКлючи:")
        )

    def error(self, message: str) -> NoReturn:
        matches = ((cause, re.fullmatch(pattern, message, re.DOTALL)) for pattern, cause in _CAUSES.items())
        cause = next((cause.format(match[1]) for cause, match in matches if match), "Команда не понята")
        raise TnareportError(f"{cause}.", f"посмотрите справку, {self.prog} --help")
