package space.umbilical.instrument.sesame.command;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.ValueFormatter;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.TimeCode;

/**
 * The lander's on-board time, for which COM_WLOBT waits (4.5.4). It has 37 bits, of which SESAME's local time holds the
 * lower 32 (2.2).
 */
final class LanderTime {
    static final String COMMAND = "COM_WLOBT";
    /** The argument that stands for the three words. */
    static final String UNTIL = "Until";

    private static final int BITS = 37;
    private static final List<String> WORDS = List.of("Low", "Mid", "High");
    private static final Instant MISSION_EPOCH = Instant.parse("2003-01-01T00:00:00Z");
    /** The time after which local time starts again at zero. */
    private static final long PERIOD_SECONDS = 1L << 27;
    /** How far an overlay's epoch may be from the start of a period, and still be a correction for the clock's drift. */
    private static final long MAX_DRIFT_SECONDS = 86_400;

    private final Field until;
    private final TimeCode code;

    private LanderTime(Field localTime, TimeCode local) {
        code = new TimeCode(local.ticksPerSecond(), local.epoch() == null ? null : clockZero(local.epoch()));
        Documentation notes = localTime.notes();
        until = new Field(
                UNTIL,
                "Lander time",
                new Field.Shape(new Encoding(Encoding.Kind.UNSIGNED, BITS, false), null, null, null),
                new EngineeringSpec(localTime.engineering().unit(), code, Labels.EMPTY, false),
                new FieldRole.Data(),
                new Field.Input(null, null, true),
                new Documentation("Give this, or the three words below.", "4.5.4", notes.assumed(), notes.location()));
    }

    /** Empty if an overlay has removed the local time. */
    static Optional<LanderTime> of(Definition definition) {
        return definition.parameters().stream()
                .filter(field -> field.name().equals("Time") && field.conversion() instanceof TimeCode)
                .findFirst()
                .map(field -> new LanderTime(field, (TimeCode) field.conversion()));
    }

    /**
     * An overlay gives the upper five bits by moving the epoch of local time on by whole periods. COM_WLOBT has those
     * bits itself, so it counts from before them. Any other epoch is that of a clock which was set to zero then.
     */
    private static Instant clockZero(Instant localEpoch) {
        long seconds = Duration.between(MISSION_EPOCH, localEpoch).toSeconds();
        long upper = PERIOD_SECONDS * Math.max(0, Math.round((double) seconds / PERIOD_SECONDS));
        return Math.abs(seconds - upper) <= MAX_DRIFT_SECONDS ? localEpoch.minusSeconds(upper) : localEpoch;
    }

    /** The count for which the command waits. */
    static long ticks(DecodedFields command) {
        return (command.raw("High") << 32) | (command.raw("Mid") << 16) | command.raw("Low");
    }

    Field argument() {
        return until;
    }

    String text(DecodedFields command) {
        return ValueFormatter.withUnit(until, ticks(command));
    }

    /** The time for which the command waits, in the scale of {@link Packet#onboardSeconds}. */
    double onboardSeconds(DecodedFields command) {
        return until.number(ticks(command)) + (code.epoch() == null ? 0 : Numbers.seconds(code.epoch()));
    }

    /** Replaces the time with the three words. */
    void translate(Map<String, String> arguments, List<Finding> findings) {
        String typed = arguments.remove(UNTIL);
        if (typed == null) {
            return;
        }
        if (WORDS.stream().anyMatch(arguments::containsKey)) {
            throw new InputException("Until stands for Low, Mid and High: give it or them");
        }
        long ticks;
        try {
            ticks = ArgumentParser.number(until, typed, findings);
        } catch (InputException e) {
            throw new InputException(until.describe() + ": " + e.getMessage(), e);
        }
        if ((ticks >> 16 & 0xFFFF) == 0) {
            throw new InputException(
                    "%s: '%s' has a mid word of 0, which the ICD does not allow. The next time that it allows is %s"
                            .formatted(
                                    until.describe(),
                                    typed,
                                    ValueFormatter.withUnit(until, ticks >> 32 << 32 | 0x1_0001)));
        }
        if ((ticks & 0xFFFF) == 0) {
            ticks++;
            findings.add(Finding.info(
                    "value-converted",
                    "%s: %s is sent as %s, one tick later, because the ICD does not allow a low word of 0"
                            .formatted(until.describe(), typed, ValueFormatter.withUnit(until, ticks))));
        }
        for (int i = 0; i < WORDS.size(); i++) {
            arguments.put(WORDS.get(i), Hex.number(ticks >> (16 * i) & 0xFFFF, 16));
        }
        if (until.notes().isAssumed()) {
            findings.add(Finding.info(
                    "sesame-upper-time-bits",
                    "High is sent as %s. Telemetry does not show those five bits of the lander's clock, so the console assumes them. If the lander's are lower, SESAME waits for years; if they are higher, it does not wait"
                            .formatted(ticks >> 32)));
        }
    }
}
