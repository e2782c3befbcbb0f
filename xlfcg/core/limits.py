"""The sizes past which a call is refused. docs/limits.md lists them."""

CELLS = 2**21  # in one argument or one broadcast: two full columns
RANGE_CELLS = 6 * 2**20  # in a spectrum or a table, counting its empty cells
TABLE_ROWS = 100_000  # in a table of F or of rates, or a table that is asked for
TEXT_LENGTH = 2_000
LARGEST_NUMBER = 1e100
SMALLEST_CRACK = 1e-15  # metres
SMALLEST_DIMENSION, LARGEST_DIMENSION = 1e-9, 1e6  # metres
LARGEST_EXPONENT = 100.0
FOLLOWED_CASES = 1_000  # with a free shape or retardation, in one call
FLAW_WORK = 140_000  # the cases of one call, times the cube of the flaws in each
EXACT_LEVELS = 100  # of a spectrum, past which its rate is tabulated
RETARDATION_WORK = 400_000_000  # rates found for one crack
INSPECTIONS = 1_000  # evenly spaced
LISTED_INSPECTIONS = 200
RISK_CASES = 10_000  # in one call
NEVER = 1e99  # a life this long is no life at all
