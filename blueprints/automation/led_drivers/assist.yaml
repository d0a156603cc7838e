blueprint:
  name: "LED Drivers: voice commands"
  description: >-
    Has Assist show a message, an effect or a page, with no language model. Say "show dinner is ready on the kitchen
    display", "show weather on the kitchen display" for a page of that name, or "set the shelf to rainbow".
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    lights:
      name: Lights
      description: Only these can be reached. Say a light's name, with or without "display" or "light".
      selector:
        entity:
          multiple: true
          filter:
            integration: led_drivers
            domain: light

mode: queued
variables:
  lights: !input lights

triggers:
  - trigger: conversation
    command:
      - show {what} on [the] {name}
      - 在{name}上显示{what}
      # The effects are spelled out, so that "set the lamp to red" is left to Assist itself.
      - >-
        set [the] {name} to [the] (
        alternating | analog clock | aquarium | arrows | aurora | autumn leaves | bat and ball | blink |
        bloom | bouncing balls | breathe | bricks | candle | christmas tree | clouds | collide |
        color cycle | color wipe | comet | confetti | cradle | cube | dappled light | daylight |
        digital rain | dissolve | drip | embers | equalizer | fairy lights | falling blocks | fire |
        fireflies | fireworks | fixed gradient | fountain | four seasons | fuse | glitter | gradient |
        heart monitor | heartbeat | hearts | helix | hills | inchworm | kaleidoscope | lanterns |
        lava lamp | level | life | lighthouse | lightning | maze | metaballs | meteors | moon | orbits |
        pendulums | plasma | pumpkin | radar | rain | rainbow | reading light | ribbons | ripples |
        robot eyes | sand | scanner | shuffle | siren | snake | snow | snowflake | sorting | sparkle |
        spiral | spooky eyes | spots | stack | stained glass | stairs | starfield | stripes | strobe |
        sunrise | sunset | surf | television | theater chase | three color chase | traffic | tunnel |
        twinkle | two color chase | water | watercolor | waves | weave | clock | date | pages
        ) [effect]

actions:
  - variables:
      name: "{{ trigger.slots.name | lower | trim | regex_replace('^the | (display|light)$', '') }}"
      light: >-
        {% for light in lights
           if (state_attr(light, 'friendly_name') or '') | lower | regex_replace(' (display|light)$', '') == name %}
          {{ light if loop.first }}
        {% endfor %}
      # The brackets keep a message such as "1.50" from being read as a number.
      what: >-
        {{ [trigger.slots.what | trim if 'what' in trigger.slots
            else trigger.sentence | lower | regex_replace('^.* to (the )?| effect\\W*$|\\W+$', '')] }}
      wanted: "{{ [what[0] | lower | regex_replace('^the | (page|effect)$', '')] }}"
  - if: "{{ not light }}"
    then:
      - set_conversation_response: "I know no display called {{ name }}."
      - stop: Unknown light
  - variables:
      # Of a light's selects, only that of its pages offers to rotate.
      select: >-
        {% for entity in device_entities(device_id(light)) if 'rotate' in (state_attr(entity, 'options') or []) %}
          {{ entity }}
        {% endfor %}
      page: >-
        {% set found = namespace(pages=[]) %}
        {% for page in (state_attr(select, 'options') if select else []) if page | lower == wanted[0] %}
          {% set found.pages = [page] %}
        {% endfor %}
        {{ found.pages }}
      effect: "{{ wanted[0] | replace(' ', '_') }}"
  - choose:
      - conditions: "{{ page != [] or effect == 'pages' and select != '' }}"
        sequence:
          - action: select.select_option
            target:
              entity_id: "{{ select }}"
            data:
              option: "{{ page[0] | default('rotate') }}"
          - action: led_drivers.show_effect
            target:
              entity_id: "{{ light }}"
            data:
              effect: pages
      - conditions: "{{ effect in state_attr(light, 'effect_list') }}"
        sequence:
          - action: led_drivers.show_effect
            target:
              entity_id: "{{ light }}"
            data:
              effect: "{{ effect }}"
      - conditions: "{{ 'what' not in trigger.slots }}"
        sequence:
          - set_conversation_response: "The {{ name }} cannot show that effect."
    default:
      - action: led_drivers.notify
        target:
          entity_id: "{{ light }}"
        data:
          text: "{{ what[0] }}\u200b"
