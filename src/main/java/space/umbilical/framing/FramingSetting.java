package space.umbilical.framing;

import java.util.List;
import java.util.function.UnaryOperator;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;

/**
 * One setting of a kind of framing. The parser, the help and the window's form are all made from these.
 *
 * @param choices the usual values, for a form. Empty if the value is typed.
 * @param isClosed whether only the choices are allowed
 * @param normaliser returns the standard spelling of a value, or throws {@link InputException}
 */
public record FramingSetting(
        String name,
        String title,
        String defaultValue,
        List<String> choices,
        boolean isClosed,
        String help,
        UnaryOperator<String> normaliser) {
    /** The value of a setting that is switched off. */
    static final String NONE = "none";
    /** The value of a filter that lets everything pass. */
    static final String ANY = "any";

    /** The first choice is the default. */
    static FramingSetting choice(String name, String title, String help, String... choices) {
        return new FramingSetting(
                name, title, choices[0], List.of(choices), true, help, text -> Names.choice(text, choices, ""));
    }

    /** The default may be a word, such as "any", which is then allowed too. */
    static FramingSetting number(String name, String title, String help, String defaultValue, int min, int max) {
        return typed(name, title, help, defaultValue, text -> String.valueOf(Numbers.parseWhole(text, min, max, "")));
    }

    static FramingSetting pattern(String name, String title, String help, String defaultValue) {
        return typed(
                name, title, help, defaultValue, text -> BytePattern.parse(text).toString());
    }

    static FramingSetting typed(
            String name, String title, String help, String defaultValue, UnaryOperator<String> normaliser) {
        return new FramingSetting(
                name,
                title,
                defaultValue,
                List.of(),
                false,
                help,
                text -> text.equalsIgnoreCase(defaultValue) ? defaultValue : normaliser.apply(text));
    }

    static FramingSetting check(String defaultValue) {
        return new FramingSetting(
                "check",
                "Frame check",
                defaultValue,
                FrameCheck.names(),
                false,
                "The checksum at the end of each frame",
                FrameCheck::standardName);
    }
}
