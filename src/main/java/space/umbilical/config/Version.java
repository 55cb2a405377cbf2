package space.umbilical.config;

import java.util.Objects;

/** The program's own version. */
public final class Version {
    private Version() {}

    public static String text() {
        return "Umbilical "
                + Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
