package space.umbilical.monitoring;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Limit;
import space.umbilical.definition.Quantity;
import space.umbilical.definition.Threshold;

/**
 * How a value is out of its limits.
 *
 * @param code stable from release to release
 * @param text the value and the reason, as in "9.1 V, above its alarm limit of 9 V"
 */
record LimitViolation(String code, String text) {
    /** For an element whose violation is confirmed, and which has just been judged. */
    static LimitViolation of(LimitCheck.Element element, FieldValue value) {
        Limit limit = requireNonNull(element.limit);
        EngineeringSpec meaning = value.field().engineering();
        boolean alarm = element.confirmed == LimitLevel.ALARM;
        if (element.jumped) {
            boolean counts = limit.raw() && meaning.conversion() instanceof Calibration;
            return new LimitViolation(
                    "limit-change",
                    value + ", and its change should be "
                            + (limit.change().high() == 0 ? "none" : limit.change() + (counts ? " counts" : "")));
        }
        Limit shown = limit.inEngineeringUnits(value.field());
        Quantity number = value.quantity();
        if (number.isNumber()
                && (shown.alarm().excludes(number) || (!alarm && shown.warning().excludes(number)))) {
            return of(number, value::withUnit, shown, alarm, meaning::withUnit);
        }
        Quantity counts = Quantity.ofRaw(value.field(), value.raw());
        if (limit.raw() && counts.isNumber()) {
            // The value, or the limit, has no engineering value that would show the violation.
            return of(counts, ends -> value.rawText() + " counts", limit, alarm, end -> end + " counts");
        }
        return value.isOffScale()
                ? new LimitViolation(
                        "limit-off-scale", value + ", off its calibration, so its limits cannot be checked")
                : new LimitViolation("limit-not-a-number", "NaN, so its limits cannot be checked");
    }

    private static LimitViolation of(
            Quantity value,
            Function<List<Threshold>, String> valueText,
            Limit limit,
            boolean alarm,
            UnaryOperator<String> withUnit) {
        // While a violation of the alarm limits is not yet confirmed, it counts as one of the warning limits.
        Limit.Band band = alarm ? limit.alarm() : limit.nominalBand();
        boolean low = value.compareTo(band.lower()) < 0;
        if (!low && value.compareTo(band.upper()) <= 0) {
            return new LimitViolation(
                    "limit-unexpected-value",
                    valueText.apply(limit.thresholds()) + ", which is not among its expected values");
        }
        Threshold end = low ? band.lower() : band.upper();
        // An excluded end, as XTCE has them, is kept as the double next to it.
        Threshold outside = Threshold.of(low ? Math.nextDown(end.value()) : Math.nextUp(end.value()));
        boolean excluded = end.exact() == null
                && outside.equals(outside.rounded())
                && (outside.value() == 0 || !end.equals(end.rounded()));
        boolean roundable = value.compareTo(end.rounded()) == (low ? -1 : 1);
        Threshold named = excluded ? outside : roundable ? end.rounded() : end;
        String side = low ? "below" : "above";
        return new LimitViolation(
                low ? "limit-below" : "limit-above",
                "%s, %s its %s limit of %s"
                        .formatted(
                                valueText.apply(List.of(named)),
                                value.compareTo(named) == 0 ? "at" : side,
                                alarm ? "alarm" : "warning",
                                withUnit.apply(named.toString())));
    }
}
