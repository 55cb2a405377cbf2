package space.umbilical.monitoring;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.UnitConverter;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.Limit;
import space.umbilical.definition.ParameterValues;
import space.umbilical.definition.Quantity;

/**
 * Judges one parameter against its ground limits. Violations are counted by packet, and separately for each element of a
 * repeated field. Time plays no part, so the count is the same after a stale spell. For the reading thread, except that
 * any thread may set and read the limit.
 */
final class LimitCheck {
    /** One element, or the only value, as it was last judged. */
    static final class Element {
        /** Its place in a repeated field, or -1. */
        int index;

        int item;

        /** Null if the latest value was not judged. */
        @Nullable
        LimitLevel level;

        /** What it was judged by: in counts, or in the unit of the value. */
        @Nullable
        Limit limit;

        /** The level that enough violations in a row have confirmed. */
        LimitLevel confirmed = LimitLevel.OK;

        /** Whether the latest packet raised that level. */
        boolean risen;

        /** Whether only its change was out of limits. */
        boolean jumped;

        private int warnings;
        private int alarms;
        private @Nullable Quantity previous;
        private String previousUnit = "";
    }

    private final Field field;
    private final List<Element> elements = new ArrayList<>();

    /** Limits in the unit of each calibration case; empty where that is of another kind. */
    private final IdentityHashMap<Limit, Map<String, Optional<Limit>>> converted = new IdentityHashMap<>();

    private volatile @Nullable Limit limit;
    private volatile @Nullable Limit shown;
    private LimitLevel confirmed = LimitLevel.OK;

    /** The limit and the conversion from which {@link #shown} was made. */
    private @Nullable Limit shownLimit;

    private @Nullable Conversion shownConversion;
    private @Nullable Limit derivedShown;

    LimitCheck(Field field) {
        this.field = field;
    }

    void setLimit(@Nullable Limit next) {
        limit = next;
        shown = next == null ? null : next.inEngineeringUnits(field);
    }

    /** In the parameter's common unit; where it has cases, the one that applied last. */
    @Nullable
    Limit shown() {
        return shown;
    }

    boolean hasNoLimit() {
        return limit == null && elements.isEmpty();
    }

    /** The worst level that is confirmed for any element. */
    LimitLevel confirmed() {
        return confirmed;
    }

    List<Element> elements() {
        return elements;
    }

    void reset() {
        elements.clear();
        confirmed = LimitLevel.OK;
    }

    /** Treats the violations in that packet as confirmed already, for a replay that seeks. */
    Element resume(DecodedFields packet, int slot, ParameterValues latest) {
        judge(packet, slot, latest);
        for (Element element : elements) {
            // More than any limit asks for; judging cuts the counts down to what it needs.
            element.warnings = Integer.MAX_VALUE - 1;
            element.alarms = element.warnings;
        }
        return judge(packet, slot, latest);
    }

    /**
     * Returns the element to show: the first with the worst level, or else the last that was judged. The packet must
     * have the slot.
     */
    Element judge(DecodedFields packet, int slot, ParameterValues latest) {
        Limit whole = limit;
        Limit current =
                whole == null || (whole.unless() == null && whole.cases().isEmpty())
                        ? whole
                        : whole.resolve(packet.parameterValues().or(latest));
        boolean repeated = packet.plan().isRepeated(slot);
        int last = packet.item(slot);
        int count = 0;
        Element worst = null;
        confirmed = LimitLevel.OK;
        for (int item = repeated ? 0 : last; item <= last; item++) {
            if (packet.slot(item) == slot) {
                if (count == elements.size()) {
                    elements.add(new Element());
                }
                Element element = elements.get(count);
                element.index = repeated ? count : -1;
                element.item = item;
                judge(element, packet, whole, current);
                confirmed = element.confirmed.compareTo(confirmed) > 0 ? element.confirmed : confirmed;
                if (worst == null
                        || rank(element) > rank(worst)
                        || (rank(element) == rank(worst) && rank(worst) <= 0)) {
                    worst = element;
                }
                count++;
            }
        }
        if (whole == null) {
            elements.clear();
            shown = null;
        } else {
            if (count < elements.size()) {
                elements.subList(count, elements.size()).clear();
            }
            show(whole, current == null ? whole : current, packet.field(requireNonNull(worst).item));
        }
        return requireNonNull(worst);
    }

