package space.umbilical.config;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.YamlParser;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;

/**
 * The link settings that the user has saved under a name, in {@code profiles.yaml}. Users also edit this file, so it is
 * read with {@link Section}, which reports every error with its line. Every method throws {@link InputException} if the
 * file is unusable.
 */
public record LinkProfiles(Path file) {
    private static final int FORMAT = 1;

    public record Profile(String name, LinkSpec link, Framing framing) {}

    public static LinkProfiles in(UserFolders folders) {
        return new LinkProfiles(folders.settings().resolve("profiles.yaml"));
    }

    public List<Profile> all() {
        if (!Files.exists(file)) {
            return List.of();
        }
        Section root = Section.of(TextFiles.read(file));
        root.checkFormatVersion("format", FORMAT);
        List<Profile> profiles = new ArrayList<>();
        for (Section item : root.sections("profiles")) {
            String name = item.requiredText("name");
            LinkSpec link = item.require("link") ? item.parsed("link", LinkSpec::parseStored) : null;
            Framing framing = Objects.requireNonNullElse(item.parsed("framing", Framing::parse), Framing.NATIVE);
            item.rejectUnknownKeys();
            if (link != null) {
                profiles.add(new Profile(name, link, framing));
            }
        }
        root.rejectUnknownKeys();
        root.throwIfErrors();
        return profiles;
    }

    public Profile find(String name) {
        List<Profile> all = all();
        return all.stream()
                .filter(profile -> profile.name.equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no connection profile '%s'; %s has %s"
                        .formatted(
                                name,
                                file,
                                all.isEmpty()
                                        ? "none"
                                        : all.stream().map(Profile::name).collect(joining(", ")))));
    }

    /** Saves the profile, replacing any profile of the same name. */
    public void save(Profile profile) {
        write(Stream.concat(without(profile.name), Stream.of(profile)));
    }

    public void remove(String name) {
        write(without(name));
    }

    private Stream<Profile> without(String name) {
        return all().stream().filter(profile -> !profile.name.equalsIgnoreCase(name));
    }

    private void write(Stream<Profile> profiles) {
        String text = profiles.sorted(Comparator.comparing(Profile::name, String.CASE_INSENSITIVE_ORDER))
                .map(profile -> "  - {name: %s, link: %s, framing: %s}\n"
                        .formatted(
                                YamlParser.quote(profile.name),
                                YamlParser.quote(profile.link.toString()),
                                profile.framing.toString().contains("?")
                                        ? YamlParser.quote(profile.framing.toString())
                                        : profile.framing))
                .collect(joining());
        TextFiles.writeWithFolder(file, "format: " + FORMAT + "\nprofiles:\n" + text);
    }
}
