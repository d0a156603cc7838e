"""From what the user asked for to PWM values. Knows no chip."""
