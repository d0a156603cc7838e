blueprint:
  name: "LED Drivers: show a sensor"
  description: Keeps a sensor's value on a display, and leaves alone whatever else is shown there later.
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    sensor:
      name: Sensor
      selector:
        entity:
          filter:
            domain: [sensor, number, input_number, counter]
    display:
      name: Display
      selector:
        entity:
          filter:
            integration: led_drivers
            domain: light
    prefix:
      name: Prefix
      description: "Text or an icon to put before the value, such as :sun:."
      default: ""
      selector:
        text:
    decimals:
      name: Decimals
      default: 0
      selector:
        number:
          min: 0
          max: 4
    show_unit:
      name: Show the unit
      description: A temperature gets only the degree sign, so that it fits 16 columns.
      default: true
      selector:
        boolean:
    only_while_on:
      name: Only while the display is on
      description: Otherwise each new value turns the display on.
      default: false
      selector:
        boolean:

mode: restart
variables:
  sensor: !input sensor
  display: !input display
  prefix: !input prefix
  decimals: !input decimals
  show_unit: !input show_unit
  only_while_on: !input only_while_on

triggers:
  - trigger: state
    entity_id: !input sensor
    to: null
  - trigger: state
    entity_id: !input display
    from: ["off", unavailable]
    to: "on"
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
    id: saved

conditions:
  - "{{ not only_while_on or is_state(display, 'on') }}"
  # It takes the display when it has just been saved, and later only one that is idle.
  - >-
    {{ now() - this.last_changed | as_datetime < timedelta(seconds=5) if trigger.id == 'saved'
       else state_attr(display, 'effect') in [none, 'off'] }}

actions:
  # The display follows this template by itself, so only the inputs are filled in here.
  - action: led_drivers.show
    target:
      entity_id: !input display
    data:
      template: >-
        {{ '{% set sensor, prefix, decimals, show_unit = '
           ~ [sensor, prefix, decimals | int, show_unit] | to_json ~ ' %}' }}
        {% raw %}
        {% set value = states(sensor) %}
        {% set unit = state_attr(sensor, 'unit_of_measurement') or '' %}
        {% if not has_value(sensor) %}
          {% set shown = '--' %}
        {% elif is_number(value) %}
          {% set rounded = value | float | round(decimals) + 0.0 %}
          {% set shown = '%.*f' | format(decimals, rounded)
            ~ (('°' if unit[:1] == '°' else unit) if show_unit else '') %}
        {% else %}
          {% set shown = value %}
        {% endif %}
        {{ (prefix ~ ' ' ~ shown) | trim }}
        {% endraw %}
