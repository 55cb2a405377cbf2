package space.umbilical.ui.window;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DatabindException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import space.umbilical.config.UserFolders;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.TextFiles;

/** What the window remembers between runs: text by key, in {@code settings.json}. For the JavaFX thread. */
public final class Settings {
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    /** The content of the file. */
    private record Content(int format, @Nullable Map<String, @Nullable String> values) {}

    private final UserFolders folders;
    private final Path file;
    private final SortedMap<String, String> values = new TreeMap<>();
    private final List<String> problems = new ArrayList<>();
    private boolean writable = true;
    private boolean changed;

    private Settings(UserFolders folders) {
        this.folders = folders;
        file = folders.settings().resolve("settings.json");
    }

    /** Never fails. A file that cannot be understood is left as it is, and this run's changes are then not saved. */
    public static Settings open(UserFolders folders) {
        Settings settings = new Settings(folders);
        if (Files.exists(settings.file)) {
            settings.read();
        }
        return settings;
    }

    public UserFolders folders() {
        return folders;
    }

    /** A copy that is never saved, for a window that shows a file. It starts with no panel torn off. */
    public Settings temporary() {
        Settings copy = new Settings(folders);
        copy.values.putAll(values);
        copy.values
                .keySet()
                .removeIf(key -> key.startsWith("window.") || key.contains(".window.") || key.endsWith(".panel"));
        copy.writable = false;
        return copy;
    }

    public String get(String key, String fallback) {
        return values.getOrDefault(key, fallback);
    }

    public double number(String key, double fallback) {
        return Numbers.parse(get(key, ""))
                .map(BigDecimal::doubleValue)
                .filter(Double::isFinite)
                .orElse(fallback);
    }

    public void put(String key, Object value) {
        String text = value.toString();
        changed |= !text.equals(values.put(key, text));
    }

    /** The entries under a prefix, by the rest of their keys. */
    public Map<String, String> group(String prefix) {
        Map<String, String> group = new TreeMap<>();
        under(prefix).forEach((key, value) -> group.put(key.substring(prefix.length() + 1), value));
        return group;
    }

    public void putGroup(String prefix, Map<String, String> group) {
        if (!group.equals(group(prefix))) {
            under(prefix).clear();
            group.forEach((key, value) -> values.put(prefix + "." + key, value));
            changed = true;
        }
    }

    /** Writes the file if anything has changed. Returns what has gone wrong since the last call. */
    public List<String> save() {
        if (changed && writable) {
            changed = false;
            try {
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
                Content content = new Content(FORMAT, new TreeMap<>(values));
                TextFiles.write(file, JSON.writerWithDefaultPrettyPrinter().writeValueAsString(content) + "\n");
            } catch (IOException | InputException e) {
                stopSaving("cannot be written (" + e.getMessage() + ")");
            }
        }
        List<String> unreported = List.copyOf(problems);
        problems.clear();
        return unreported;
    }

    private SortedMap<String, String> under(String prefix) {
        return values.subMap(prefix + ".", prefix + "/");
    }

    private void read() {
        try {
            JsonNode root = JSON.readTree(TextFiles.read(file).text());
            // The format is checked before binding, because a newer file may have another structure.
            int format = root.path("format").asInt();
            if (format == FORMAT) {
                load(JSON.treeToValue(root, Content.class));
            } else {
                stopSaving(format > FORMAT ? "was written by a newer Umbilical" : "has no format number");
            }
        } catch (DatabindException e) {
            stopSaving("has values that are not text");
        } catch (JsonProcessingException e) {
            stopSaving("is not valid JSON"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNr()));
        } catch (InputException e) {
            stopSaving("cannot be read");
        }
    }

    private void load(Content content) {
        if (content.values() != null) {
            content.values().forEach((key, value) -> {
                if (value != null) {
                    values.put(key, value);
                }
            });
        }
    }

    private void stopSaving(String reason) {
        writable = false;
        problems.add("The layout and edited limits are not being saved: " + file + " " + reason);
    }
}
