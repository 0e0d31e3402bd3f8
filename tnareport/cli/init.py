"""`tnareport init`."""

import os
from pathlib import Path

from tnareport.assignment.files.writer import template
from tnareport.errors import TnareportError
from tnareport.output import write_over


def run_init(file: Path) -> int:
    if os.path.lexists(file):
        raise TnareportError(f"{file} уже существует и оставлен без изменений.", "укажите другое имя")
    try:
        write_over(file, template().encode())
    except TnareportError:  # its remedy is a flag that this command lacks
        remedy = "укажите другое имя или перейдите в папку, в которую разрешена запись"
        raise TnareportError(f"Не удалось создать {file}.", remedy) from None
    print(f'Создан файл {file}. Впишите в него своё задание и выполните: tnareport build "{file}"')
    return 0
