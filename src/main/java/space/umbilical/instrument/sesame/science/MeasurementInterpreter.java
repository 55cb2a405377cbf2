package space.umbilical.instrument.sesame.science;

import static java.util.Objects.requireNonNull;

import java.util.List;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.InputException;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Severity;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.instrument.sesame.command.SesameEventFormatter;
import space.umbilical.instrument.sesame.command.StoredJobcard;
import space.umbilical.science.Analysis;
import space.umbilical.science.AnalysisBuilder;

/** Passes each of SESAME's measurements to the interpreter for its instrument: CASSE, DIM or PP. */
public final class MeasurementInterpreter {
    private MeasurementInterpreter() {}

    public static Analysis analyse(Packet measurement) {
        AnalysisBuilder builder = new AnalysisBuilder(measurement.fields());
        PacketDefinition kind = requireNonNull(measurement.definition());
        String name = kind.name();
        try {
            if (name.equals("CAS_MES") || name.equals("CAS_HC")) {
                new CasseInterpreter(builder, measurement).read();
            } else if (name.startsWith("DIM_")) {
                DimInterpreter.read(name, builder);
            } else if (name.startsWith("PP_")) {
                PpInterpreter.read(name, builder);
            } else if (name.equals(StoredJobcard.COMMAND)) {
                StoredJobcard.of(builder.fields).ifPresent(card -> checkStoredJobcard(builder, card));
            } else {
                builder.summary = kind.event() == null ? "" : new SesameEventFormatter().text(measurement);
            }
        } catch (InputException missing) {
            if (!measurement.isDamaged()) {
                builder.findings.add(Finding.warning(
                        "science-unreadable", "its science data cannot be interpreted: " + missing.getMessage()));
            }
        }
        // In a damaged measurement, other data may lie where the flags should be.
        if (!measurement.isDamaged()) {
            SesameEventFormatter.flags(builder.fields)
                    .forEach(flag -> builder.findings.add(Finding.warning("sesame-error-flag", flag)));
            SesameEventFormatter.depthFailures(builder.fields)
                    .forEach(failure -> builder.findings.add(Finding.warning("sesame-depth-wait-failed", failure)));
        }
        return builder.finish(measurement.isDamaged());
    }

    /** A broken rule is only a warning here, because an error would mark the reply as damaged. */
    private static void checkStoredJobcard(AnalysisBuilder builder, Jobcard card) {
        List<Finding> findings = StoredJobcard.check(card);
        builder.summary = CasseInterpreter.summary(card);
        builder.views.add(CasseInterpreter.jobcard(card, "#As stored"));
        builder.passed = !Finding.anyError(findings);
        if (Finding.anyError(findings)) {
            builder.findings.add(
                    Finding.warning(StoredJobcard.INVALID, "the jobcard is invalid: " + Finding.errors(findings)));
        }
        findings.stream()
                .filter(finding -> finding.severity() == Severity.WARNING)
                .forEach(builder.findings::add);
    }
}
