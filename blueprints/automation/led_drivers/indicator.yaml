blueprint:
  name: "LED Drivers: indicator LED"
  description: Lights a segment, such as a single LED, while an entity is in a given state.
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
      name: Indicator
      selector:
        entity:
          filter:
            integration: led_drivers
            domain: light
    color:
      name: Color
      default: [255, 0, 0]
      selector:
        color_rgb:

mode: restart

triggers:
  - trigger: state
    entity_id: !input source
    to: null
  - trigger: state
    entity_id: !input indicator
    from: unavailable
  - trigger: homeassistant
    event: start

actions:
  - if:
      - condition: state
        entity_id: !input source
        state: !input states
    then:
      - action: light.turn_on
        target:
          entity_id: !input indicator
        data:
          rgb_color: !input color
    else:
      - action: light.turn_off
        target:
          entity_id: !input indicator
