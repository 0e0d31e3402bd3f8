"""A name in any usual spelling finds its student or nobody, never another."""

from pathlib import Path
from random import Random

import pytest

from tnareport.course.roster.issued_variants import IssuedVariant
from tnareport.course.roster.senders import senders

# Each with its spellings in Latin letters. Many differ by a letter, or are another's given name.
SURNAMES = {
    "Ким": ["Kim"],
    "Зайцев": ["Zaitsev", "Zaytsev", "Zajcev"],
    "Иванов": ["Ivanov"],
    "Иванцов": ["Ivantsov", "Ivancov"],
    "Петров": ["Petrov"],
    "Петров-Водкин": ["Petrov-Vodkin"],
    "Семёнов": ["Semenov", "Semyonov"],
    "Щукин": ["Shchukin", "Schukin"],
    "Ильин": ["Ilyin", "Il'in", "Iljin"],
    "Хохлов": ["Khokhlov", "Hohlov"],
    "Новиков": ["Novikov"],
    "Листов": ["Listov"],
    "Роман": ["Roman"],
}
MEN = {
    "Андрей": ["Andrey", "Andrei"],
    "Алексей": ["Alexey", "Aleksei"],
    "Александр": ["Alexander", "Aleksandr"],
    "Денис": ["Denis"],
    "Пётр": ["Petr", "Pyotr"],
    "Юрий": ["Yuriy", "Iurii", "Yury"],
    "Евгений": ["Evgeny", "Yevgeniy"],
    "Роман": ["Roman"],
    "Айдар": ["Aidar", "Aydar"],
}
WOMEN = {"Мария": ["Maria", "Mariya"], "Анна": ["Anna"], "Юлия": ["Yulia", "Julia"], "Гульнара": ["Gulnara"]}
FATHERS = "Игорев", "Петров", "Андреев", "Дмитриев"
AROUND = "{}", "{} РД-41", "РД-41-{}", "Записка - {}", "{}_курсовая", "КП ТНА {} исправленная", "{} вариант 7 (2)"


def roster(*names):
    return [IssuedVariant(str(i), Path(), name) for i, name in enumerate(names, 1)]


def found(name, issues):
    return [each.student for each in senders([name, "list.txt"], issues)[0].candidates]


def person(random):
    """The name in a class list, its spellings that hold the whole given name, and the shorter ones."""
    surname, woman = random.choice([*SURNAMES]), random.random() < 0.4
    ending = woman and surname.endswith(("ов", "ев", "ин"))
    latin_surname = "-".join(half + "a" * ending for half in random.choice(SURNAMES[surname]).split("-"))
    surname = "-".join(half + "а" * ending for half in surname.split("-"))
    given, latins = random.choice([*(WOMEN if woman else MEN).items()])
    father, latin = random.choice(FATHERS) + ("на" if woman else "ич"), random.choice(latins)
    whole = [f"{surname} {given} {father}", f"{given} {father} {surname}", f"{given} {surname}", f"{surname}_{given}"]
    whole += [
        f"{latin} {latin_surname}",
        f"{latin_surname}_{latin}".lower(),
        whole[2].upper(),
        whole[0].replace("ё", "е"),
    ]
    a, b = given[0], father[0]
    short = [
        f"{surname} {a}. {b}.",
        f"{a}.{b}. {surname}",
        f"{surname}{a}{b}",
        f"{surname} {a}",
        surname,
        latin_surname,
    ]
    return whole[0], whole, short


@pytest.mark.parametrize("seed", range(40))
def test_a_name_finds_its_student_or_nobody(seed):
    random = Random(seed)
    people = {name: spellings for name, *spellings in (person(random) for _ in range(20))}
    issues = roster(*people)
    for name, (whole, short) in people.items():
        is_alone = sum(other.split()[:2] == name.split()[:2] for other in people) == 1
        for spelling in (*whole, *short):
            text = random.choice(AROUND).format(spelling)
            places = f"{text}.pdf", f"{text}/Версия 2/note.pdf", f"{spelling} РД-41_7_assignsubmission_file_/a.pdf"
            fitting = found(random.choice(places), issues)
            assert name in fitting or not fitting, text
            if is_alone and spelling in whole:
                assert fitting == [name], text


@pytest.mark.parametrize("seed", range(40))
def test_a_stranger_finds_nobody(seed):
    random = Random(seed)
    issues = roster(*(person(random)[0] for _ in range(20)))
    listed = [{*each.student.replace("-", " ").split()[:-1]} for each in issues]
    for name, whole, _ in (person(random) for _ in range(10)):
        *surnames, given = name.replace("-", " ").split()[:-1]
        if not any({surname, given} <= each for surname in surnames for each in listed):
            assert [found(f"{each}_7_assignsubmission_file_/a.pdf", issues) for each in whole] == [[]] * len(whole), (
                name
            )


KIM, BELOVA, VODKIN = "Ким Денис Игоревич", "Белова (Орлова) Мария", "Петров-Водкин Кузьма"
LIST = roster(KIM, BELOVA, VODKIN, "Петров Иван", "Андрей Зайцев", "Зайцев Алексей", "Иванов А. П.", "Иванова Анна")


@pytest.mark.parametrize(
    ("name", "students"),
    [
        ("Кузьма Петров-Водкин_1_assignsubmission_file_/a.pdf", [VODKIN]),
        ("Denis Kim_1_assignsubmission_file_a.pdf", [KIM]),
        ("Денис Ким РД-41_1_assignsubmission_file_/a.pdf", [KIM]),
        ("РД-41-Денис Ким_1_assignsubmission_file_/a.pdf", [KIM]),
        ("Участник_101_assignsubmission_file_/a.pdf", []),
        ("Записка - Денис Ким.pdf", [KIM]),
        ("Ким_курсовая.pdf", [KIM]),
        ("Kим Дeнис.pdf", [KIM]),  # with Latin K and e
        ("Ким/Петров Иван.pdf", [KIM]),
        ("Ким Айгуль.pdf", []),
        ("Денис.pdf", []),
        ("Мария Орлова.pdf", [BELOVA]),
        ("Белова М.docx", [BELOVA]),
        ("Петров.pdf", [VODKIN, "Петров Иван"]),
        ("Зайцев А..pdf", ["Андрей Зайцев", "Зайцев Алексей"]),
        ("Зайцев/Зайцев Андрей.pdf", ["Андрей Зайцев"]),
        ("Иванов А.П. исправленная.pdf", ["Иванов А. П."]),
        ("Иванов А.С..pdf", []),
        ("Иванова.pdf", ["Иванова Анна"]),
        ("Записка Иванова.pdf", ["Иванов А. П.", "Иванова Анна"]),
    ],
)
def test_whom_a_file_names(name, students):
    assert found(name, LIST) == students


def test_a_groups_folder_names_no_sender():
    names = "Иванов А.П./Ким.pdf", "Иванов А.П./Белова.pdf", "Иванов А.П./note.pdf"
    assert [each.name for each in senders(names, LIST)] == [KIM, BELOVA, ""]
