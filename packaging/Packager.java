import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sqlite.util.OSInfo;

/**
 * Makes the installers of the system that it runs on, each with its own Java runtime: a .deb and a .tar.gz on Linux, an
 * .msi on Windows, a .dmg on macOS. The Maven profile "installer" runs it in the project's folder.
 */
public final class Packager {
    private static final String MODULES =
            "java.desktop,java.logging,java.sql,java.xml,jdk.net,jdk.unsupported,jdk.zipfs";

    /** The same for every upgrade, by which Windows knows that it replaces an older version. */
    private static final String UPGRADE_ID = "6f0c5a3e-8d1b-4c57-9a52-3b7e41d0c9f8";

    private static final long MOST_BYTES = 70_000_000;
    private static final String SYSTEM = OSInfo.getOSName();

    /**
     * Native libraries come unpacked, since a temporary folder may forbid running them. The heap starts small, and what
     * the compiler has freed goes back to the system, on those runtimes that know how.
     */
    private static final List<String> JAVA_OPTIONS = List.of(
            "-Djava.library.path=$APPDIR/native",
            "-DjSerialComm.library.path=$APPDIR/native",
            "-Djna.boot.library.path=$APPDIR/native",
            "-XX:+UseSerialGC",
            "-Xms48m",
            "-Xmn32m",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:TrimNativeHeapInterval=30000",
            "-XX:-UsePerfData",
            "-Xlog:disable");

    private final Path target;
    private final Path work;
    private final String version;

    private Packager(Path target, String version) {
        this.target = target;
        this.version = version;
        work = target.resolve("image");
    }

    /** Takes the build folder, the version, and the class path of the libraries. */
    public static void main(String[] args) throws IOException, InterruptedException {
        new Packager(Path.of(args[0]), args[1]).build(List.of(args[2].split(File.pathSeparator)));
    }

    private void build(List<String> libraries) throws IOException, InterruptedException {
        delete(work);
        Path input = Files.createDirectories(work.resolve("input"));
        program(input);
        copy(Path.of("user-guide"), input.resolve("user-guide"));
        copy(Path.of("README.md"), input.resolve("README.md"));
        copy(Path.of("resources"), input.resolve("resources"));
        notices(input, libraries);
        run(
                tool("jlink"),
                "--add-modules",
                MODULES,
                "--strip-java-debug-attributes",
                "--no-header-files",
                "--no-man-pages",
                "--output",
                work.resolve("runtime"));
        // The JDK's own classes, ready to be mapped, which shortens every start.
        run(work.resolve("runtime/bin/java"), "-Xshare:dump", "-Xlog:disable");
        listClasses(input);
        List<Object> call = new ArrayList<>(List.of(
                tool("jpackage"),
                "--input",
                input,
                "--main-jar",
                "umbilical.jar",
                "--runtime-image",
                work.resolve("runtime"),
                "--vendor",
                "Umbilical",
                "--description",
                "A console for space instruments on the bench"));
        JAVA_OPTIONS.forEach(option -> call.addAll(List.of("--java-options", option)));
        switch (SYSTEM) {
            case "Windows" ->
                call.addAll(List.of(
                        "--type",
                        "msi",
                        "--name",
                        "Umbilical Console",
                        "--app-version",
                        version,
                        "--icon",
                        "packaging/icon.ico",
                        "--dest",
                        target,
                        "--win-menu",
                        "--win-dir-chooser",
                        "--win-upgrade-uuid",
                        UPGRADE_ID,
                        "--add-launcher",
                        "umbilical=packaging/console-launcher.properties"));
            // macOS takes no version that starts with 0.
            case "Mac" ->
                call.addAll(List.of(
                        "--type",
                        "dmg",
                        "--name",
                        "Umbilical",
                        "--app-version",
                        version.replaceFirst("^0", "1"),
                        "--icon",
                        "packaging/icon.icns",
                        "--dest",
                        target));
            default ->
                call.addAll(List.of(
                        "--type",
                        "app-image",
                        "--name",
                        "umbilical",
                        "--app-version",
                        version,
                        "--icon",
                        "src/main/resources/space/umbilical/ui/widget/icon.png",
                        "--dest",
                        work));
        }
        run(call.toArray());
        if (SYSTEM.startsWith("Linux")) {
            linux(work.resolve("umbilical"));
        }
    }

