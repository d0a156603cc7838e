r"""The shapes of characters on fourteen and sixteen segments.

 a a q q        On fourteen segments, a is the whole top
f i j k b       and d is the whole bottom.
 g g h h
e l m n c
 d d r r  p
"""

# Small letters take the shapes of capitals, which are easier to read.
_FOURTEEN = {
    "0": "abcdef", "1": "bc", "2": "abdegh", "3": "abcdgh", "4": "bcfgh",
    "5": "acdfgh", "6": "acdefgh", "7": "abc", "8": "abcdefgh", "9": "abcdfgh",
    "A": "abcefgh", "B": "abcdhjm", "C": "adef", "D": "abcdjm", "E": "adefg",
    "F": "aefg", "G": "acdefh", "H": "bcefgh", "I": "adjm", "J": "bcde",
    "K": "efgkn", "L": "def", "M": "bcefik", "N": "bcefin", "O": "abcdef",
    "P": "abefgh", "Q": "abcdefn", "R": "abefghn", "S": "acdhi", "T": "ajm",
    "U": "bcdef", "V": "efkl", "W": "bcefln", "X": "ikln", "Y": "ikm",
    "Z": "adkl",
    " ": "", "!": "jp", '"': "fj", "#": "bcdghjm", "$": "acdfghjm",
    "%": "cfkl", "&": "adegikn", "'": "j", "(": "kn", ")": "il",
    "*": "ghijklmn", "+": "ghjm", "-": "gh", "/": "kl", ";": "jl",
    "<": "dkl", "=": "dgh", ">": "din", "?": "abhm", "@": "abdefhj",
    "[": "adef", "\\": "in", "]": "abcd", "^": "ln", "_": "d",
    "`": "i", "{": "adgil", "|": "jm", "}": "adhkn", "~": "bfghi",
    "°": "abfgh", "μ": "efgj", "€": "adefgh", "£": "defg",
    "\N{MINUS SIGN}": "gh", "\N{EN DASH}": "gh", "\N{EM DASH}": "gh",
    "\N{RIGHT SINGLE QUOTATION MARK}": "k", "“": "fj", "”": "bj",
    # This one is only for a unit, so that 5 mW is not read as 5 MW.
    "m": "ceghm",
}  # fmt: skip

# The halves of the top and the bottom allow some smaller shapes. There is no point.
_SIXTEEN = {
    char: shape.replace("a", "aq").replace("d", "dr")
    for char, shape in _FOURTEEN.items()
} | {
    "!": "jd", "%": "afgjklhmcr", "[": "qjmr", "]": "ajmd", "{": "qjgmr",
    "}": "ajhmd", "°": "qjbh", ".": "d", ",": "l",
}  # fmt: skip

SHAPES = {14: _FOURTEEN, 16: _SIXTEEN}
# For a character that has no shape.
UNKNOWN = {14: "adgh", 16: "aqdrgh"}
# For a colon that takes a digit, as it has to on sixteen segments.
COLON = "gd"
