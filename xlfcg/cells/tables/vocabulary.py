"""Every spelling that a header may use, as data. A new spelling is a word in one of these lines.

A meaning is a quantity and any marks, such as "K range". A line with no quantity only marks one.
Spellings are in lower case with Greek spelt out. One that stands in two lines has both meanings.
"""

# What a message calls each quantity.
QUANTITIES = {
    "crack": "crack size",
    "length_c": "length c along the face",
    "position": "position",
    "alpha": "relative crack size",
    "F": "geometry factor F",
    "F_P": "factor F_P",
    "K_t": "stress concentration factor",
    "K": "stress intensity K",
    "rate": "growth rate da/dN",
    "slowness": "dN/da",
    "velocity": "velocity da/dt",
    "stress": "stress",
    "force": "force or moment",
    "load": "load",
    "relative": "normalised load",
    "pressure": "pressure",
    "strain": "strain",
    "acceleration": "acceleration",
    "signal": "signal of another kind",
    "R": "stress ratio R",
    "cycles": "number of cycles",
    "count": "count",
    "exceedance": "cumulative count",
    "blocks": "number of blocks or flights",
    "index": "row number",
    "time": "time",
    "frequency": "frequency",
    "share": "share",
    "chance": "probability",
    "detection": "chance of detection",
    "life": "life",
    "validity": "mark of validity",
    "remark": "name or remark",
}

# Words count wherever they stand in a header.
WORDS = {
    "crack": "crack, crack length, crack size, crack depth, flaw, flaw size, defect, defect size, "
    "length, size, depth, crack lengths, crack sizes, risslänge",
    "crack range": "crack extension, crack increment, crack advance",
    "crack double": "2a, tip to tip",
    "length_c double": "2c",
    "position": "position, distance, coordinate, depth, length, path, location",
    "alpha": "alpha, a/b, a/w, a/t, relative crack size, relative crack length",
    "F": "geometry factor, geometric factor, shape factor, correction factor, beta factor, beta, "
    "factor, geometry correction",
    "F_P": "fp, f p",
    "K_t": "kt, k t, scf, stress concentration, stress concentration factor",
    "K": "stress intensity, stress intensity factor, sif, ki",
    "K range": "dk, dki",
    "K residual": "kr, k r",
    "rate": "da/dn, dadn, dc/dn, dcdn, growth rate, crack growth rate, rate, rates, growth rates, "
    "propagation rate, fcgr, striation spacing, spacing, speed, velocity",
    "rate double": "d2a/dn, 2da/dn",
    "slowness": "dn/da, dnda",
    "velocity": "da/dt, dadt, velocity, speed, growth rate, crack growth rate, rate",
    "stress": "stress, stresses, sigma, spannung, contrainte",
    "stress amplitude": "sa, s a, sigma a, sigmaa, salt",
    "stress mean": "sm, s m, sigma m, sigmam, mittelspannung",
    "stress range": "sr, s r, sigma r",
    "force": "force, forces, moment, torque, kraft",
    "force amplitude": "p a, f a",
    "force mean": "p m, f m",
    "force range": "p r, f r",
    "load": "load, loads, loading, history, sequence, signal",
    "pressure": "pressure",
    "strain": "strain, microstrain, epsilon",
    "acceleration": "acceleration, load factor, nz",
    "signal": "displacement, stroke, deflection, cod, cmod, compliance, potential, potential drop, "
    "voltage, temperature, temp, modulus",
    "R": "ratio, stress ratio, load ratio, force ratio, r ratio, r value, smin/smax, pmin/pmax, "
    "kmin/kmax, min/max",
    "cycles": "cycles, number of cycles, no of cycles, cycle count, ncycles, cyc, nj, ni, n j, n i",
    "cycles double": "reversals, 2n, half cycles",
    "count": "count, counts, occurrences, occurrence, repeats, repetitions, reps, frequency, freq",
    "exceedance": "exceedance, exceedances, exceedence, exceedences",
    "blocks": "blocks, flights",
    "index": "index, idx, id, step, row, line, point, level, cycle number, cycle no, case, block, "
    "flight, segment, event",
    "time": "time, times, timestamp, date, duration, elapsed time, zeit, temps",
    "frequency": "hz",
    "share": "share, percent, percentage, fraction, damage, weight",
    "chance": "probability, chance, prob",
    "chance under": "cdf",
    "detection": "pod, probability of detection, detection, detection probability",
    "life": "life, lives, lifetime, nf, n f",
    "validity": "valid, validity",
    "remark": "remark, remarks, comment, comments, note, notes, name, description, label",
    "max": "max, maximum, peak, peaks",
    "min": "min, minimum, valley, valleys, trough, troughs",
    "range": "range, ranges, delta, increment, peak to peak, peak to valley, double amplitude, "
    "schwingbreite, étendue",
    "amplitude": "amplitude, amplitudes, amp, ampl, alternating, alt, half range",
    "mean": "mean, average, avg, ave, mittelwert, moyenne",
    "effective": "effective, eff",
    "opening": "opening, op, closure",
    "log": "log, log10, ln, lg",
    "total": "total, tot, full, overall",
    "half": "half",
    "cumulative": "cumulative, cum, accumulated, elapsed",
    "threshold": "threshold, th, thr",
    "residual": "residual, res",
    "net": "net",
    "rms": "rms, std",
    "normalised": "normalised, normalized, norm, relative, dimensionless",
    "under": "smaller, non exceedance",
    "over": "larger, exceeding, survival",
}

# Short symbols count only in a header with no unknown word, unlike the A of "Specimen A".
SYMBOLS = {
    "crack": "a",
    "length_c": "c",
    "position": "x, z",
    "F": "f, y",
    "K": "k",
    "velocity": "v",
    "stress": "s",
    "force": "p, f, m",
    "pressure": "p",
    "R": "r",
    "cycles": "n, cycle",
    "count": "no, nr, number, #",
    "index": "no, nr, number, #, cycle, j, i",
    "time": "t",
    "max": "high, upper",
    "min": "low, lower",
    "from": "from",
    "to": "to",
}

# People also give these to any column, so they are no grounds for a refusal. Case matters.
LOOSE = frozenset("A c C f F i I j J m M t T v V x X y Y z Z".split())

# These add nothing to a meaning.
FILLERS = frozenset(
    "applied measured nominal gross remote corrected equivalent value values of the and in "
    "input mode axial normal hoop bending fatigue".split()
)
# What follows one of these only qualifies: "cycles to failure", "load at step".
PREPOSITIONS = frozenset("at per to for from with after by".split())
# A header with one of these is a title, which describes more than its own column.
TITLES = frozenset("data test tests results curve table spectrum vs versus".split())