    private static int rank(Element element) {
        return element.level == null ? -1 : element.level.compareTo(LimitLevel.OK);
    }

    private void judge(Element element, DecodedFields packet, @Nullable Limit whole, @Nullable Limit current) {
        Field applied = packet.field(element.item);
        element.risen = false;
        element.level = null;
        if (whole == null || current == null || applied.conversion() instanceof Conversion.Invalid) {
            element.limit = null;
            element.previous = null;
            element.warnings = 0;
            element.alarms = 0;
            element.confirmed = LimitLevel.OK;
            return;
        }
        long raw = packet.raw(element.item);
        String unit =
                current.raw() ? ValueFormatter.COUNTS : field.engineering().unitOf(applied.engineering());
        Quantity value =
                current.raw() ? Quantity.ofRaw(applied, raw) : Quantity.of(applied, raw, packet.number(element.item));
        Limit bands = current.raw() || field.engineering().cases().isEmpty() ? current : inUnit(whole, current, unit);
        if (bands == null
                || applied.engineering().special().labelFor(raw) != null
                || (!value.isNumber() && (bands.isEmpty() || !packet.isFailedMeasurement(element.item)))) {
            return; // These limits do not apply to this value, so it neither raises nor clears an alarm.
        }
        boolean beyondAlarm = bands.alarm().excludes(value);
        boolean beyond = beyondAlarm || bands.warning().excludes(value);
        element.jumped = !beyond && hasJumped(element, value, unit, bands.change());
        if (value.isNumber()) {
            element.previous = value;
            element.previousUnit = unit;
        }
        int needed = bands.violations();
        element.alarms = beyondAlarm ? Math.min(element.alarms + 1, needed) : 0;
        element.warnings = beyond || element.jumped ? Math.min(element.warnings + 1, needed) : 0;
        LimitLevel now = element.alarms == needed
                ? LimitLevel.ALARM
                : element.warnings == needed ? LimitLevel.WARNING : LimitLevel.OK;
        element.risen = now.compareTo(element.confirmed) > 0;
        element.confirmed = now;
        element.level = now == LimitLevel.OK && element.warnings > 0 ? LimitLevel.WARNING : now;
        element.limit = bands;
    }

    private static boolean hasJumped(Element element, Quantity value, String unit, Limit.Band allowed) {
        Quantity previous = element.previous;
        if (previous == null || allowed.isAll()) {
            return false;
        }
        Quantity change = value.distanceTo(
                unit.equals(element.previousUnit)
                        ? previous
                        : Quantity.of(previous.number() * UnitConverter.ratio(element.previousUnit, unit)));
        return change.isNumber() && allowed.excludes(change);
    }

    /** Null if the limit is for values of another kind. */
    private @Nullable Limit inUnit(Limit whole, Limit current, String unit) {
        return converted
                .computeIfAbsent(current, key -> new HashMap<>())
                .computeIfAbsent(
                        unit,
                        key -> followsCalibration(whole)
                                ? Optional.of(current)
                                : UnitConverter.convert(
                                                BigDecimal.ONE,
                                                field.engineering().commonUnit(),
                                                unit)
                                        .map(current::times))
                .orElse(null);
    }

    /** Limits that are chosen by the same parameter as the calibration are written in the unit of each calibration. */
    private boolean followsCalibration(Limit whole) {
        List<String> selectors = field.engineering().cases().stream()
                .flatMap(one -> one.when().names())
                .toList();
        return whole.conditions().flatMap(Expression::names).anyMatch(selectors::contains);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing their contents for each sample would be slow.
    private void show(Limit whole, Limit current, Field applied) {
        if (shown == derivedShown && shownLimit == current && shownConversion == applied.conversion()) {
            return;
        }
        shownLimit = current;
        shownConversion = applied.conversion();
        EngineeringSpec meaning = field.engineering();
        boolean known =
                !(shownConversion instanceof Conversion.Invalid) && !shownConversion.equals(Calibration.UNKNOWN);
        Limit own = current.inEngineeringUnits(known ? applied : field);
        derivedShown = known && (current.raw() || followsCalibration(whole))
                ? UnitConverter.convert(BigDecimal.ONE, meaning.unitOf(applied.engineering()), meaning.commonUnit())
                        .map(own::times)
                        .orElse(own)
                : own;
        shown = derivedShown;
    }
}
