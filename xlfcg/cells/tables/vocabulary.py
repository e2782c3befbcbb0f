"""Every spelling that a header may use, as data. A new spelling is a word in one of these lines.

A meaning is a quantity and any marks, such as "K range". A line with no quantity only marks one.
Spellings are in lower case with Greek spelt out. One that stands in two lines has both meanings.
"""

import re

# What a message calls each quantity.
_BY_THEIR_NAMES = "position area diameter stress load pressure strain acceleration count mission time frequency share life"
QUANTITIES = {name: name for name in _BY_THEIR_NAMES.split()} | {
    "crack": "crack size",
    "length_c": "length c along the face",
    "alpha": "relative crack size",
    "F": "geometry factor F",
    "F_P": "factor F_P",
    "K_t": "stress concentration factor",
    "K": "stress intensity K",
    "rate": "growth rate da/dN",
    "slowness": "dN/da",
    "velocity": "velocity da/dt",
    "force": "force or moment",
    "relative": "normalised load",
    "signal": "signal of another kind",
    "R": "stress ratio R",
    "A": "ratio A of amplitude to mean",
    "cycles": "number of cycles",
    "exceedance": "cumulative count",
    "blocks": "number of blocks or flights",
    "index": "row number",
    "chance": "probability",
    "detection": "chance of detection",
    "validity": "mark of validity",
    "remark": "name or remark",
    "damage": "share of the damage",
    "surroundings": "condition of the test or of service",
    "gradient": "gradient of K",
}

