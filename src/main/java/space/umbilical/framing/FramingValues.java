package space.umbilical.framing;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import space.umbilical.definition.InputException;

/**
 * The checked settings of a framing.
 *
 * @param given those that differ from their default, in their standard spelling
 */
record FramingValues(FramingKind kind, Map<String, String> given) {
    static FramingValues of(FramingKind kind, Map<String, String> settings) {
        Map<String, String> given = new HashMap<>();
        settings.forEach((name, typed) -> {
            FramingSetting setting = kind.setting(name);
            try {
                String value = typed.isBlank()
                        ? setting.defaultValue()
                        : setting.normaliser().apply(typed.strip());
                if (!value.equals(setting.defaultValue())) {
                    given.put(setting.name(), value);
                }
            } catch (InputException e) {
                throw new InputException(
                        "the setting %s of the framing %s: %s".formatted(setting.name(), kind, e.getMessage()), e);
            }
        });
        return new FramingValues(kind, Map.copyOf(given));
    }

    String text(String name) {
        return given.getOrDefault(name, kind.setting(name).defaultValue());
    }

    boolean is(String name, String value) {
        return text(name).equals(value);
    }

    /** -1 for "any" and "none". */
    int number(String name) {
        return is(name, FramingSetting.ANY) || is(name, FramingSetting.NONE) ? -1 : Integer.parseInt(text(name));
    }

    BytePattern pattern(String name) {
        return BytePattern.parse(text(name));
    }

    FrameCheck check() {
        if (is("check", FramingSetting.NONE)) {
            refuse("needs a check", "check-order", "check-from");
        }
        return FrameCheck.of(text("check"), text("check-order"));
    }

    /** Throws {@link InputException} if one of these settings is given, since it would have no effect. */
    void refuse(String reason, String... names) {
        for (String name : names) {
            if (given.containsKey(name)) {
                throw new InputException("the setting %s of the framing %s %s".formatted(name, kind, reason));
            }
        }
    }

    /** Empty, or the settings after a question mark. */
    String query() {
        return given.isEmpty()
                ? ""
                : kind.settings().stream()
                        .map(FramingSetting::name)
                        .filter(given::containsKey)
                        .map(name -> name + "=" + given.get(name))
                        .collect(joining("&", "?", ""));
    }
}
