blueprint:
  name: "LED Drivers: indicator LED"
  description: >-
    Lights a few LEDs while an entity is in a given state, whether their light is on or off.
    The indicator is named after the automation, and stays until you remove it on the card.
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    source:
      name: Entity to follow
      selector:
        entity:
    states:
      name: States that light it
      default: ["on", open, unlocked, home, playing]
      selector:
        text:
          multiple: true
    indicator:
      name: Light
      selector:
        entity:
          filter:
            integration: led_drivers
            domain: light
    leds:
      name: LEDs
      description: >-
        Such as 7, 3-9 or G5S1, counted from 0 on a device's main light.
        If left empty, the whole light or segment is turned on and off.
      default: ""
      selector:
        text:
    color:
      name: Color
      default: [255, 0, 0]
      selector:
        color_rgb:

mode: restart

variables:
  leds: !input leds

triggers:
  - trigger: state
    entity_id: !input source
    to: null
    id: changed
  - trigger: state
    entity_id: !input indicator
    from: unavailable
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
    id: saved

# An indicator follows its entity by itself, and a light must not change because some automation was saved.
conditions: "{{ trigger.id != ('saved' if leds == '' else 'changed') }}"

actions:
  - choose:
      - conditions: "{{ leds != '' }}"
        sequence:
          - action: led_drivers.set_indicator
            target:
              entity_id: !input indicator
            data:
              indicator: "{{ this.entity_id.split('.')[1][:60] }}"
              leds: !input leds
              source: !input source
              rules:
                - state: !input states
                  color: !input color
      - conditions:
          - condition: state
            entity_id: !input source
            state: !input states
        sequence:
          - action: light.turn_on
            target:
              entity_id: !input indicator
            data:
              rgb_color: !input color
    default:
      - action: light.turn_off
        target:
          entity_id: !input indicator
