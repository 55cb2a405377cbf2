package space.umbilical.instrument.cassis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Checksum;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.hex.TextImageDetector;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.tree.Section;

/**
 * The software update of 3.9 as one command sequence: enter safe mode, initiate the update, upload the frames, and
 * perform the update with the image's MD5.
 *
 * @param reboot whether to boot the new software afterwards
 */
public record SoftwareUpdate(Bytes image, Type type, boolean reboot) {
    static final String KIND = "software-update";

    private static final int FRAME_BYTES = 46;
    private static final int MAX_IMAGE_BYTES = FRAME_BYTES * 0xFFFF;

    /** Whether the image is complete, or holds the differences from the image in MRAM0 or MRAM1. */
    public enum Type {
        ABSOLUTE(0),
        MRAM0(1),
        MRAM1(2);

        final int code;

        Type(int code) {
            this.code = code;
        }
    }

    /** Throws {@link InputException} if the file is unreadable, empty, or too long for the 16-bit frame count. */
    public static Bytes readImage(Path file) {
        byte[] bytes = TextFiles.bytes(file, MAX_IMAGE_BYTES);
        if (bytes.length == 0) {
            throw new InputException(file + " is empty");
        }
        return new Bytes(bytes);
    }

    /** Reads an update file, which names the image by a path relative to itself. Empty if the image cannot be read. */
    static Optional<SoftwareUpdate> read(Section root) {
        root.require("image");
        Bytes image = root.parsed(
                "image", name -> readImage(Path.of(root.location().file()).resolveSibling(name)));
        Type type = Objects.requireNonNullElse(
                root.parsed("type", text -> Names.choice(text, Type.values(), "")), Type.ABSOLUTE);
        boolean reboot = root.flag("reboot");
        return Optional.ofNullable(image).map(bytes -> new SoftwareUpdate(bytes, type, reboot));
    }

    public String hash() {
        return Hex.plain(Checksum.MD5.digest(image.toArray(), 0, image.length()));
    }

    public int frames() {
        return (image.length() + FRAME_BYTES - 1) / FRAME_BYTES;
    }

    private List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        TextImageDetector.warning(image)
                .ifPresent(message -> findings.add(Finding.warning(TextImageDetector.CODE, message)));
        int padding = frames() * FRAME_BYTES - image.length();
        if (padding > 0) {
            findings.add(Finding.info(
                    "cassis-frame-padded",
                    "The last frame ends in %s of zeros. The size and the MD5 that are sent are those of the file alone."
                            .formatted(Numbers.count(padding, "byte"))));
        }
        return findings;
    }

    public CommandSequence sequence() {
        byte[] bytes = image.toArray();
        List<CommandRequest> requests = new ArrayList<>();
        requests.add(CommandRequest.of("ENTER_MODE", "Mode=Safe"));
        requests.add(CommandRequest.of(
                "INITIATE_UPDATE", "Frames=" + frames(), "Type=" + type.code, "Bytes=" + bytes.length));
        for (int frame = 0; frame < frames(); frame++) {
            requests.add(CommandRequest.of(
                    "UPLOAD_IMAGE",
                    "Frame=" + frame,
                    "Data=" + Hex.plain(Arrays.copyOfRange(bytes, FRAME_BYTES * frame, FRAME_BYTES * (frame + 1)))));
        }
        requests.add(CommandRequest.of("PERFORM_UPDATE", "Hash=" + hash()));
        if (reboot) {
            requests.add(CommandRequest.of("REBOOT", "Timestamp=at once", "Reset=Warm", "Boot=Update"));
        }
        return CommandSequence.of("Software update", requests).with(findings());
    }
}