    /** The jar without the native libraries of other systems, and with this one's beside it. */
    private void program(Path input) throws IOException {
        Path jar = Files.copy(target.resolve("umbilical.jar"), input.resolve("umbilical.jar"));
        Path unpacked = Files.createDirectories(input.resolve("native"));
        String sqlite = "/org/sqlite/native/" + OSInfo.getNativeLibFolderPathForCurrentOS() + "/";
        String jna = "/com/sun/jna/" + Platform.RESOURCE_PREFIX + "/";
        String serial = SYSTEM.equals("Mac") ? "/OSX/" : "/" + SYSTEM + "/";
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            for (Path file : walk(zip.getPath("/"))) {
                String name = file.toString();
                if (name.matches(".*\\.(so|dll|dylib|jnilib|a)")) {
                    if (file.getNameCount() == 1 || name.startsWith(sqlite) || name.startsWith(jna)) {
                        copy(file, unpacked.resolve(file.getFileName().toString()));
                    } else if (name.startsWith(serial)) {
                        copy(file, unpacked.resolve(name.substring(1)));
                    }
                    Files.delete(file);
                }
            }
        }
    }

    /** For the script "prepare": the classes that a short run loads, and the window's, since a build may have no display. */
    private void listClasses(Path input) throws IOException, InterruptedException {
        Path list = input.resolve("classes.txt");
        Path jar = input.resolve("umbilical.jar");
        runWith(
                new ProcessBuilder().inheritIO().redirectOutput(ProcessBuilder.Redirect.DISCARD),
                work.resolve("runtime/bin/java"),
                "-Xshare:off",
                "-XX:DumpLoadedClassList=" + list,
                "-Djava.library.path=" + input.resolve("native"),
                "-jar",
                jar,
                "monitor",
                "mermag",
                "--link=sim",
                "--speed=max",
                "--for=2s",
                "--format=jsonl",
                "--record=" + work.resolve("trial.umb"));
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            Files.write(
                    list,
                    walk(zip.getPath("/")).stream()
                            .map(Path::toString)
                            .filter(
                                    name -> name.matches(
                                            "/(space|javafx|atlantafx|org/kordamp|com/fasterxml|com/sun/(javafx|glass|prism|scenario|marlin|pisces))/.*\\.class"))
                            .map(name -> name.substring(1, name.lastIndexOf('.')))
                            .toList(),
                    StandardOpenOption.APPEND);
        }
    }

    /** Stops the build at a library that the notices do not name. */
    private static void notices(Path input, List<String> libraries) throws IOException {
        String notices = Files.readString(
                Files.copy(Path.of("packaging/THIRD-PARTY-NOTICES.txt"), input.resolve("THIRD-PARTY-NOTICES.txt")));
        for (Path jar : libraries.stream()
                .filter(name -> name.endsWith(".jar"))
                .map(Path::of)
                .toList()) {
            String artifact = jar.getFileName().toString().replaceFirst("-[0-9].*", "");
            if (Pattern.compile("[\\w-]+\\*?")
                    .matcher(notices)
                    .results()
                    .noneMatch(word -> artifact.matches(word.group().replace("*", ".*")))) {
                throw new IOException("packaging/THIRD-PARTY-NOTICES.txt does not name " + artifact);
            }
            try (FileSystem zip = FileSystems.newFileSystem(jar)) {
                for (Path file : walk(zip.getPath("/"))) {
                    if (Files.isRegularFile(file)
                            && file.getFileName()
                                    .toString()
                                    .matches("(?i)(.*-)?(licen[cs]e|notice|ofl)(\\.(txt|md|zentus))?")) {
                        copy(
                                file,
                                input.resolve("licences")
                                        .resolve(artifact)
                                        .resolve(file.toString().substring(1).replace('/', '-')));
                    }
                }
            }
        }
    }

    /** jpackage's own .deb puts nothing on the PATH, fails without a menu folder, and depends on the builder's packages. */
    private void linux(Path image) throws IOException, InterruptedException {
        String architecture = System.getProperty("os.arch").replace("aarch64", "arm64");
        script("prepare", image.resolve("bin"));
        Path archive = target.resolve("umbilical-" + version + "-linux-" + architecture + ".tar.gz");
        run("tar", "--owner=0", "--group=0", "-czf", archive, "-C", work, "umbilical");

        Path root = Files.createDirectories(work.resolve("deb"));
        run("cp", "-a", image, Files.createDirectories(root.resolve("opt")));
        Files.createSymbolicLink(
                Files.createDirectories(root.resolve("usr/bin")).resolve("umbilical"),
                Path.of("/opt/umbilical/bin/umbilical"));
        Path documents = Files.createDirectories(root.resolve("usr/share/doc/umbilical"));
        for (String name : List.of("README.md", "user-guide", "resources", "THIRD-PARTY-NOTICES.txt")) {
            Files.createSymbolicLink(documents.resolve(name), Path.of("/opt/umbilical/lib/app", name));
        }
        copy(Path.of("packaging/umbilical.desktop"), root.resolve("usr/share/applications/umbilical.desktop"));
        copy(Path.of("packaging/icon.svg"), root.resolve("usr/share/icons/hicolor/scalable/apps/umbilical.svg"));
        copy(image.resolve("lib/umbilical.png"), root.resolve("usr/share/icons/hicolor/256x256/apps/umbilical.png"));
        long size =
                walk(root).stream().mapToLong(file -> file.toFile().length()).sum() / 1024;
        Files.writeString(
                Files.createDirectories(root.resolve("DEBIAN")).resolve("control"),
                Files.readString(Path.of("packaging/control"))
                        .replace("@version@", version)
                        .replace("@architecture@", architecture)
                        .replace("@size@", String.valueOf(size)));
        script("postinst", root.resolve("DEBIAN"));
        Files.setPosixFilePermissions(root.resolve("DEBIAN"), PosixFilePermissions.fromString("rwxr-xr-x"));
        run("chmod", "-R", "go=rX", root);
        Path deb = target.resolve("umbilical_" + version + "_" + architecture + ".deb");
        run("dpkg-deb", "--root-owner-group", "-Zxz", "-z3", "--build", root, deb);
        for (Path made : List.of(archive, deb)) {
            System.out.println(made + ": " + Files.size(made) / 1_000_000 + " MB");
            if (Files.size(made) > MOST_BYTES) {
                throw new IOException(made + " is larger than " + MOST_BYTES + " bytes");
            }
        }
    }

    private static void script(String name, Path folder) throws IOException {
        Files.setPosixFilePermissions(
                Files.copy(Path.of("packaging", name), folder.resolve(name)),
                PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private static Path tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name);
    }

    private static void run(Object... call) throws IOException, InterruptedException {
        runWith(new ProcessBuilder().inheritIO(), call);
    }

    private static void runWith(ProcessBuilder process, Object... call) throws IOException, InterruptedException {
        List<String> words = Stream.of(call).map(String::valueOf).toList();
        if (process.command(words).start().waitFor() != 0) {
            throw new IOException("This failed: " + String.join(" ", words));
        }
    }

    private static List<Path> walk(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.toList();
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Path file : walk(from).stream().filter(Files::isRegularFile).toList()) {
            Path copy = to.resolve(from.relativize(file).toString());
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private static void delete(Path root) throws IOException {
        for (Path file : Files.exists(root)
                ? walk(root).stream().sorted(Comparator.reverseOrder()).toList()
                : List.<Path>of()) {
            Files.delete(file);
        }
    }
}
