# Written by scripts/generate. Change the fields in the source.
show:
  target: &id002
    entity:
    - {integration: led_drivers, domain: light}
    - {integration: group, domain: light}
  fields:
    source:
      example: sensor.outside
      selector: &id003 {entity: null}
    text:
      example: ':sun: 21°'
      selector: &id019 {text: null}
    effect:
      example: rainbow
      selector: &id022
        state: {attribute: effect}
    icon:
      example: mdi:water-boiler
      selector: &id008 {icon: null}
    color:
      example: '[255, 160, 0]'
      selector: &id007 {color_rgb: null}
    label_and_rules:
      collapsed: true
      fields:
        label:
          example: In
          selector: &id005 {text: null}
        rules:
          example: '[{below: 0, color: cyan}, {above: 28, color: red, blink: true}]'
          selector: &id006
            object:
              multiple: true
              translation_key: rules
              fields:
                state:
                  selector:
                    text: {multiple: true}
                above:
                  selector: &id001
                    number: {mode: box, step: any}
                below:
                  selector: *id001
                color:
                  selector:
                    color_rgb: {}
                brightness:
                  selector:
                    number: {min: 0, max: 255, step: 1, mode: box}
                blink:
                  selector:
                    boolean: {}
                icon:
                  selector:
                    icon: {}
    screen:
      collapsed: true
      fields:
        rows:
          example: '[{effect: clock}, {source: sensor.outside}]'
          selector: &id037 {object: null}
        columns:
          example: '[{source: sensor.inside, label: In}, {source: sensor.outside}]'
          selector: &id038 {object: null}
        layers:
          example: '[{effect: plasma}, {text: Hello}]'
          selector: &id039 {object: null}
    entity:
      collapsed: true
      fields:
        style:
          default: auto
          example: text
          selector: &id004
            select:
              options: [auto, text, gauge, graph, line, forecast, countdown, picture,
                effect, on_off]
              translation_key: entity_style
        attribute:
          example: current_temperature
          selector: &id009 {text: null}
        decimals:
          example: 1
          selector: &id010
            number: {min: 0, max: 6, step: 1, mode: slider}
        min:
          example: 15
          selector: &id011
            number: {mode: box, step: any}
        max:
          example: 25
          selector: &id012
            number: {mode: box, step: any}
        hours:
          default: 24
          example: 6
          selector: &id013
            number: {min: 0.1, max: 168, step: any, mode: box, unit_of_measurement: h}
    lettering:
      collapsed: true
      fields:
        template:
          example: '{{ states(''zone.home'') }} home'
          selector: &id040
            text: {multiline: true}
        font:
          example: small
          selector: &id014
            select:
              options: [auto, small, large]
              translation_key: font
              custom_value: true
        scroll_speed:
          example: 12
          selector: &id015
            number: {min: 1, max: 100, step: any, mode: box, unit_of_measurement: px/s}
        scrolling:
          example: crisp
          selector: &id016
            select:
              options: [smooth, crisp]
              translation_key: scrolling
        coloring:
          example: words
          selector: &id020
            select:
              options: [plain, words, letters, gradient, palette, rainbow]
              translation_key: coloring
        text_colors:
          example: '[red, gold]'
          selector: &id021
            text: {multiple: true}
    picture:
      collapsed: true
      fields:
        media:
          example: &id028 {media_content_id: 'media-source://media_source/local/logo.png'}
          selector: &id029
            media:
              accept: [image/*]
        path:
          example: www/logo.png
          selector: &id030 {text: null}
        image_entity:
          example: camera.front_door
          selector: &id031
            entity:
              domain: [camera, image, media_player]
        fit:
          default: contain
          example: cover
          selector: &id032
            select:
              options: [contain, cover, scroll]
              translation_key: fit
        enhance:
          default: true
          example: false
          selector: &id033 {boolean: null}
    drawing:
      collapsed: true
      fields:
        pixels:
          example: '["#.#", ".#.", "#.#"]'
          selector: &id036 {object: null}
        values:
          example: '[18, 19.5, 21, 20]'
          selector: &id034 {object: null}
        value:
          example: 40
          selector: &id035
            number: {mode: box, step: any}
    motion:
      collapsed: true
      fields:
        speed:
          example: 70
          selector: &id023
            number: {min: 0, max: 100, step: 1, mode: slider, unit_of_measurement: '%'}
        intensity:
          example: 70
          selector: &id024
            number: {min: 0, max: 100, step: 1, mode: slider, unit_of_measurement: '%'}
        direction:
          example: reverse
          selector: &id025
            select:
              options: [forward, reverse, from_middle, to_middle]
              translation_key: direction
        palette:
          example: arcade
          selector: &id026
            select:
              options: [default, arcade, aurora, autumn, berry, blossom, candy, citrus,
                copper, coral_reef, dawn, desert, festive, fire, fire_and_ice, forest,
                gold, halloween, ice, jewels, jungle, lantern, lava, lavender, meadow,
                mint, moonlight, nebula, neon, ocean, party, pastel, peacock, peppermint,
                primaries, rose, spectrum, sunset, ultraviolet, warm_white, watermelon]
              translation_key: palette
              custom_value: true
        colors:
          example: '[red, gold, white]'
          selector: &id027
            text: {multiple: true}
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: &id017
            number: {min: 1, max: 255, step: 1, mode: slider}
        transition:
          example: 1
          selector: &id018
            number: {min: 0, max: 6553, step: any, mode: box, unit_of_measurement: s}
show_entity:
  target: *id002
  fields:
    source:
      required: true
      example: sensor.outside
      selector: *id003
    style:
      default: auto
      example: text
      selector: *id004
    label:
      example: In
      selector: *id005
    rules:
      example: '[{below: 0, color: cyan}, {above: 28, color: red, blink: true}]'
      selector: *id006
    color:
      example: '[255, 160, 0]'
      selector: *id007
    appearance:
      collapsed: true
      fields:
        icon:
          example: mdi:water-boiler
          selector: *id008
        attribute:
          example: current_temperature
          selector: *id009
        decimals:
          example: 1
          selector: *id010
        min:
          example: 15
          selector: *id011
        max:
          example: 25
          selector: *id012
        hours:
          default: 24
          example: 6
          selector: *id013
        font:
          example: small
          selector: *id014
        scroll_speed:
          example: 12
          selector: *id015
        scrolling:
          example: crisp
          selector: *id016
        brightness:
          example: 128
          selector: *id017
        transition:
          example: 1
          selector: *id018
show_text:
  target: *id002
  fields:
    text:
      required: true
      example: ':sun: 21°'
      selector: *id019
    color:
      example: '[255, 160, 0]'
      selector: *id007
    appearance:
      collapsed: true
      fields:
        decimals:
          example: 1
          selector: *id010
        font:
          example: small
          selector: *id014
        scroll_speed:
          example: 12
          selector: *id015
        scrolling:
          example: crisp
          selector: *id016
        coloring:
          example: words
          selector: *id020
        text_colors:
          example: '[red, gold]'
          selector: *id021
        brightness:
          example: 128
          selector: *id017
        transition:
          example: 1
          selector: *id018
show_effect:
  target: *id002
  fields:
    effect:
      required: true
      example: rainbow
      selector: *id022
    speed:
      example: 70
      selector: *id023
    intensity:
      example: 70
      selector: *id024
    direction:
      example: reverse
      selector: *id025
    palette:
      example: arcade
      selector: *id026
    colors:
      example: '[red, gold, white]'
      selector: *id027
    color:
      example: '[255, 160, 0]'
      selector: *id007
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id017
        transition:
          example: 1
          selector: *id018
show_image:
  target: *id002
  fields:
    media:
      example: *id028
      selector: *id029
    path:
      example: www/logo.png
      selector: *id030
    image_entity:
      example: camera.front_door
      selector: *id031
    fit:
      default: contain
      example: cover
      selector: *id032
    enhance:
      default: true
      example: false
      selector: *id033
    color:
      example: '[255, 160, 0]'
      selector: *id007
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id017
        transition:
          example: 1
          selector: *id018
show_graph:
  target: *id002
  fields:
    values:
      required: true
      example: '[18, 19.5, 21, 20]'
      selector: *id034
    style:
      default: bar
      example: line
      selector:
        select:
          options: [bar, line]
          translation_key: style
    min:
      example: 15
      selector: *id011
    max:
      example: 25
      selector: *id012
    label:
      example: In
      selector: *id005
    rules:
      example: '[{below: 0, color: cyan}, {above: 28, color: red, blink: true}]'
      selector: *id006
    color:
      example: '[255, 160, 0]'
      selector: *id007
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id017
        transition:
          example: 1
          selector: *id018
show_progress:
  target: *id002
  fields:
    value:
      required: true
      example: 40
      selector: *id035
    min:
      default: 0
      example: 0
      selector:
        number: {mode: box, step: any}
    max:
      default: 100
      example: 100
      selector:
        number: {mode: box, step: any}
    label:
      example: In
      selector: *id005
    rules:
      example: '[{below: 0, color: cyan}, {above: 28, color: red, blink: true}]'
      selector: *id006
    color:
      example: '[255, 160, 0]'
      selector: *id007
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id017
        transition:
          example: 1
          selector: *id018
set_pixels:
  target: *id002
  fields:
    pixels:
      example: '["#.#", ".#.", "#.#"]'
      selector: *id036
    clear:
      example: true
      selector: {boolean: null}
    color:
      example: '[255, 160, 0]'
      selector: *id007
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id017
        transition:
          example: 1
          selector: *id018
set_page:
  target: *id002
  fields:
    page:
      required: true
      example: Outside
      selector: &id041 {text: null}
    source:
      example: sensor.outside
      selector: *id003
    text:
      example: ':sun: 21°'
      selector: *id019
    effect:
      example: rainbow
      selector: *id022
    icon:
      example: mdi:water-boiler
      selector: *id008
    color:
      example: '[255, 160, 0]'
      selector: *id007
    duration:
      default: 10
      example: 10
      selector:
        number: {min: 1, max: 86400, step: any, mode: box, unit_of_measurement: s}
    lifetime:
      example: 600
      selector:
        number: {min: 1, max: 31536000, step: any, mode: box, unit_of_measurement: s}
    turn:
      collapsed: true
      fields:
        position:
          example: 1
          selector:
            number: {min: 1, max: 32, step: 1, mode: slider}
        condition:
          example:
          - {condition: state, entity_id: sun.sun, state: above_horizon}
          selector: {condition: null}
    label_and_rules:
      collapsed: true
      fields:
        label:
          example: In
          selector: *id005
        rules:
          example: '[{below: 0, color: cyan}, {above: 28, color: red, blink: true}]'
          selector: *id006
    screen:
      collapsed: true
      fields:
        rows:
          example: '[{effect: clock}, {source: sensor.outside}]'
          selector: *id037
        columns:
          example: '[{source: sensor.inside, label: In}, {source: sensor.outside}]'
          selector: *id038
        layers:
          example: '[{effect: plasma}, {text: Hello}]'
          selector: *id039
    entity:
      collapsed: true
      fields:
        style:
          default: auto
          example: text
          selector: *id004
        attribute:
          example: current_temperature
          selector: *id009
        decimals:
          example: 1
          selector: *id010
        min:
          example: 15
          selector: *id011
        max:
          example: 25
          selector: *id012
        hours:
          default: 24
          example: 6
          selector: *id013
    lettering:
      collapsed: true
      fields:
        template:
          example: '{{ states(''zone.home'') }} home'
          selector: *id040
        font:
          example: small
          selector: *id014
        scroll_speed:
          example: 12
          selector: *id015
        scrolling:
          example: crisp
          selector: *id016
        coloring:
          example: words
          selector: *id020
        text_colors:
          example: '[red, gold]'
          selector: *id021
    picture:
      collapsed: true
      fields:
        media:
          example: *id028
          selector: *id029
        path:
          example: www/logo.png
          selector: *id030
        image_entity:
          example: camera.front_door
          selector: *id031
        fit:
          default: contain
          example: cover
          selector: *id032
        enhance:
          default: true
          example: false
          selector: *id033
    drawing:
      collapsed: true
      fields:
        pixels:
          example: '["#.#", ".#.", "#.#"]'
          selector: *id036
        values:
          example: '[18, 19.5, 21, 20]'
          selector: *id034
        value:
          example: 40
          selector: *id035
    motion:
      collapsed: true
      fields:
        speed:
          example: 70
          selector: *id023
        intensity:
          example: 70
          selector: *id024
        direction:
          example: reverse
          selector: *id025
        palette:
          example: arcade
          selector: *id026
        colors:
          example: '[red, gold, white]'
          selector: *id027
remove_page:
  target: *id002
  fields:
    page:
      required: true
      example: Outside
      selector: *id041
notify:
  target: *id002
  fields:
    source:
      example: sensor.outside
      selector: *id003
    text:
      example: ':sun: 21°'
      selector: *id019
    effect:
      example: rainbow
      selector: *id022
    icon:
      example: mdi:water-boiler
      selector: *id008
    color:
      example: '[255, 160, 0]'
      selector: *id007
    duration:
      example: 10
      selector:
        number: {min: 0.1, max: 86400, step: any, mode: box, unit_of_measurement: s}
    hold:
      example: true
      selector: {boolean: null}
    mode:
      default: queue
      example: replace
      selector:
        select:
          options: [queue, replace]
          translation_key: mode
    progress:
      example: 40
      selector:
        number: {min: 0, max: 100, step: any, mode: box, unit_of_measurement: '%'}
    turn:
      collapsed: true
      fields:
        id:
          example: laundry
          selector: &id042 {text: null}
        priority:
          default: normal
          example: normal
          selector:
            select:
              options: [low, normal, high]
              translation_key: priority
        yielding:
          example: true
          selector: {boolean: null}
    label_and_rules:
      collapsed: true
      fields:
        label:
          example: In
          selector: *id005
        rules:
          example: '[{below: 0, color: cyan}, {above: 28, color: red, blink: true}]'
          selector: *id006
    screen:
      collapsed: true
      fields:
        rows:
          example: '[{effect: clock}, {source: sensor.outside}]'
          selector: *id037
        columns:
          example: '[{source: sensor.inside, label: In}, {source: sensor.outside}]'
          selector: *id038
        layers:
          example: '[{effect: plasma}, {text: Hello}]'
          selector: *id039
    entity:
      collapsed: true
      fields:
        style:
          default: auto
          example: text
          selector: *id004
        attribute:
          example: current_temperature
          selector: *id009
        decimals:
          example: 1
          selector: *id010
        min:
          example: 15
          selector: *id011
        max:
          example: 25
          selector: *id012
        hours:
          default: 24
          example: 6
          selector: *id013
    lettering:
      collapsed: true
      fields:
        template:
          example: '{{ states(''zone.home'') }} home'
          selector: *id040
        font:
          example: small
          selector: *id014
        scroll_speed:
          example: 12
          selector: *id015
        scrolling:
          example: crisp
          selector: *id016
        coloring:
          example: words
          selector: *id020
        text_colors:
          example: '[red, gold]'
          selector: *id021
    picture:
      collapsed: true
      fields:
        media:
          example: *id028
          selector: *id029
        path:
          example: www/logo.png
          selector: *id030
        image_entity:
          example: camera.front_door
          selector: *id031
        fit:
          default: contain
          example: cover
          selector: *id032
        enhance:
          default: true
          example: false
          selector: *id033
    drawing:
      collapsed: true
      fields:
        pixels:
          example: '["#.#", ".#.", "#.#"]'
          selector: *id036
        values:
          example: '[18, 19.5, 21, 20]'
          selector: *id034
        value:
          example: 40
          selector: *id035
    motion:
      collapsed: true
      fields:
        speed:
          example: 70
          selector: *id023
        intensity:
          example: 70
          selector: *id024
        direction:
          example: reverse
          selector: *id025
        palette:
          example: arcade
          selector: *id026
        colors:
          example: '[red, gold, white]'
          selector: *id027
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id017
dismiss:
  target: *id002
  fields:
    id:
      example: laundry
      selector: *id042
    all:
      example: true
      selector: {boolean: null}
get_pages:
  target: *id002
  fields: {}
set_indicator:
  target: *id002
  fields:
    indicator:
      required: true
      example: Back door
      selector: &id043 {text: null}
    leds:
      required: true
      example: 3-9
      selector: {text: null}
    source:
      example: lock.back_door
      selector: *id003
    rules:
      example: '[{state: locked, color: green}, {color: red}]'
      selector: *id006
    style:
      default: on_off
      example: gauge
      selector:
        select:
          options: [on_off, gauge]
          translation_key: indicator_style
    appearance:
      collapsed: true
      fields:
        color:
          example: '[255, 160, 0]'
          selector: *id007
        brightness:
          default: 255
          example: 128
          selector: *id017
        attribute:
          example: current_temperature
          selector: *id009
        min:
          example: 15
          selector: *id011
        max:
          example: 25
          selector: *id012
remove_indicator:
  target: *id002
  fields:
    indicator:
      required: true
      example: Back door
      selector: *id043
get_indicators:
  target: *id002
  fields: {}
save_palette:
  fields:
    name:
      required: true
      example: Team colors
      selector: &id044 {text: null}
    colors:
      required: true
      example: '[red, gold, white]'
      selector: *id027
remove_palette:
  fields:
    name:
      required: true
      example: Team colors
      selector: *id044
