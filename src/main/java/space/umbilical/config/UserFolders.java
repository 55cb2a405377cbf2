package space.umbilical.config;

import java.nio.file.Path;
import java.util.Map;

/**
 * The folders for the user's settings and data. They are the platform's standard folders, unless {@code UMBILICAL_HOME}
 * names one folder for both.
 */
public record UserFolders(Path settings, Path data) {
    public static UserFolders platformDefault() {
        Map<String, String> environment = System.getenv();
        String chosen = environment.getOrDefault("UMBILICAL_HOME", "");
        String home = System.getProperty("user.home", ".");
        String system = System.getProperty("os.name", "");
        if (!chosen.isEmpty()) {
            return in(Path.of(chosen));
        }
        if (system.startsWith("Windows")) {
            return new UserFolders(
                    Path.of(environment.getOrDefault("APPDATA", home), "Umbilical"),
                    Path.of(environment.getOrDefault("LOCALAPPDATA", home), "Umbilical Data"));
        }
        if (system.startsWith("Mac")) {
            return in(Path.of(home, "Library", "Application Support", "Umbilical"));
        }
        return new UserFolders(
                xdg("XDG_CONFIG_HOME", Path.of(home, ".config")),
                xdg("XDG_DATA_HOME", Path.of(home, ".local", "share")));
    }

    public static UserFolders in(Path folder) {
        return new UserFolders(folder, folder);
    }

    private static Path xdg(String variable, Path fallback) {
        String chosen = System.getenv().getOrDefault(variable, "");
        return (chosen.isEmpty() ? fallback : Path.of(chosen)).resolve("umbilical");
    }
}
