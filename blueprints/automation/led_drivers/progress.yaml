blueprint:
  name: "LED Drivers: timer or percentage as progress"
  description: Shows a timer or a percentage as a bar over the light, until it ends or someone switches the light.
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
    to: null
  - trigger: homeassistant
    event: start

actions:
  - if: "{{ states(source) in ['active', 'paused'] or 0 < states(source) | float(0) < 100 }}"
    then:
      - action: led_drivers.notify
        target:
          entity_id: !input display
        data:
          id: "{{ this.entity_id }}"
          priority: low
          hold: true
          yielding: true
          source: !input source
          style: gauge
          min: 0
          max: 100
          color: !input color
    # This also lets a bar that someone has switched away show again for the next job.
    else:
      - action: led_drivers.dismiss
        target:
          entity_id: !input display
        data:
          id: "{{ this.entity_id }}"
