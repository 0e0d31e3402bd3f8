"""The turbine's velocity triangles."""

from tnareport.calc.text import Text
from tnareport.figures.drawing import Drawing
from tnareport.figures.names import key
from tnareport.figures.triangles import Names, Triangle, sheet
from tnareport.method.turbine.whole import TurbineDesign


def turbine_triangles(turbine: TurbineDesign) -> Drawing:
    places = ("а", "вход в рабочее колесо"), ("б", "выход из рабочего колеса")
    note = Text("углы $α$ отсчитаны от направления вращения, углы $β$ — от противоположного")
    return sheet(triangles_of(turbine), key(places, note))


def triangles_of(turbine: TurbineDesign) -> list[Triangle]:
    nozzle, rotor = turbine.nozzle, turbine.rotor
    inlet = Names(nozzle.U.symbol.markup, "C_1", "W_1", "C_{1a}", "C_{1u}", "α_1", "β_1")
    outlet = Names(rotor.U.symbol.markup, "C_2", "W_2", "W_{2a}", "C_{2u}", "α_2", "β_2")
    return [Triangle(nozzle.U, nozzle.C_1u, nozzle.C_1a, inlet), Triangle(rotor.U, rotor.C_2u, rotor.W_2a, outlet)]
