blueprint:
  name: "LED Drivers: sunrise alarm"
  description: Wakes you with light that grows from deep red to warm white.
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    light:
      name: Light
      selector:
        entity:
          filter:
            integration: led_drivers
            domain: light
    start:
      name: Start of the sunrise
      default: "06:30:00"
      selector:
        time:
    minutes:
      name: Length
      default: 20
      selector:
        number:
          min: 2
          max: 80
          unit_of_measurement: min
    weekdays:
      name: Days
      default: [mon, tue, wed, thu, fri]
      selector:
        select:
          multiple: true
          options:
            - { value: mon, label: Monday }
            - { value: tue, label: Tuesday }
            - { value: wed, label: Wednesday }
            - { value: thu, label: Thursday }
            - { value: fri, label: Friday }
            - { value: sat, label: Saturday }
            - { value: sun, label: Sunday }

variables:
  light: !input light
  minutes: !input minutes
  # It takes 10 minutes at 50, and each 50 more make it 8 times as fast.
  sunrise_speed: "{{ (50 + 50 * log(10 / minutes, 8)) | round }}"

triggers:
  - trigger: time
    at: !input start

conditions:
  - condition: time
    weekday: !input weekdays

actions:
  # A sunrise that is still showing has to begin again.
  - action: light.turn_off
    target:
      entity_id: !input light
    data:
      transition: 0
  - variables:
      numbers: "{{ device_entities(device_id(light)) | select('match', 'number[.]') | list }}"
      before: "{{ dict(zip(numbers, numbers | map('states'))) }}"
  - action: led_drivers.show_effect
    target:
      entity_id: !input light
    data:
      effect: sunrise
      speed: "{{ sunrise_speed }}"
      brightness: 255
  # Whatever it has been renamed to, the speed is the number that has just changed.
  - variables:
      speed: >-
        {{ before.items() | rejectattr(1, 'eq', sunrise_speed | string) | map('first')
           | select('is_state', sunrise_speed | string) | first | default('') }}
  - condition: "{{ speed != '' }}"
  - delay:
      minutes: "{{ minutes * 1.05 }}"
  # A speed that someone has chosen meanwhile stays.
  - condition: "{{ states(speed) | float(-1) == sunrise_speed }}"
  - action: number.set_value
    target:
      entity_id: "{{ speed }}"
    data:
      value: "{{ before[speed] }}"
