# Written by scripts/generate. Change the fields in the source.
show:
  target: &id001
    entity:
    - {integration: led_drivers, domain: light}
    - {integration: group, domain: light}
  fields:
    source:
      example: sensor.outside
      selector: &id002 {entity: null}
    text:
      example: ':sun: 21°'
      selector: &id016 {text: null}
    effect:
      example: rainbow
      selector: &id019
        state: {attribute: effect}
    icon:
      example: mdi:water-boiler
      selector: &id005 {icon: null}
    color:
      example: '[255, 160, 0]'
      selector: &id004 {color_rgb: null}
    entity:
      collapsed: true
      fields:
        style:
          default: auto
          example: text
          selector: &id003
            select:
              options: [auto, text, gauge, graph, line, forecast, countdown, picture,
                effect, on_off]
              translation_key: entity_style
        attribute:
          example: current_temperature
          selector: &id006 {text: null}
        decimals:
          example: 1
          selector: &id007
            number: {min: 0, max: 6, step: 1, mode: slider}
        min:
          example: 15
          selector: &id008
            number: {mode: box, step: any}
        max:
          example: 25
          selector: &id009
            number: {mode: box, step: any}
        hours:
          default: 24
          example: 6
          selector: &id010
            number: {min: 0.1, max: 168, step: any, mode: box, unit_of_measurement: h}
    lettering:
      collapsed: true
      fields:
        template:
          example: '{{ states(''zone.home'') }} home'
          selector: &id034
            text: {multiline: true}
        font:
          example: small
          selector: &id011
            select:
              options: [auto, small, large]
              translation_key: font
              custom_value: true
        scroll_speed:
          example: 12
          selector: &id012
            number: {min: 1, max: 100, step: any, mode: box, unit_of_measurement: px/s}
        scrolling:
          example: crisp
          selector: &id013
            select:
              options: [smooth, crisp]
              translation_key: scrolling
        coloring:
          example: words
          selector: &id017
            select:
              options: [plain, words, letters, gradient, palette, rainbow]
              translation_key: coloring
        text_colors:
          example: '[red, gold]'
          selector: &id018
            text: {multiple: true}
    picture:
      collapsed: true
      fields:
        media:
          example: &id025 {media_content_id: 'media-source://media_source/local/logo.png'}
          selector: &id026
            media:
              accept: [image/*]
        path:
          example: www/logo.png
          selector: &id027 {text: null}
        image_entity:
          example: camera.front_door
          selector: &id028
            entity:
              domain: [camera, image, media_player]
        fit:
          default: contain
          example: cover
          selector: &id029
            select:
              options: [contain, cover, scroll]
              translation_key: fit
        enhance:
          default: true
          example: false
          selector: &id030 {boolean: null}
    drawing:
      collapsed: true
      fields:
        pixels:
          example: '["#.#", ".#.", "#.#"]'
          selector: &id033 {object: null}
        values:
          example: '[18, 19.5, 21, 20]'
          selector: &id031 {object: null}
        value:
          example: 40
          selector: &id032
            number: {mode: box, step: any}
    motion:
      collapsed: true
      fields:
        speed:
          example: 70
          selector: &id020
            number: {min: 0, max: 100, step: 1, mode: slider, unit_of_measurement: '%'}
        intensity:
          example: 70
          selector: &id021
            number: {min: 0, max: 100, step: 1, mode: slider, unit_of_measurement: '%'}
        direction:
          example: reverse
          selector: &id022
            select:
              options: [forward, reverse, from_middle, to_middle]
              translation_key: direction
        palette:
          example: arcade
          selector: &id023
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
          selector: &id024
            text: {multiple: true}
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: &id014
            number: {min: 1, max: 255, step: 1, mode: slider}
        transition:
          example: 1
          selector: &id015
            number: {min: 0, max: 6553, step: any, mode: box, unit_of_measurement: s}
show_entity:
  target: *id001
  fields:
    source:
      required: true
      example: sensor.outside
      selector: *id002
    style:
      default: auto
      example: text
      selector: *id003
    color:
      example: '[255, 160, 0]'
      selector: *id004
    appearance:
      collapsed: true
      fields:
        icon:
          example: mdi:water-boiler
          selector: *id005
        attribute:
          example: current_temperature
          selector: *id006
        decimals:
          example: 1
          selector: *id007
        min:
          example: 15
          selector: *id008
        max:
          example: 25
          selector: *id009
        hours:
          default: 24
          example: 6
          selector: *id010
        font:
          example: small
          selector: *id011
        scroll_speed:
          example: 12
          selector: *id012
        scrolling:
          example: crisp
          selector: *id013
        brightness:
          example: 128
          selector: *id014
        transition:
          example: 1
          selector: *id015
show_text:
  target: *id001
  fields:
    text:
      required: true
      example: ':sun: 21°'
      selector: *id016
    color:
      example: '[255, 160, 0]'
      selector: *id004
    appearance:
      collapsed: true
      fields:
        decimals:
          example: 1
          selector: *id007
        font:
          example: small
          selector: *id011
        scroll_speed:
          example: 12
          selector: *id012
        scrolling:
          example: crisp
          selector: *id013
        coloring:
          example: words
          selector: *id017
        text_colors:
          example: '[red, gold]'
          selector: *id018
        brightness:
          example: 128
          selector: *id014
        transition:
          example: 1
          selector: *id015
show_effect:
  target: *id001
  fields:
    effect:
      required: true
      example: rainbow
      selector: *id019
    speed:
      example: 70
      selector: *id020
    intensity:
      example: 70
      selector: *id021
    direction:
      example: reverse
      selector: *id022
    palette:
      example: arcade
      selector: *id023
    colors:
      example: '[red, gold, white]'
      selector: *id024
    color:
      example: '[255, 160, 0]'
      selector: *id004
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id014
        transition:
          example: 1
          selector: *id015
show_image:
  target: *id001
  fields:
    media:
      example: *id025
      selector: *id026
    path:
      example: www/logo.png
      selector: *id027
    image_entity:
      example: camera.front_door
      selector: *id028
    fit:
      default: contain
      example: cover
      selector: *id029
    enhance:
      default: true
      example: false
      selector: *id030
    color:
      example: '[255, 160, 0]'
      selector: *id004
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id014
        transition:
          example: 1
          selector: *id015
show_graph:
  target: *id001
  fields:
    values:
      required: true
      example: '[18, 19.5, 21, 20]'
      selector: *id031
    style:
      default: bar
      example: line
      selector:
        select:
          options: [bar, line]
          translation_key: style
    min:
      example: 15
      selector: *id008
    max:
      example: 25
      selector: *id009
    color:
      example: '[255, 160, 0]'
      selector: *id004
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id014
        transition:
          example: 1
          selector: *id015
show_progress:
  target: *id001
  fields:
    value:
      required: true
      example: 40
      selector: *id032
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
    color:
      example: '[255, 160, 0]'
      selector: *id004
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id014
        transition:
          example: 1
          selector: *id015
set_pixels:
  target: *id001
  fields:
    pixels:
      example: '["#.#", ".#.", "#.#"]'
      selector: *id033
    clear:
      default: false
      example: true
      selector: {boolean: null}
    color:
      example: '[255, 160, 0]'
      selector: *id004
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id014
        transition:
          example: 1
          selector: *id015
set_page:
  target: *id001
  fields:
    page:
      required: true
      example: Outside
      selector: &id035 {text: null}
    source:
      example: sensor.outside
      selector: *id002
    text:
      example: ':sun: 21°'
      selector: *id016
    effect:
      example: rainbow
      selector: *id019
    icon:
      example: mdi:water-boiler
      selector: *id005
    color:
      example: '[255, 160, 0]'
      selector: *id004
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
    entity:
      collapsed: true
      fields:
        style:
          default: auto
          example: text
          selector: *id003
        attribute:
          example: current_temperature
          selector: *id006
        decimals:
          example: 1
          selector: *id007
        min:
          example: 15
          selector: *id008
        max:
          example: 25
          selector: *id009
        hours:
          default: 24
          example: 6
          selector: *id010
    lettering:
      collapsed: true
      fields:
        template:
          example: '{{ states(''zone.home'') }} home'
          selector: *id034
        font:
          example: small
          selector: *id011
        scroll_speed:
          example: 12
          selector: *id012
        scrolling:
          example: crisp
          selector: *id013
        coloring:
          example: words
          selector: *id017
        text_colors:
          example: '[red, gold]'
          selector: *id018
    picture:
      collapsed: true
      fields:
        media:
          example: *id025
          selector: *id026
        path:
          example: www/logo.png
          selector: *id027
        image_entity:
          example: camera.front_door
          selector: *id028
        fit:
          default: contain
          example: cover
          selector: *id029
        enhance:
          default: true
          example: false
          selector: *id030
    drawing:
      collapsed: true
      fields:
        pixels:
          example: '["#.#", ".#.", "#.#"]'
          selector: *id033
        values:
          example: '[18, 19.5, 21, 20]'
          selector: *id031
        value:
          example: 40
          selector: *id032
    motion:
      collapsed: true
      fields:
        speed:
          example: 70
          selector: *id020
        intensity:
          example: 70
          selector: *id021
        direction:
          example: reverse
          selector: *id022
        palette:
          example: arcade
          selector: *id023
        colors:
          example: '[red, gold, white]'
          selector: *id024
remove_page:
  target: *id001
  fields:
    page:
      required: true
      example: Outside
      selector: *id035
notify:
  target: *id001
  fields:
    source:
      example: sensor.outside
      selector: *id002
    text:
      example: ':sun: 21°'
      selector: *id016
    effect:
      example: rainbow
      selector: *id019
    icon:
      example: mdi:water-boiler
      selector: *id005
    color:
      example: '[255, 160, 0]'
      selector: *id004
    duration:
      example: 10
      selector:
        number: {min: 0.1, max: 86400, step: any, mode: box, unit_of_measurement: s}
    hold:
      default: false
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
          selector: &id036 {text: null}
        priority:
          default: normal
          example: normal
          selector:
            select:
              options: [low, normal, high]
              translation_key: priority
        yielding:
          default: false
          example: true
          selector: {boolean: null}
    entity:
      collapsed: true
      fields:
        style:
          default: auto
          example: text
          selector: *id003
        attribute:
          example: current_temperature
          selector: *id006
        decimals:
          example: 1
          selector: *id007
        min:
          example: 15
          selector: *id008
        max:
          example: 25
          selector: *id009
        hours:
          default: 24
          example: 6
          selector: *id010
    lettering:
      collapsed: true
      fields:
        template:
          example: '{{ states(''zone.home'') }} home'
          selector: *id034
        font:
          example: small
          selector: *id011
        scroll_speed:
          example: 12
          selector: *id012
        scrolling:
          example: crisp
          selector: *id013
        coloring:
          example: words
          selector: *id017
        text_colors:
          example: '[red, gold]'
          selector: *id018
    picture:
      collapsed: true
      fields:
        media:
          example: *id025
          selector: *id026
        path:
          example: www/logo.png
          selector: *id027
        image_entity:
          example: camera.front_door
          selector: *id028
        fit:
          default: contain
          example: cover
          selector: *id029
        enhance:
          default: true
          example: false
          selector: *id030
    drawing:
      collapsed: true
      fields:
        pixels:
          example: '["#.#", ".#.", "#.#"]'
          selector: *id033
        values:
          example: '[18, 19.5, 21, 20]'
          selector: *id031
        value:
          example: 40
          selector: *id032
    motion:
      collapsed: true
      fields:
        speed:
          example: 70
          selector: *id020
        intensity:
          example: 70
          selector: *id021
        direction:
          example: reverse
          selector: *id022
        palette:
          example: arcade
          selector: *id023
        colors:
          example: '[red, gold, white]'
          selector: *id024
    appearance:
      collapsed: true
      fields:
        brightness:
          example: 128
          selector: *id014
dismiss:
  target: *id001
  fields:
    id:
      example: laundry
      selector: *id036
    all:
      default: false
      example: true
      selector: {boolean: null}
save_palette:
  fields:
    name:
      required: true
      example: Team colors
      selector: &id037 {text: null}
    colors:
      required: true
      example: '[red, gold, white]'
      selector: *id024
remove_palette:
  fields:
    name:
      required: true
      example: Team colors
      selector: *id037
