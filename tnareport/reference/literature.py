"""The literature that the note cites. Property data and the papers declare their own sources."""

from tnareport.calc.text import Source

TEXTBOOK = Source(
    "пособие",
    "Проектирование турбонасосной системы подачи ЖРД : учебное пособие / А. А. Афанасьев, Ю. В. Демьяненко, "
    "К. В. Кружаев, Д. П. Шматов. — Воронеж : ВГТУ, 2022. — ISBN 978-5-7731-1060-6.",
)
IDELCHIK = Source(
    "Идельчик",
    "Идельчик, И. Е. Справочник по гидравлическим сопротивлениям / И. Е. Идельчик ; под редакцией "
    "М. О. Штейнберга. — 3-е изд. — Москва : Машиностроение, 1992. — 672 с.",
)
HOOPER = Source(
    "Hooper",
    "Hooper, W. B. The 2-K Method Predicts Head Losses in Pipe Fittings / W. B. Hooper // Chemical Engineering. — "
    "1981. — August 24.",
)
CRANE = Source(
    "Crane", "Flow of Fluids Through Valves, Fittings, and Pipe : Technical Paper No. 410 / Crane Co. — Crane, 2009."
)


def _through_the_book(short: str, entry: str) -> Source:
    """A work that the book cites and that was not itself consulted. Its details are those of the book's list."""
    return Source(short, f"{entry} — Цит. по [1].")


OVSYANNIKOV = _through_the_book(
    "Овсянников, Боровский",
    "Овсянников, Б. В. Теория и расчет агрегатов питания жидкостно-ракетных двигателей / Б. В. Овсянников, "
    "Б. И. Боровский. — 3-е изд. — Москва : Машиностроение, 1986. — 376 с.",
)
PETROV = _through_the_book(
    "Петров, Чебаевский",
    "Петров, В. И. Кавитация в высокооборотных лопастных насосах / В. И. Петров, В. Ф. Чебаевский. — Москва : "
    "Машиностроение, 1977. — 192 с.",
)
LOMAKIN = _through_the_book(
    "Ломакин",
    "Ломакин, А. А. Центробежные и осевые насосы / А. А. Ломакин. — Ленинград : Машиностроение, 1966. — 346 с.",
)
ROZENBERG = _through_the_book(
    "Розенберг и др.",
    "Розенберг, Г. Ш. Центростремительные турбины судовых установок / Г. Ш. Розенберг, Н. М. Ткачёв, "
    "В. Ф. Костыркин. — Ленинград : Судостроение, 1973. — 213 с.",
)
MITROKHIN = _through_the_book(
    "Митрохин",
    "Митрохин, В. Т. Выбор параметров и расчет центростремительной турбины / В. Т. Митрохин. — Москва : "
    "Машиностроение, 1966. — 200 с.",
)
LOKAY = _through_the_book(
    "Локай и др.",
    "Локай, В. И. Газовые турбины двигателей летательных аппаратов / В. И. Локай, М. К. Максутова, "
    "В. А. Стрункин. — Москва : Машиностроение, 1991. — 511 с.",
)

# The works that the book names at its formulas, by the formula's number.
CITED = {
    "2.10": (OVSYANNIKOV, PETROV),
    **dict.fromkeys(("2.13", "2.29", "2.73", "2.74", "2.75", "2.76", "2.83", "2.86", "2.104", "2.111"), (OVSYANNIKOV,)),
    **dict.fromkeys(("2.22", "2.23"), (LOMAKIN,)),
    **dict.fromkeys(("2.31", "2.32"), (PETROV,)),
}
