package space.umbilical.ui.guide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The pages of the guide, which are on the class path with the README. Needs no screen. */
public final class Manual {
    private static final Pattern LISTED = Pattern.compile("(?m)^\\| \\[([^]]+)]\\(user-guide/([\\w-]+)\\.md\\)");

    private Manual() {}

    /** The title of each page by its name, in the order of the README's table. */
    public static Map<String, String> pages() {
        Map<String, String> pages = new LinkedHashMap<>();
        LISTED.matcher(read("README.md")).results().forEach(row -> pages.put(row.group(2), row.group(1)));
        return pages;
    }

    static String text(String page) {
        return read("user-guide/" + page + ".md");
    }

    static Optional<URL> picture(String path) {
        return Optional.ofNullable(Manual.class.getResource("/manual/user-guide/" + path));
    }

    /** The name by which a link finds a heading. */
    public static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
    }

    private static String read(String name) {
        try (InputStream in = requireNonNull(Manual.class.getResourceAsStream("/manual/" + name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
