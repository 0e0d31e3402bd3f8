"""A class list needs only its names, and keeps them whole."""

import pytest

from tnareport.course.roster.class_list import read_students
from tnareport.errors import InputError

pytestmark = pytest.mark.quick
KIM, BELOVA = "Ким Денис Игоревич", "Белова (Орлова) Мария"


@pytest.fixture
def listed(tmp_path):
    def read(text):
        (tmp_path / "list.csv").write_text(text, "utf-8")
        people, notices = read_students(tmp_path / "list.csv")
        return [each["title.student"] for each in people], "\n".join(map(str, notices)), people

    return read


@pytest.mark.parametrize(
    "text",
    [
        "Группа РД-41\n1. Иванов Иван\n2. Котова Анна\n",
        "1;Иванов;Иван\n2;Котова;Анна\n",
        "Студент;Телефон\nИванов Иван;1\nКотова Анна;2\n",
    ],
)
def test_a_class_list_is_read_with_or_without_headings(listed, text):
    assert listed(text)[0] == ["Иванов Иван", "Котова Анна"]


def test_namesakes_with_one_initial_are_two_people(listed):
    assert listed("Имя,Фамилия\nАндрей,Зайцев\nАлексей,Зайцев\n")[0] == ["Зайцев Андрей", "Зайцев Алексей"]


@pytest.mark.parametrize(
    "text",
    [
        f"1;{KIM};бюджет\n2;{BELOVA};контракт\n",
        f"Бюджет;{KIM};РД-41\nКонтракт;{BELOVA};РД-41\n",
        f"1. {KIM};Воронеж\n2. {BELOVA};Липецк\n",
        "1;Ким;Денис;Игоревич;Бюджет\n2;Белова (Орлова);Мария;;Контракт\n",
        "Ким;Денис Игоревич;kim@example.org\nБелова (Орлова);Мария;\n",
    ],
)
def test_a_list_without_a_head_gives_the_names_alone(listed, text):
    names, notices, _ = listed(text)
    assert names == [KIM, BELOVA] and "пропущено" in notices


@pytest.mark.parametrize("text", [f"{KIM};Петров Иван Ильич\n", "Ким;Денис;Воронеж\n", "1;бюджет\n2;контракт\n"])
def test_a_list_in_which_the_name_is_not_plain_is_refused(listed, text):
    with pytest.raises(InputError, match="заголовк"):
        listed(text)


@pytest.mark.parametrize("head", ["Общежитие", "Давление в баке", "Тяга, кг/с", "2026", "1 семестр", "Фамилия", "k"])
def test_any_other_column_is_passed_over_with_a_notice(listed, head):
    names, notices, people = listed(f"№;ФИО;{head};Группа\n3;{KIM};да;РД-41\n5;{BELOVA};7;РД-42\n")
    assert names == [KIM, BELOVA] and f"«{head}»" in notices
    assert people[1] == {"title.variant": "5", "title.student": BELOVA, "title.group": "РД-42"}


def test_captions_and_signatures_are_no_students(listed):
    text = "Список группы;;\n№;Фамилия;Имя Отчество\n1;Ким;Денис Игоревич\n;Всего: 1;\nСтароста;Ким;Д. И.\n"
    names, notices, _ = listed(text)
    assert names == [KIM] and "Староста" in notices
