package space.umbilical.formats.xtce;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Decalibrator;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.FieldReader;
import space.umbilical.formats.tree.Tree;

/**
 * Gives a calibrated XTCE argument its calibration and its range. XTCE defines a calibrator from the raw to the
 * engineering value, but Yamcs applies that of an argument to the engineering value, and files of both kinds exist.
 */
final class XtceArgumentCalibration {
    private static final String AS_IN_XTCE =
            "Its calibrator is read as XTCE defines it, from the raw to the engineering value. Yamcs applies it the other way round, and would send other bytes.";
    private static final String AS_IN_YAMCS =
            "The file seems to be written for Yamcs, so its calibrator is applied to the engineering value and gives the raw one. XTCE defines it the other way round.";

    /** A float argument has no use for steps of this many units, so such a factor is taken to give counts. */
    private static final double FACTOR_TO_COUNTS = 10;

    /** An end that a range excludes is moved inwards by this part of its size, which is more than a rounding error. */
    private static final double MARGIN = 1e-12;

    private XtceArgumentCalibration() {}

    /**
     * Completes the calibration. Returns false if it cannot be used, and the argument is then in counts.
     *
     * @param ranges the ranges that apply to the engineering value
     * @param bareCounts whether a number without a unit is in counts
     */
    static boolean complete(XmlElement type, XtceField source, List<XmlElement> ranges, boolean bareCounts) {
        Tree.Mapping field = source.field;
        Tree.Mapping calibration = field.getOrCreate("calibration")
                .with("unit", field.text("unit"))
                .with("bareCounts", bareCounts ? "true" : "");
        field.entries().remove("unit");
        // The scale of a time has the same meaning everywhere.
        boolean doubtful = !source.kind.endsWith("Time") && !isIdentity(field);
        boolean toRaw = doubtful && isForYamcs(type);
        calibration.with("reversed", toRaw ? "true" : "").with("warn", doubtful ? "true" : "");
        Optional<Calibration> curve = source.contextCalibrators().isEmpty() ? curve(field) : Optional.empty();
        if (curve.isEmpty()) {
            field.with(
                    "calibration",
                    Tree.Mapping.at(type.location)
                            .with(
                                    "unknown",
                                    "Its calibrator depends on other values, or cannot be inverted, so counts are taken."));
            return false;
        }
        if (doubtful) {
            XtceField.assume(field, toRaw ? AS_IN_YAMCS : AS_IN_XTCE);
        }
        field.with(
                "engineeringRange",
                ranges.stream()
                        .map(range -> Ranges.between(end(range, "min", curve.get()), end(range, "max", curve.get()))
                                .toString())
                        .toList());
        return true;
    }

    /** The raw value of an initial or assigned value. */
    static BigDecimal raw(Tree.Mapping field, String value, XmlElement place) {
        try {
            Field read = FieldReader.of(field);
            BigDecimal raw =
                    BigDecimal.valueOf(Decalibrator.counts(read, (Calibration) read.conversion(), place.number(value))
                            .sent());
            if (!read.allowed().contains(raw)) {
                throw new InputException("is out of range");
            }
            return read.encoding().isInteger() ? new BigDecimal(raw.toBigInteger()) : raw;
        } catch (InputException e) {
            throw new UnsupportedException(place, "the value " + value + " " + e.getMessage());
        }
    }

    private static Optional<Calibration> curve(Tree.Mapping field) {
        try {
            return FieldReader.of(field).conversion() instanceof Calibration curve
                    ? Optional.of(curve)
                    : Optional.empty();
        } catch (InputException notInvertible) {
            return Optional.empty();
        }
    }

    private static boolean isIdentity(Tree.Mapping field) {
        return curve(field)
                .filter(new Calibration.Polynomial(List.of(0.0, 1.0))::equals)
                .isPresent();
    }

    private static boolean isForYamcs(XmlElement type) {
        if (type.fileMentionsYamcs()) {
            return true;
        }
        List<Double> factors = requireNonNull(type.parent).children().stream()
                .filter(other -> other.tag.startsWith("Float"))
                .flatMap(other ->
                        other
                                .child("IntegerDataEncoding")
                                .flatMap(encoding -> encoding.child("DefaultCalibrator"))
                                .stream())
                .flatMap(calibrator -> calibrator.children("PolynomialCalibrator").stream())
                .filter(term -> term.attribute("exponent", "").equals("1"))
                .flatMap(term -> Numbers.parse(term.attribute("coefficient", "")).stream())
                .map(factor -> factor.abs().doubleValue())
                .toList();
        return factors.stream().anyMatch(factor -> factor >= FACTOR_TO_COUNTS)
                && factors.stream().allMatch(factor -> factor >= 1);
    }

    private static BigDecimal end(XmlElement range, String side, Calibration curve) {
        int inwards = side.equals("min") ? 1 : -1;
        String open = range.attribute(side + "Exclusive", "");
        String text = range.attribute(side + "Inclusive", open);
        if (text.isEmpty() || text.endsWith("INF")) {
            return BigDecimal.valueOf(-inwards * Double.MAX_VALUE);
        }
        BigDecimal end = range.number(text);
        double size = Math.abs(end.doubleValue()) + curve.magnitude(1);
        return open.isEmpty()
                ? end
                : end.add(BigDecimal.valueOf(inwards * MARGIN * (Double.isFinite(size) ? size : 1))
                        .round(new MathContext(1)));
    }
}
