"""How the coming hours and days look: prices, and the weather."""
