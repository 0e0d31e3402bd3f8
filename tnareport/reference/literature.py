"""The literature that the note cites. Property data and the papers declare their own sources."""

from tnareport.calc.text import Source

TEXTBOOK = Source(
    "пособие",
    "Проектирование турбонасосной системы подачи ЖРД : учебное пособие / А. А. Афанасьев, Ю. В. Демьяненко, "
    "К. В. Кружаев, Д. П. Шматов. — Воронеж : ВГТУ, 2022. — ISBN 978-5-7731-1060-6.",
)
IDELCHIK = Source(
    "Идельчик",
    "Идельчик И. Е. Справочник по гидравлическим сопротивлениям / под ред. М. О. Штейнберга. — 3-е изд. — "
    "М. : Машиностроение, 1992. — 672 с.",
)
HOOPER = Source(
    "Hooper",
    "Hooper W. B. The 2-K Method Predicts Head Losses in Pipe Fittings // Chemical Engineering. — 1981. — August 24.",
)
CRANE = Source("Crane", "Flow of Fluids Through Valves, Fittings, and Pipe / Crane Co. — Crane, 2009.")
