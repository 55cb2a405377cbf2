package space.umbilical.formats.mib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.YamlParser;

/** Imports a SCOS-2000 MIB as a definition tree. */
public final class MibReader {
    static final String LIMIT_SET = "MIB";

    private static final String HEADERS = "mib-headers.yaml";

    final MibTables tables;
    final ImportBuilder builder;
    final MibParameters parameters;

    /** Reads every packet and command. */
    public MibReader(List<SourceFile> files, List<DefinitionError> notices) {
        tables = new MibTables(files);
        String folder = files.get(0).name().replaceFirst("[/\\\\]?[^/\\\\]*$", "");
        Optional<MibTables.Row> version = tables.all("vdf").stream().reduce((older, newer) -> newer);
        Tree.Mapping tree = Tree.Mapping.at(new SourceLocation(folder, 0));
        // The name is in upper case so that it never matches a built-in instrument, whose plugin needs its own
        // definition.
        tree.with("name", version.map(row -> row.text("NAME")).orElse("MIB").toUpperCase(Locale.ROOT))
                .with("document", version.map(row -> row.text("COMMENT")).orElse(""));
        tree.entries().putAll(headers().entries());
        builder = new ImportBuilder(tree, notices);
        MibCurves curves = new MibCurves(tables, tree);
        parameters = new MibParameters(tables, curves, builder);
        Set<String> names = new HashSet<>();
        for (MibTables.Row id : tables.all("pid")) {
            if (!id.code("VALID", "Y").equals("N")) {
                String given = tables.where("tpcf", "SPID", id.text("SPID")).stream()
                        .map(row -> row.text("NAME"))
                        .findFirst()
                        .orElse("");
                String name = !given.isEmpty() && names.add(given)
                        ? given
                        : (given.isEmpty() ? "SPID" : given + "-") + id.text("SPID");
                MibPacketReader.add(
                        tables,
                        parameters,
                        builder,
                        id,
                        names.add(name) || name.equals(given)
                                ? name
                                : name + "-" + id.location().line());
            }
        }
        tables.all("ccf")
                .forEach(row -> builder.add(
                        DisabledItem.Kind.COMMAND,
                        row.text("CNAME"),
                        row.text("DESCR"),
                        () -> MibCommandReader.read(tables, curves, builder, row)));
        MibCommandHeader.strayRows(tables).stream()
                .findFirst()
                .ifPresent(row -> notice(row.invalid("TCNAME", "is not in tcp.dat, so a header may lack this row")));
        tables.all("vpd").stream()
                .filter(row -> !MibTables.key("TPSD", row.text("TPSD")).matches("\\d+"))
                .forEach(row -> notice(row.invalid("TPSD", "is not a number, so a structure may lack this row")));
        tables.all("cvs").stream()
                .filter(stage -> !stage.code("SOURCE", "").equals("R")
                        || !stage.code("TYPE", "").matches("[AC]"))
                .findFirst()
                .ifPresent(stage -> builder.notice(
                        stage.location(),
                        "",
                        "of the verification stages, only the reports of acceptance and completion are followed"));
        if (!tables.unread.isEmpty()) {
            builder.notice(
                    new SourceLocation(tables.unread.get(0).name(), 1),
                    "",
                    "displays, sequences, parameter sets and verification by parameters are not read: "
                            + tables.unread.stream()
                                    .map(file -> file.name().replaceFirst(".*[/\\\\]", ""))
                                    .collect(joining(", ")));
        }
    }

    /** The MIB as a standalone definition. Throws {@link DefinitionErrorsException} if nothing in it can be used. */
    public Tree.Mapping definition() {
        Set<String> placed = new HashSet<>(builder.resolveConflicts());
        new MibDerivedFields(parameters, builder, placed)
                .add(tables.all("pcf").stream()
                        .filter(MibSynthetics::isSynthetic)
                        .toList());
        for (MibTables.Row parameter : tables.all("pcf")) {
            // A deduced parameter of a variable layout only stands for others.
            boolean deduced = parameter.text("PTC").equals("11")
                    && !tables.where("vpd", "NAME", parameter.text("NAME")).isEmpty();
            if (!MibSynthetics.isSynthetic(parameter) && !deduced && !placed.contains(parameter.text("NAME"))) {
                builder.listAsDisabled(
                        DisabledItem.Kind.PARAMETER,
                        parameter.text("NAME"),
                        parameter.text("DESCR"),
                        new UnsupportedException(
                                parameter.location(),
                                Stream.of("plf", "vpd")
                                                .allMatch(table -> tables.where(table, "NAME", parameter.text("NAME"))
                                                        .isEmpty())
                                        ? "neither plf.dat nor vpd.dat puts it in a packet"
                                        : "it is in no packet that can be read"));
            }
        }
        return builder.finish(LIMIT_SET);
    }

    private void notice(UnsupportedException problem) {
        builder.notice(problem.location, "", String.valueOf(problem.getMessage()));
    }

    static Tree.Mapping crc(MibTables.Row row) {
        return row.mapping()
                .with("name", "crc")
                .with("type", "u16")
                .with("title", "CRC")
                .with("hex", true)
                .with("checksum", row.mapping().with("algorithm", "crc16"))
                .with("unlisted", true);
    }

    private static Tree.Mapping headers() {
        try (InputStream in = requireNonNull(MibReader.class.getResourceAsStream(HEADERS))) {
            return YamlParser.parse(new SourceFile(HEADERS, new String(in.readAllBytes(), UTF_8)), new ArrayList<>());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
