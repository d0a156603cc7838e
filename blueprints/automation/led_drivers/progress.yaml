blueprint:
  name: "LED Drivers: timer or percentage as progress"
  description: Shows a timer or a percentage as a bar, and turns off when there is none.
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    source:
      name: Timer or percentage
      selector:
        entity:
          filter:
            domain: [timer, sensor, number, input_number]
    display:
      name: Display or strip
      selector:
        entity:
          filter:
            integration: led_drivers
            domain: light
    color:
      name: Color
      default: [0, 200, 80]
      selector:
        color_rgb:

mode: restart
variables:
  source: !input source

triggers:
  - trigger: state
    entity_id: !input source
  - trigger: homeassistant
    event: start

actions:
  - if: "{{ states(source) not in ['active', 'paused'] and not is_number(states(source)) }}"
    then:
      - action: light.turn_off
        target:
          entity_id: !input display
      - stop: There is nothing to show
  - variables:
      total: "{{ as_timedelta(state_attr(source, 'duration') or '0').total_seconds() }}"
  - repeat:
      sequence:
        - action: led_drivers.show_progress
          target:
            entity_id: !input display
          data:
            color: !input color
            value: >-
              {% if is_state(source, 'active') %}
                {% set left = as_timestamp(state_attr(source, 'finishes_at')) - now().timestamp() %}
                {{ 100 - 100 * left / [total, 1] | max }}
              {% elif is_state(source, 'paused') %}
                {% set left = as_timedelta(state_attr(source, 'remaining')).total_seconds() %}
                {{ 100 - 100 * left / [total, 1] | max }}
              {% else %}
                {{ states(source) }}
              {% endif %}
        - delay: "{{ [total / 200, 1] | max if is_state(source, 'active') else 0 }}"
      until: "{{ not is_state(source, 'active') }}"
