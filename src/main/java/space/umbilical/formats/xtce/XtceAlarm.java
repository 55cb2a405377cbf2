package space.umbilical.formats.xtce;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.Threshold;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.tree.Tree;

/**
 * Converts the alarms of an XTCE type to a limit. The levels watch and warning become a warning. Distress, critical and
 * severe become an alarm.
 */
final class XtceAlarm {
    private static final String WARNING = "(?i)(watch|warning)(Range)?";
    private static final String ALARM = "(?i)(distress|critical|severe)(Range)?";

    private XtceAlarm() {}

    /** An alarm that cannot be read is left out with a notice, so that the rest of its packet can still be watched. */
    static Optional<Tree.Mapping> limit(XmlElement type, XtceField field, XtceConditions conditions, XtceIndex index) {
        try {
            return read(type, field, conditions, index);
        } catch (UnsupportedException e) {
            index.builder.notice(
                    e.location, field.field.text("name"), e.getMessage() + ", so the parameter has no limits");
            return Optional.empty();
        }
    }

    private static Optional<Tree.Mapping> read(
            XmlElement type, XtceField field, XtceConditions conditions, XtceIndex index) {
        Tree.Mapping limit = type.child("DefaultAlarm")
                .map(alarm -> bands(alarm, field, index))
                .orElseGet(() -> Tree.Mapping.at(type.location));
        limit.with(
                "cases",
                type.children("ContextAlarmList").stream()
                        .map(alarm -> bands(alarm, field, index)
                                .with("when", conditions.formula(alarm.required("ContextMatch"))))
                        .toList());
        return Optional.of(limit).filter(found -> !found.entries().isEmpty());
    }

    private static Tree.Mapping bands(XmlElement alarm, XtceField field, XtceIndex index) {
        if (field.number == null || field.unreadCalibrator != null) {
            throw new UnsupportedException(
                    alarm, "an alarm on a string, on bytes or on a value without its calibration is not supported");
        }
        alarm.children().stream()
                .filter(part -> !part.tag.matches("StaticAlarmRanges|EnumerationAlarmList|ContextMatch"))
                .forEach(part -> index.builder.notice(
                        part.location, field.field.text("name"), part.tag + " is not supported, and raises no alarm"));
        if (!alarm.attribute("minConformance", "1").equals("1")) {
            index.notice(alarm, "minConformance is not applied: an alarm ends with the first value within limits");
        }
        Tree.Mapping limit = Tree.Mapping.at(alarm.location).with("violations", alarm.attribute("minViolations", "1"));
        alarm.child("StaticAlarmRanges").ifPresent(ranges -> {
            ranges.requireDefault("rangeForm", "outside");
            ranges.allowChildren("WatchRange", "WarningRange", "DistressRange", "CriticalRange", "SevereRange");
            limit.with("warning", band(ranges, WARNING)).with("alarm", band(ranges, ALARM));
        });
        alarm.child("EnumerationAlarmList").ifPresent(list -> {
            Map<String, String> levels = new HashMap<>();
            field.labels.keySet().forEach(label -> levels.put(label, alarm.attribute("defaultAlarmLevel", "normal")));
            for (XmlElement entry : list.children()) {
                if (levels.put(
                                entry.attribute("enumerationLabel", entry.attribute("enumerationValue", "")),
                                entry.attribute("alarmLevel"))
                        == null) {
                    throw new UnsupportedException(entry, "the alarm names no label of its type");
                }
            }
            Map.of("warning", WARNING, "alarm", ALARM).forEach((key, level) -> {
                if (levels.values().stream().anyMatch(given -> given.matches(level))) {
                    limit.getOrCreate(key)
                            .put(
                                    "outside",
                                    field.labels.entrySet().stream()
                                            .filter(label -> !requireNonNull(levels.get(label.getKey()))
                                                    .matches(level))
                                            .flatMap(label -> label.getValue().stream())
                                            .map(values -> new Tree.Scalar(
                                                    new Ranges(List.of(values)).toString(), list.location))
                                            .toList());
                }
            });
        });
        return limit;
    }

    private static Tree.Mapping band(XmlElement ranges, String tags) {
        List<XmlElement> levels = ranges.children().stream()
                .filter(range -> range.tag.matches(tags))
                .toList();
        Tree.Mapping band = Tree.Mapping.at(ranges.location);
        Stream.concat(ends(levels, "minInclusive"), ends(levels, "minExclusive").map(end -> next(end, 1)))
                .max(Comparator.naturalOrder())
                .ifPresent(low -> band.with("below", text(low)));
        Stream.concat(ends(levels, "maxInclusive"), ends(levels, "maxExclusive").map(end -> next(end, -1)))
                .min(Comparator.naturalOrder())
                .ifPresent(high -> band.with("above", text(high)));
        return band;
    }

    private static Stream<Threshold> ends(List<XmlElement> levels, String attribute) {
        return levels.stream()
                .filter(level -> !level.attribute(attribute, "INF").endsWith("INF"))
                .map(level -> Threshold.of(level.number(level.attribute(attribute))));
    }

    /**
     * A band includes its ends, so an exclusive end is moved inwards by one double. For integers that doubles cannot
     * hold exactly, it is moved by 1.
     */
    private static Threshold next(Threshold end, int direction) {
        boolean wideInteger = Math.abs(end.value()) >= 0x1p53 && Math.abs(end.value()) <= 0x1p64;
        return wideInteger
                ? Threshold.of(end.decimal().add(BigDecimal.valueOf(direction)))
                : Threshold.of(Math.nextAfter(end.value(), direction * Double.POSITIVE_INFINITY));
    }

    private static String text(Threshold end) {
        return end.exact() == null ? Double.toString(end.value()) : end.toString();
    }
}
