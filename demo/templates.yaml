# The entities that the manual's recipes use, beside those of house.py.
- sensor:
    - name: Electricity price
      unit_of_measurement: EUR/kWh
      variables:
        cents: [19, 17, 15, 14, 14, 17, 24, 33, 36, 31, 26, 22,
                19, 18, 19, 23, 29, 37, 41, 38, 32, 27, 23, 21]
      state: "{{ cents[now().hour] / 100 }}"
      attributes:
        today: "{{ cents | map('multiply', 0.01) | map('round', 2) | list }}"
        tomorrow: "{{ cents | map('multiply', 0.01) | map('round', 2) | list }}"

- binary_sensor:
    - name: Kitchen window
      device_class: window
      state: "{{ is_state('input_boolean.window', 'on') }}"
    - name: Cellar leak
      device_class: moisture
      state: "{{ is_state('input_boolean.leak', 'on') }}"

- lock:
    - name: Back door lock
      availability: "{{ has_value('input_select.back_door') }}"
      state: "{{ states('input_select.back_door') }}"
      lock:
        - action: input_select.select_option
          target: {entity_id: input_select.back_door}
          data: {option: locked}
      unlock:
        - action: input_select.select_option
          target: {entity_id: input_select.back_door}
          data: {option: unlocked}