# Words count wherever they stand in a header.
WORDS = {
    "crack": "crack, crack length, crack size, crack depth, flaw, flaw size, defect, defect size, "
    "length, size, depth, crack lengths, crack sizes, risslänge, risstiefe, riss, "
    "fissure, longueur, profondeur, taille, height, indication",
    "crack range": "crack extension, crack increment, crack advance",
    "crack double": "2a, tip to tip",
    "gradient": "gradient",
    "area": "area, fläche, aire",
    "diameter": "diameter, dia, durchmesser, diamètre",
    "length_c double": "2c",
    "position": "position, distance, coordinate, abstand, tiefe, depth, length, path, location",
    "alpha": "alpha, a/b, a/w, a/t, relative crack size, relative crack length",
    "F": "geometry factor, geometric factor, shape factor, correction factor, beta factor, beta, "
    "factor, geometry correction, geometriefaktor, korrekturfunktion",
    "F_P": "f p",
    "K_t": "kt, k t, scf, stress concentration, stress concentration factor",
    "K": "stress intensity, stress intensity factor, sif, ki, spannungsintensität",
    "K range": "dk, dki",
    "K residual": "kr, k r",
    "rate": "da/dn, dadn, dc/dn, dcdn, growth rate, crack growth rate, rate, rates, growth rates, "
    "propagation rate, fcgr, striation spacing, spacing, speed, velocity, rissfortschrittsrate, "
    "risswachstumsrate, rissgeschwindigkeit, vitesse, vitesse de fissuration",
    "rate double": "d2a/dn, 2da/dn",
    "slowness": "dn/da, dnda",
    "velocity": "da/dt, dadt, velocity, speed, growth rate, crack growth rate, rate",
    "stress": "stress, stresses, sigma, spannung, contrainte",
    "stress amplitude": "sa, s a, sigma a, sigmaa, salt, spannungsamplitude, "
    "ausschlagspannung, spannungsausschlag",
    "stress mean": "sm, s m, sigma m, sigmam, mittelspannung",
    "stress range": "sr, s r, sigma r, spannungsschwingbreite",
    "stress max": "oberspannung, maximalspannung, sigma o",
    "stress min": "unterspannung, minimalspannung, sigma u",
    "force max": "oberlast, oberkraft",
    "force min": "unterlast, unterkraft",
    "force": "force, forces, moment, torque, kraft, effort",
    "force amplitude": "p a, f a",
    "force mean": "p m, f m",
    "force range": "p r, f r",
    "load": "load, loads, loading, history, sequence, signal, last, belastung, charge",
    "pressure": "pressure, pressures, druck, pression",
    "strain": "strain, microstrain, epsilon, dehnung, déformation",
    "acceleration": "acceleration, load factor, nz",
    "signal": "displacement, stroke, deflection, cod, cmod, compliance, potential, potential drop, "
    "voltage, volts, modulus",
    "surroundings": "temperature, temp, temperatur, température, humidity, altitude, mach, airspeed, "
    "wave height, hs, tp, heading, wind speed, chainage, mileage, flow",
    "R": "ratio, stress ratio, load ratio, force ratio, r ratio, r value, smin/smax, pmin/pmax, "
    "kmin/kmax, min/max, spannungsverhältnis, rapport de charge",
    "A": "a ratio, ratio a, amplitude ratio",
    "cycles": "cycles, number of cycles, no of cycles, cycle count, ncycles, cyc, nj, ni, n j, n i, "
    "full cycles, whole cycles, zyklen, lastspiele, lastspielzahl, lastwechsel, schwingspiele, "
    "schwingspielzahl, nombre de cycles, nb cycles, ciclos, cicli",
    "cycles double": "reversals, 2n, half cycles, half cycle, halves, halbzyklen, demi cycles",
    "count": "count, counts, occurrences, occurrence, repeats, repetitions, reps, frequency, freq, "
    "times, events, applications, passes, passages, axles, waves, qty, quantity, anzahl, "
    "häufigkeit, effectif, nombre, nb",
    "exceedance": "exceedance, exceedances, exceedence, exceedences, times exceeded, summenhäufigkeit",
    "blocks": "blocks, flights, missions, sorties, trips",
    "index": "index, idx, id, step, row, line, point, level, cycle number, cycle no, case, block, "
    "flight, segment, event, regime, condition, manoeuvre, maneuver, phase, sea state, "
    "bin, class, item, stufe, klasse, zeile, palier, niveau",
    "mission": "mission, mission type, mission name, flight type, sortie",
    "time": "time, times, timestamp, date, duration, elapsed time, zeit, temps",
    "frequency": "hz",
    "share": "share, percent, percentage, pct, prozent, anteil, fraction, weight",
    "damage": "damage, usage, schädigung, schaden, dommage, endommagement",
    "chance": "probability, chance, prob, wahrscheinlichkeit, probabilité",
    "chance under": "cdf",
    "detection": "pod, probability of detection, detection, detection probability, "
    "auffindwahrscheinlichkeit",
    "life": "life, lives, lifetime, nf, n f",
    "validity": "valid, validity",
    "remark": "remark, remarks, comment, comments, note, notes, name, description, label, bemerkung, "
    "specimen id",
    "max": "max, maximum, peak, peaks, maxi, crest, highest",
    "min": "min, minimum, valley, valleys, trough, troughs, mini, lowest",
    "range": "range, ranges, rng, delta, increment, peak to peak, peak to valley, double amplitude, "
    "schwingbreite, étendue, etendue, p2p, pk pk, swing",
    "amplitude": "amplitude, amplitudes, amp, ampl, alternating, alt, half range, semi range, "
    "vibratory, oscillatory, half peak to peak, alternée, demi étendue",
    "mean": "mean, average, avg, ave, mittelwert, moyenne, moyen, steady, midrange",
    "effective": "effective, eff",
    "opening": "opening, op, closure",
    "log": "log, log10, ln, lg",
    "total": "total, tot, full, overall",
    "half": "half",
    "cumulative": "cumulative, cum, accumulated, elapsed",
    "unordered": "unordered",
    "clipped": "clipped",
    "threshold": "threshold, th, thr",
    "residual": "residual, res",
    "net": "net",
    "face": "front, back, rear, vorne, hinten",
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
    "F_P": "fp",
    "K": "k",
    "velocity": "v",
    "stress": "s",
    "force": "p, f, m",
    "pressure": "p",
    "R": "r",
    "acceleration": "g",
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
LOOSE = frozenset("A c C f F g G i I j J m M t T v V x X y Y z Z".split())

# These add nothing to a meaning.
FILLERS = frozenset(
    "applied measured nominal gross remote corrected equivalent value values of the and in "
    "input mode axial normal hoop bending fatigue de du des la le der die".split()
)
# What follows one of these only qualifies: "cycles to failure", "load at step".
PREPOSITIONS = frozenset("at per to for from with after by".split())
PERIODS = frozenset("failure hour hours h day year years km mile miles trip pass per".split())
# A header with one of these is a title, which describes more than its own column.
TITLES = frozenset("data test tests results curve table spectrum vs versus".split())
SPECIMEN_NAME = re.compile(r"(?i)(specimen|sample|coupon|test|run)[ #]+([a-z]?-?\d+[a-z]?|[a-z])")
# The one signal of a history may have unknown words in its header, but none of these.
UNSETTLING = frozenset("semi demi halb double doubled twice squared sqrt inverse coded".split())
# A column of one of these cannot bear on the others, and is left out in silence.
HARMLESS = frozenset(
    "index mission time frequency surroundings signal remark damage validity".split()
)
# These add nothing to the name of another quantity, as "load" adds nothing to "load cycles".
COMPANIONS = frozenset(
    "load stress force index mission crack cycles count K blocks position remark".split()
)

# Text around a table that matches this would scale its numbers, and is refused.
SCALES = re.compile(
    r"(?i)\b(multipl(y|ied)|divided?|scaled?|scaling|factored|normali[sz]ed|thousands|millions|"
    r"subtract|halved?|doubled?|twice|repeat(ed)? \d+|(factor|times|add)\W+(of )?\d)"
    r"|(%|\bper ?cent(age)?|\bfractions?) of\b|\bin (%|per ?cent)|(?<![\w\s])\s*[×*]\s*\d"
    r"|(^|[a-z]{3} )[x×*] ?\d"
)
# Text that holds one of these words, or is one of these cells, is quoted in a doubt.
QUALIFIERS = frozenset(
    "% percent prozent factor unfactored fraction fractions thousand million g semi rms amplitudes "
    "repeat repeated repeats half tip log reversals cumulative ranges net add omit omitted exclude "
    "excluded ignore ignored delete deleted discard discarded reject rejected superseded invalid void "
    "outlier not only every".split()
)
NEGATIVES = frozenset("no false nein non off".split())
# Too short or too common to be a unit in the middle of a sentence.
ALSO_WORDS = frozenset("c h m n s in min bar mil thou pound foot feet day second cycle".split())
# The name of a system of units stands for one of them.
SYSTEM_NAMES = {
    **dict.fromkeys(("customary", "imperial", "english"), "ksi"),
    "metric": "MPa",
    "si": "MPa",
}
