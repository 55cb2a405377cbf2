package space.umbilical.formats.xtce;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Splits the values of XTCE arrays and aggregates, which are written as in JSON: {@code [1, 2]} and {@code {a: 1}}. */
final class XtceValues {
    private XtceValues() {}

    static boolean isList(String value) {
        return value.startsWith("[") && value.endsWith("]");
    }

    static List<String> elements(String list) {
        return parts(list).stream().map(XtceValues::unquoted).toList();
    }

    /** The values of the members, by name. Empty unless the value is an aggregate. */
    static Map<String, String> members(String value) {
        Map<String, String> members = new LinkedHashMap<>();
        if (value.startsWith("{") && value.endsWith("}")) {
            for (String part : parts(value)) {
                String[] pair = part.split(":", 2);
                members.put(unquoted(pair[0].strip()), pair.length == 2 ? unquoted(pair[1].strip()) : "");
            }
        }
        return members;
    }

    /** Whether the text is a value of the aggregate type, or a list of such values. */
    static boolean isValueOf(String text, XmlElement type) {
        List<String> names = type.children("MemberList").stream()
                .map(member -> member.attribute("name"))
                .toList();
        return (isList(text) ? elements(text) : List.of(text))
                .stream()
                        .allMatch(value -> value.startsWith("{")
                                && value.endsWith("}")
                                && parts(value).stream().allMatch(part -> part.contains(":"))
                                && names.containsAll(members(value).keySet()));
    }

    /** What the value of an aggregate gives one member. For a list of aggregates, that is a list. */
    static Optional<String> member(String whole, String name) {
        if (!isList(whole)) {
            return Optional.ofNullable(members(whole).get(name));
        }
        List<Map<String, String>> values =
                elements(whole).stream().map(XtceValues::members).toList();
        return values.stream().noneMatch(value -> value.containsKey(name))
                ? Optional.empty()
                : Optional.of(values.stream()
                        .map(value -> value.getOrDefault(name, "?"))
                        .collect(joining(",", "[", "]")));
    }

    /** The text inside the outer brackets, split at the commas that are in no further brackets or quotes. */
    private static List<String> parts(String value) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        char quote = 0;
        int start = 1;
        for (int i = 1; i < value.length() - 1; i++) {
            char c = value.charAt(i);
            if (quote != 0 || c == '"' || c == '\'') {
                quote = quote == 0 ? c : c == quote && value.charAt(i - 1) != '\\' ? 0 : quote;
            } else if (c == ',' && depth == 0) {
                parts.add(value.substring(start, i).strip());
                start = i + 1;
            } else {
                depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            }
        }
        String last = value.substring(start, value.length() - 1).strip();
        if (!last.isEmpty()) {
            parts.add(last);
        }
        return parts;
    }

    private static String unquoted(String text) {
        return text.matches("(?s)\".*\"|'.*'")
                ? text.substring(1, text.length() - 1).replaceAll("\\\\([\"'\\\\/])", "$1")
                : text;
    }
}
