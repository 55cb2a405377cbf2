package space.umbilical.instrument.sesame.science;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.definition.InputException;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.instrument.sesame.ErrorWords;
import space.umbilical.monitoring.Series;

/**
 * What a measurement says. From a damaged one it takes what could be read.
 *
 * @param series for export
 * @param passed the verdict of a health check; null for anything else
 */
public record Analysis(
        String summary,
        List<Part> parts,
        List<Series> series,
        List<Finding> findings,
        @Nullable Boolean passed) {
    /** One recording of a sequence, or all of a simple measurement. Its views are made when they are asked for. */
    public record Part(String title, Supplier<List<View>> views) {}

    public static Analysis of(Packet measurement) {
        Worksheet draft = new Worksheet(measurement.fields());
        PacketDefinition kind = requireNonNull(measurement.definition());
        String name = kind.name();
        try {
            if (name.equals("CAS_MES") || name.equals("CAS_HC")) {
                new CasseScience(draft, measurement).read();
            } else if (name.startsWith("DIM_")) {
                DimScience.read(name, draft);
            } else if (name.startsWith("PP_")) {
                PpScience.read(name, draft);
            } else {
                draft.summary = kind.event() == null ? "" : new ErrorWords().text(measurement);
            }
        } catch (InputException missing) {
            if (!measurement.isDamaged()) {
                draft.findings.add(Finding.warning("no science is made of it: " + missing.getMessage()));
            }
        }
        // Behind a gap, any bits may stand where flags should.
        if (!measurement.isDamaged()) {
            ErrorWords.flags(draft.fields).forEach(flag -> draft.findings.add(Finding.warning(flag)));
        }
        List<Part> parts = draft.parts.isEmpty() ? List.of(new Part("", () -> draft.views)) : draft.parts;
        return new Analysis(
                draft.summary,
                parts.stream()
                        .map(part -> new Part(
                                part.title,
                                () -> Stream.concat(part.views.get().stream(), Stream.of(values(draft.fields)))
                                        .toList()))
                        .toList(),
                draft.series,
                draft.findings,
                measurement.isDamaged() ? null : draft.passed);
    }

    private static View values(Decoded fields) {
        return new View.Sheet(
                "All fields",
                List.of("#Byte", "Field", "Mnemonic", "#Value"),
                fields.values().stream()
                        .map(value -> View.Row.of(
                                value.field().isDerived() ? "" : String.valueOf(value.bitOffset() / 8),
                                value.field().title(),
                                value.field().name(),
                                value.toString()))
                        .toList());
    }
}
