package space.umbilical.instrument.cassis;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.formats.tree.Section;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.LoadFile;

/**
 * A value of any length for a configuration parameter, as one MODIFY_CONFIG for each 46 bytes.
 *
 * @param parameter the id of the first frame. The low byte counts the frames.
 */
public record ConfigurationValue(int parameter, Bytes value) {
    public static final String COMMAND = "MODIFY_CONFIG";
    public static final String KIND = "configuration";

    private static final int FRAME_BYTES = 46;
    private static final int COUNTS = 256;

    /** Throws {@link InputException} for text that is not an id, is ambiguous or is not hexadecimal. */
    public static ConfigurationValue parse(String parameter, String value) {
        return new ConfigurationValue(parseId(parameter), parseValue(value));
    }

    /** Empty if the file has errors. */
    public static Optional<ConfigurationValue> read(Section root) {
        root.require("parameter");
        root.require("value");
        Integer parameter = root.parsed("parameter", ConfigurationValue::parseId);
        Bytes value = root.parsed("value", ConfigurationValue::parseValue);
        return parameter == null || value == null
                ? Optional.empty()
                : Optional.of(new ConfigurationValue(parameter, value));
    }

    /**
     * Joins the frames of one value. Throws {@link InputException} for any other commands.
     */
    public static ConfigurationValue join(List<Telecommand> frames) {
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        long first = frames.get(0).fields().raw("Parameter", 0);
        for (int i = 0; i < frames.size(); i++) {
            Telecommand frame = frames.get(i);
            if (!frame.definition().name().equals(COMMAND) || frame.fields().raw("Parameter") != first + i) {
                throw new InputException(
                        "This form takes only %s commands whose ids follow each other.".formatted(COMMAND));
            }
            frame.fields().find("Value").map(FieldValue::bytes).ifPresent(value::writeBytes);
        }
        return new ConfigurationValue((int) first, new Bytes(value.toByteArray()));
    }

    /** Says how to send a value that is too long for one command. */
    static Optional<Finding> adviceOnLength(String value) {
        try {
            return Optional.of(Finding.info(
                            "cassis-configuration-frames",
                            "A longer value takes several commands. The Config panel sends them, and so does a file of the kind '%s'"
                                    .formatted(KIND)))
                    .filter(advice -> ArgumentParser.hex(value).length > FRAME_BYTES);
        } catch (InputException reportedByTheEncoder) {
            return Optional.empty();
        }
    }

    public String id() {
        return Hex.number(parameter, Short.SIZE);
    }

    public String fileText(Instrument instrument) {
        return LoadFile.header(KIND, instrument)
                + "parameter: %s\nvalue: %s\n".formatted(id(), Hex.spaced(value.toArray()));
    }

    public CommandSequence sequence() {
        int frames = (value.length() + FRAME_BYTES - 1) / FRAME_BYTES;
        int firstCount = parameter % COUNTS;
        if (firstCount + frames > COUNTS) {
            return CommandSequence.EMPTY.with(List.of(Finding.error(
                    "cassis-configuration-too-long",
                    "The value needs %s frames. From %s, the low byte of the id can count only %s."
                            .formatted(frames, id(), COUNTS - firstCount))));
        }
        List<Finding> findings = new ArrayList<>();
        if (frames > 1) {
            findings.add(new Finding(
                    firstCount > 1 ? Severity.WARNING : Severity.INFO,
                    "cassis-configuration-frames",
                    "The %s frames have the ids %s to %s, because the low byte counts them. The ICD does not say where that count starts."
                            .formatted(frames, id(), Hex.number(parameter + frames - 1L, Short.SIZE))));
        }
        int padding = frames * FRAME_BYTES - value.length();
        if (padding > 0) {
            findings.add(Finding.info(
                    "cassis-frame-padded",
                    "The last frame ends in %s of zeros.".formatted(Numbers.count(padding, "byte"))));
        }
        byte[] bytes = value.toArray();
        List<CommandRequest> requests = IntStream.range(0, frames)
                .mapToObj(frame -> CommandRequest.of(
                        COMMAND,
                        "Parameter=" + Hex.number(parameter + (long) frame, Short.SIZE),
                        "Value="
                                + Hex.plain(Arrays.copyOfRange(bytes, FRAME_BYTES * frame, FRAME_BYTES * (frame + 1)))))
                .toList();
        return CommandSequence.of("Configuration parameter", requests).with(findings);
    }

    private static int parseId(String text) {
        AmbiguityDetector.throwIfAmbiguous(
                "",
                AmbiguityDetector.ofHexWord("The id", text, Short.SIZE, 0xFFFF).stream()
                        .toList());
        return (int) Numbers.parseWhole(text.strip(), 0, 0xFFFF, "The id ");
    }

    private static Bytes parseValue(String text) {
        byte[] bytes = ArgumentParser.hex(text);
        if (bytes.length == 0) {
            throw new InputException("The value has no bytes");
        }
        return new Bytes(bytes);
    }
}
