package space.umbilical.definition;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A sentence in which {@code {NAME}} stands for a field's value. */
public record TextTemplate(String text) {
    private static final Pattern PLACE = Pattern.compile("\\{([^{}]+)}");

    public List<String> names() {
        return PLACE.matcher(text).results().map(place -> place.group(1)).toList();
    }

    public String fill(UnaryOperator<String> values) {
        return PLACE.matcher(text).replaceAll(place -> Matcher.quoteReplacement(values.apply(place.group(1))));
    }
}
