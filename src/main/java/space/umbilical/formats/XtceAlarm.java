package space.umbilical.formats;

import java.util.List;
import java.util.stream.DoubleStream;

/** XTCE's static alarm ranges as a limit. Of its five levels, watch and warning warn; the others raise an alarm. */
final class XtceAlarm {
    private XtceAlarm() {}

    static Tree.Mapping limit(XmlElement alarm) {
        alarm.allow("StaticAlarmRanges");
        alarm.allowOnly("minConformance", "1");
        XmlElement ranges = alarm.required("StaticAlarmRanges");
        ranges.allowOnly("rangeForm", "outside");
        ranges.allow("WatchRange", "WarningRange", "DistressRange", "CriticalRange", "SevereRange");
        Tree.Mapping limit = Tree.Mapping.at(alarm.location);
        limit.put("violations", alarm.attribute("minViolations", "1"));
        limit.put("warning", band(ranges, "WatchRange|WarningRange"));
        limit.put("alarm", band(ranges, "DistressRange|CriticalRange|SevereRange"));
        return limit;
    }

    private static Tree.Mapping band(XmlElement ranges, String tags) {
        List<XmlElement> levels = ranges.children().stream()
                .filter(range -> range.tag.matches(tags))
                .toList();
        Tree.Mapping band = Tree.Mapping.at(ranges.location);
        DoubleStream.concat(
                        ends(levels, "minInclusive"),
                        ends(levels, "minExclusive").map(Math::nextUp))
                .max()
                .ifPresent(low -> band.put("below", Double.toString(low)));
        DoubleStream.concat(
                        ends(levels, "maxInclusive"),
                        ends(levels, "maxExclusive").map(Math::nextDown))
                .min()
                .ifPresent(high -> band.put("above", Double.toString(high)));
        return band;
    }

    private static DoubleStream ends(List<XmlElement> levels, String attribute) {
        return levels.stream()
                .filter(level -> !level.attribute(attribute, "INF").endsWith("INF"))
                .mapToDouble(level -> level.number(level.attribute(attribute)).doubleValue());
    }
}
