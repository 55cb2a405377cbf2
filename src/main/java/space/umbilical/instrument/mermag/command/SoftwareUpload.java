package space.umbilical.instrument.mermag.command;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.formats.hex.TextImageDetector;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.tree.Section;

/**
 * The three update workflows of 5.1.1.5.1, each as one command sequence: 224-byte loads, and then the instrument's own
 * checksum comparison. An EEPROM that was unlocked is locked again however the sequence ends.
 *
 * @param eeprom the target; ignored by a temporary update
 * @param offset where in the EEPROM a partial update starts; ignored by the other workflows
 */
public record SoftwareUpload(Bytes image, Workflow workflow, MemoryArea eeprom, long offset) {
    public static final String KIND = "software-upload";

    public enum Workflow {
        /** Loads the boot image, which can then be booted. */
        TEMPORARY,
        /** Loads the boot image, and copies it to an EEPROM. */
        FULL,
        /** Loads part of an EEPROM directly. */
        PARTIAL
    }

    /** Throws {@link InputException} if the file cannot be read, or is longer than the boot image. */
    public static Bytes readImage(Path file) {
        return new Bytes(TextFiles.bytes(file, MemoryArea.BOOT_IMAGE.size));
    }

    /** Reads an upload file, which names the image by a path relative to itself. Empty if the image cannot be read. */
    public static Optional<SoftwareUpload> read(Section root) {
        root.require("image");
        Bytes image = root.parsed(
                "image", name -> readImage(Path.of(root.location().file()).resolveSibling(name)));
        Workflow workflow = Objects.requireNonNullElse(
                root.parsed("workflow", text -> Names.choice(text, Workflow.values(), "")), Workflow.TEMPORARY);
        if (workflow != Workflow.TEMPORARY) {
            root.require("eeprom");
        }
        MemoryArea eeprom = MemoryArea.EEPROMS.get(root.integer("eeprom", 0, 3, 0));
        int offset = root.integer("offset", 0, MemoryArea.IMAGE_BYTES, 0);
        Optional<SoftwareUpload> upload =
                Optional.ofNullable(image).map(bytes -> new SoftwareUpload(bytes, workflow, eeprom, offset));
        // A text image often has an invalid length too. Its warning then explains the error, so it is reported with it.
        upload.map(SoftwareUpload::findings)
                .filter(Finding::anyError)
                .ifPresent(findings -> root.error(
                        "image",
                        findings.stream()
                                .filter(finding -> finding.severity() == Severity.ERROR || finding.isAmbiguity())
                                .map(Finding::message)
                                .collect(joining(" "))));
        return upload;
    }

    /** The warning for an offset whose text is ambiguous. */
    public static Optional<Finding> offsetAmbiguity(String typed) {
        return AmbiguityDetector.ofInteger("offset", typed, 0, MemoryArea.IMAGE_BYTES);
    }

    /** An error means that nothing may be sent. The image is never padded or truncated. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        TextImageDetector.warning(image)
                .ifPresent(message -> findings.add(Finding.warning(TextImageDetector.CODE, message)));
        int length = image.length();
        if (length == 0 || length % 4 != 0) {
            findings.add(Finding.error(
                    "memory-file-length",
                    "The image has %s, and memory is loaded in whole words of 4."
                            .formatted(Numbers.count(length, "byte"))));
        }
        if (workflow == Workflow.PARTIAL && (offset % 4 != 0 || !eeprom.contains(address(), length))) {
            findings.add(Finding.error(
                    "memory-range",
                    "%s bytes at offset %s must start on a word and lie in the %s bytes of %s."
                            .formatted(length, offset, eeprom.size, eeprom)));
        } else if (workflow == Workflow.FULL && length > MemoryArea.IMAGE_BYTES) {
            findings.add(Finding.error(
                    "mermag-image-too-long",
                    "The image has %s bytes, and an EEPROM holds %s.".formatted(length, MemoryArea.IMAGE_BYTES)));
        } else if (workflow != Workflow.PARTIAL && length != MemoryArea.IMAGE_BYTES) {
            findings.add(Finding.warning(
                    "mermag-image-incomplete",
                    "The image has %s bytes; a complete one has %s.".formatted(length, MemoryArea.IMAGE_BYTES)));
        }
        return findings;
    }

    /** The sequence has no commands if any finding is an error. */
    public CommandSequence sequence() {
        List<CommandRequest> requests = new ArrayList<>();
        if (!Finding.anyError(findings())) {
            if (workflow != Workflow.PARTIAL) {
                requests.addAll(loads(MemoryArea.BOOT_IMAGE));
                requests.add(comparison(MemoryArea.BOOT_IMAGE));
            }
            if (workflow != Workflow.TEMPORARY) {
                requests.add(CommandRequest.of("ZME02908"));
                requests.addAll(workflow == Workflow.FULL ? List.of(copy()) : loads(eeprom));
                requests.add(CommandRequest.of("ZME02909"));
                requests.add(comparison(eeprom));
            }
        }
        return CommandSequence.of("Software upload", requests).with(findings());
    }

    private long address() {
        return workflow == Workflow.PARTIAL ? eeprom.start + offset : MemoryArea.BOOT_IMAGE.start;
    }

    private List<CommandRequest> loads(MemoryArea memory) {
        return MermagMemory.loads(memory.id, address(), image.toArray());
    }

    private CommandRequest copy() {
        return CommandRequest.of(
                "ZME02907", "PME06071=" + eeprom.id, "PME06065=" + Hex.number(MemoryArea.BOOT_IMAGE.start, 32));
    }

    private static CommandRequest comparison(MemoryArea memory) {
        return CommandRequest.of("ZME02901", "PME06064=" + memory.id);
    }
}
