# Полный проект с магистралями, турбиной и приложениями по всем четырём статьям.
# Записи в папке records синтетические: они получены расчётом, а не измерением.
format: 1

title:
  university: Воронежский государственный технический университет
  department: Ракетные двигатели
  discipline: Теория и проектирование ТНА
  topic: Проектирование турбонасосной системы подачи ЖРД
  student: Фамилия И. О.
  group: РД-000
  supervisor: Фамилия И. О.
  variant: 1
  city: Воронеж
  year: 2026

engine:
  thrust: 300 кН
  chamber_pressure: 8 МПа
  specific_impulse: 3300 м/с
  mixture_ratio: 2.6
  shaft_speed: 18000 об/мин

oxidizer:
  fluid: кислород
  temperature: 90 К
  density: 1142 кг/м3
  viscosity: 0,195 мПа·с
  vapor_pressure: 99,4 кПа

fuel:
  fluid: керосин
  temperature: 293 К
  density: 820 кг/м3
  viscosity: 1,5 мПа·с
  vapor_pressure: 4 кПа

fuel_line:
  velocity: 8 м/с
  cavitation_margin: 0,25 МПа
  tank_stability_pressure: 0,2 МПа
  pump_efficiency: 0.65
  gas_generator_flow: 1,2 кг/с
  heights: {level: 5 м, outlet: 2 м, pump: 0.5 м, jacket: 0 м}
  suction:
    length: 1,8 м
    fittings:
      - {kind: entry, xi: 0.5}
      - {kind: diaphragm, xi: 1.5}
  tee: {xi_run: 0.05, xi_branch: 1.3}
  discharge:
    length: 1,2 м
    fittings:
      - {kind: regulator, xi: 4}
      - {kind: bend, radius_ratio: 2, angle: 90 град, xi: 0.15}
      - {kind: bend, radius_ratio: 3, angle: 60 град, xi: 0.1}
  jacket:
    pressure_drop: 3,5 МПа
    heating: 90 К
  injector:
    count: 240
    pressure_drop: 1 МПа
    area_ratio: 0.2
    density: 752 кг/м3     # при температуре за рубашкой охлаждения
    velocity_coefficient: 0.97
    contraction_coefficient: 0.62

oxidizer_line:
  velocity: 8 м/с
  cavitation_margin: 0,4 МПа
  tank_stability_pressure: 0,2 МПа
  pump_efficiency: 0.7
  heights: {level: 10 м, outlet: 5.5 м, pump: 0.8 м}
  suction:
    length: 5 м
    fittings:
      - {kind: entry, xi: 0.5}
      - {kind: diaphragm, xi: 1.5}
  discharge:
    length: 0,8 м
    fittings:
      - {kind: bend, radius_ratio: 2, angle: 90 град, xi: 0.15}

oxidizer_pump:
  pressure_factor: 1.6
  stages: 1
  entries: 1
  inducer:                 # шнек закреплён: для него составлены записи
    coefficient: 1.85
    hub_ratio: 0.35
    incidence: 3,5 град

fuel_pump:
  pressure_factor: 1.65

turbine:
  temperature: 750 К
  adiabatic_index: 1.33
  gas_constant: 262 Дж/(кг·К)

papers:                    # чтобы включить статью, достаточно написать true
  zuev:
    disc_friction: book    # в баланс мощностей; другие: zuev, dorfman, schultz_grunow
  kraeva: true
  khrupenko: true
  dolgopolov:
    oxidizer_pump:
      bench:               # без этого раздела записи не обрабатываются
        synthetic: true
        tank_pressure: 0,35 МПа
        pipe_length: 0,8 м
        pipe_diameter: 96 мм
        loss_coefficient: 4
        sensor_distance: 0,1 м
        records:
          - records/synthetic-01.csv
          - records/synthetic-02.csv
          - records/synthetic-03.csv
          - records/synthetic-04.csv
          - records/synthetic-05.csv
          - records/synthetic-06.csv
          - records/synthetic-07.csv
          - records/synthetic-08.csv
          - records/synthetic-09.csv
          - records/synthetic-10.csv
          - records/synthetic-11.csv
          - records/synthetic-12.csv
          - records/synthetic-13.csv
          - records/synthetic-14.csv
          - records/synthetic-15.csv
          - records/synthetic-16.csv
          - records/synthetic-17.csv
          - records/synthetic-18.csv
          - records/synthetic-19.csv
          - records/synthetic-20.csv
